import { BarlineType, Stave, StaveConnector, type RenderContext } from "vexflow/core";
import { meterName } from "../score/meter.ts";
import { VOICES } from "../score/voice.ts";
import { toneName } from "../theory/pitch.ts";
import { drawSlurs, drawTies, type Engraved } from "./draw-curves.ts";
import { drawLabels } from "./draw-labels.ts";
import { drawNotes } from "./draw-notes.ts";
import { drawBarNumber, drawEndings, drawLyrics, drawVoiceNames } from "./draw-text.ts";
import { sameData } from "./excerpt.ts";
import type { System } from "./layout.ts";
import type { DrawnHead } from "./locate.ts";
import { shapeOf, type Shape } from "./shape.ts";
import { SketchPad, USUAL_PEN } from "./sketch-pad.ts";
import type { SystemBar } from "./spacing.ts";

interface DrawnBar {
  readonly shape: Shape;
  readonly heads: readonly (Engraved & DrawnHead)[];
}

/** A system as SVG, and the place of each head. */
export interface Drawing {
  readonly system: System;
  readonly shape: Shape;
  readonly heads: readonly DrawnHead[];
  readonly bars: readonly DrawnBar[];
}

/** Bars that are as they were in the `last` drawing are taken from it. */
export function drawSystem(system: System, last?: Drawing): Drawing {
  const pad = new SketchPad();
  const level = last && sameData(last.system.staffY, system.staffY) && sameData(last.system.staves, system.staves);
  const bars = system.bars.map((bar, i): DrawnBar => {
    if (level && sameData(last.system.bars[i], bar)) return last.bars[i];
    let heads: DrawnBar["heads"] = [];
    const shape = pad.sketch(() => (heads = drawNotes(pad, system, bar, drawStaves(pad, system, bar, i === 0))));
    return { shape, heads };
  });
  const heads = bars.flatMap((bar) => bar.heads);
  const curves = pad.sketch(() => {
    for (const voice of VOICES) {
      const line = heads.filter(({ head }) => head.voice === voice);
      drawTies(pad, system, line);
      drawSlurs(pad, system, line);
    }
  });
  const texts = [drawBarNumber, drawVoiceNames, drawEndings, drawLyrics, drawLabels].map((draw) =>
    pad.sketch(() => draw(pad, system)),
  );
  const { width, height } = system;
  const frame = { width, height, viewBox: `0 0 ${width} ${height}`, "pointer-events": "none", ...USUAL_PEN };
  const barShapes = bars.map((bar) => bar.shape);
  const shape = shapeOf("svg", frame, [shapeOf("g", {}, barShapes), curves, ...texts]);
  return { system, shape, heads, bars };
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
  for (const stave of staves) {
    // In one group, the lines of all the staves would share a path.
    context.openGroup("staff");
    stave.setContext(context).draw();
    context.closeGroup();
  }
  // Choir staves are bracketed, and their barlines stop short of the words between them.
  for (const type of first ? (["bracket", "singleLeft"] as const) : []) {
    new StaveConnector(staves[0], staves[staves.length - 1]).setType(type).setContext(context).draw();
  }
  return staves;
}
