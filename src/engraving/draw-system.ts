import { BarlineType, Stave, StaveConnector, type RenderContext } from "vexflow/core";
import { meterName } from "../score/meter.ts";
import { toneName } from "../theory/pitch.ts";
import { drawLabels } from "./draw-labels.ts";
import { drawNotes } from "./draw-notes.ts";
import { drawBarNumber, drawEndings, drawLyrics, drawVoiceNames } from "./draw-text.ts";
import { FlatContext } from "./flat-copies.ts";
import type { System } from "./layout.ts";
import type { DrawnHead } from "./locate.ts";
import type { SystemBar } from "./spacing.ts";

/** Draws a system as SVG into `host`, and gives the place of each head. Colours are left to the style sheet. */
export function drawSystem(host: HTMLDivElement, system: System): DrawnHead[] {
  host.replaceChildren();
  const context = new FlatContext(host).resize(system.width, system.height);
  const svg = host.querySelector("svg");
  svg?.setAttribute("viewBox", `0 0 ${system.width} ${system.height}`);
  svg?.removeAttribute("style");

  const staves = system.bars.map((bar, i) => drawStaves(context, system, bar, i === 0));
  const heads = drawNotes(context, system, staves);
  drawBarNumber(context, system);
  drawVoiceNames(context, system);
  drawEndings(context, system);
  drawLyrics(context, system);
  drawLabels(context, system);
  return heads;
}

function drawStaves(context: RenderContext, system: System, placed: SystemBar, first: boolean): Stave[] {
  const { bar, before, after } = placed;
  const staves = system.staves.map(({ clef, octaveDown }, staff) => {
    const stave = new Stave(placed.x, system.staffY[staff], placed.width, { spaceAboveStaffLn: 0 });
    if (first) stave.addClef(clef, "default", octaveDown ? "8vb" : undefined);
    // A key change in mid-line must know its clef, and VexFlow has no way to set one without drawing it.
    else Object.assign(stave, { clef });
    const cancels = before && before.signature !== bar.signature ? toneName(before.signature) : undefined;
    if (placed.showsKey) stave.addKeySignature(toneName(bar.signature), cancels);
    if (placed.showsMeter) stave.addTimeSignature(meterName(bar.meter));
    stave.setBegBarType(bar.repeatStart ? BarlineType.REPEAT_BEGIN : BarlineType.NONE);
    const plain = bar.doubleBar ? BarlineType.DOUBLE : BarlineType.SINGLE;
    return stave.setEndBarType(bar.repeatTimes ? BarlineType.REPEAT_END : after ? plain : BarlineType.END);
  });
  Stave.formatBegModifiers(staves);
  for (const stave of staves) stave.setContext(context).draw();
  // Choir staves are bracketed, and their barlines stop short of the words between them.
  for (const type of first ? (["bracket", "singleLeft"] as const) : []) {
    new StaveConnector(staves[0], staves[staves.length - 1]).setType(type).setContext(context).draw();
  }
  return staves;
}
