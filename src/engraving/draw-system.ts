import { drawSlurs, drawTies, type Engraved } from "./draw-curves.ts";
import { drawForm } from "./draw-form.ts";
import { drawLabels } from "./draw-labels.ts";
import { drawNotes } from "./draw-notes.ts";
import { drawPiano, drawPianoTies, type DrawnStrike } from "./draw-piano.ts";
import { drawStaves } from "./draw-staves.ts";
import { drawBarNumber, drawEndings, drawPartNames } from "./draw-text.ts";
import { drawLyrics } from "./draw-words.ts";
import { sameData } from "./excerpt.ts";
import type { System } from "./layout.ts";
import type { DrawnHead } from "./locate.ts";
import { shapeOf, type Shape } from "./shape.ts";
import { SketchPad, USUAL_PEN } from "./sketch-pad.ts";

interface DrawnBar {
  readonly shape: Shape;
  readonly heads: readonly (Engraved & DrawnHead)[];
  readonly strikes: readonly DrawnStrike[];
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
  const pad = new SketchPad(system.lettering.measure);
  const level = last && sameData(last.system.staffY, system.staffY) && sameData(last.system.staves, system.staves);
  const bars = system.bars.map((bar, i): DrawnBar => {
    if (level && sameData(last.system.bars[i], bar)) return last.bars[i];
    let heads: DrawnBar["heads"] = [];
    let strikes: DrawnBar["strikes"] = [];
    const shape = pad.sketch(() => {
      const staves = drawStaves(pad, system, bar, i === 0);
      heads = drawNotes(pad, system, bar, staves);
      strikes = drawPiano(pad, system, bar, staves);
    });
    return { shape, heads, strikes };
  });
  const heads = bars.flatMap((bar) => bar.heads);
  const curves = pad.sketch(() => {
    for (const voice of system.staves.flatMap(({ voices }) => voices)) {
      const line = heads.filter(({ head }) => head.voice === voice);
      drawTies(pad, system, line);
      drawSlurs(pad, system, line);
    }
    drawPianoTies(
      pad,
      bars.flatMap((bar) => bar.strikes),
    );
  });
  const texts = [drawBarNumber, drawPartNames, drawEndings, drawForm, drawLyrics, drawLabels].map((draw) =>
    pad.sketch(() => draw(pad, system)),
  );
  const { width, height } = system;
  const frame = { width, height, viewBox: `0 0 ${width} ${height}`, "pointer-events": "none", ...USUAL_PEN };
  const barShapes = bars.map((bar) => bar.shape);
  const shape = shapeOf("svg", frame, [shapeOf("g", {}, barShapes), curves, ...texts]);
  return { system, shape, heads, bars };
}
