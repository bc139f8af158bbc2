import type { System } from "./layout.ts";
import * as M from "./metrics.ts";
import { write } from "./pen.ts";
import type { SketchPad } from "./sketch-pad.ts";
import { LABEL_GAP, wordRoom, type AlignedWord } from "./word-place.ts";

/** In ems: hyphens are repeated across a wider gap, and a shorter extender is left out. */
const HYPHEN_SPACING = 6.5;
const SHORTEST_EXTENDER = 0.55;
const EXTENDER_THICKNESS = 0.9;

type PlacedWord = AlignedWord & { readonly x: number; readonly left: number };

export function drawLyrics(pad: SketchPad, { bars, lyricY, lettering }: System): void {
  const { wordSize, verseHeight } = lettering;
  const columns = bars.flatMap((bar) => bar.columns);
  const last = bars[bars.length - 1];
  pad.openGroup("lyrics");
  lyricY.forEach((top, staff) => {
    const words = columns.flatMap(({ words, x }) =>
      words[staff].map((word) => ({
        ...word,
        x,
        left: x - (word.text ? wordRoom(word, pad.widthOf, wordSize)[0] : 4),
      })),
    );
    for (const verse of new Set(words.map((word) => word.verse))) {
      const line = words.filter((word) => word.verse === verse);
      const y = top + (verse - 1) * verseHeight;
      for (const { label, x } of line.filter((word) => word.label)) {
        // Verse numbers stand one under another.
        const left = Math.min(...words.filter((word) => word.x === x).map((word) => word.left));
        write(pad, label, left - pad.widthOf(label, wordSize) - LABEL_GAP, y, wordSize);
      }
      drawVerse(pad, line, y, wordSize, last.x + last.width);
    }
  });
  pad.closeGroup();
}

function drawVerse(pad: SketchPad, line: readonly PlacedWord[], y: number, size: number, end: number): void {
  // A melisma from the line before opens this one with its hyphen or its extender.
  const starts = line.flatMap(({ text }, i) => (text || i === 0 ? i : []));
  const hyphen = pad.widthOf("-", size);
  starts.forEach((start, k) => {
    const word = line[start];
    const right = write(pad, word.text, word.left, y, size);
    const held = line[(starts[k + 1] ?? line.length) - 1].x + M.HEAD_WIDTH;
    const beforeEnd = Math.max(Math.min(Math.max(right + size, held), end), right + hyphen);
    const next = k + 1 < starts.length ? line[starts[k + 1]].left : beforeEnd;
    const extent = Math.min(held, next - 4) - right;
    if (word.hyphen) {
      const count = Math.max(Math.round((next - right) / (HYPHEN_SPACING * size)), 1);
      for (let i = 0.5; i < count; i++) write(pad, "-", right + ((next - right) * i) / count - hyphen / 2, y, size);
    } else if (word.extender && extent > SHORTEST_EXTENDER * size) {
      pad.openGroup("extender");
      pad.fillRect(right + 2, y, extent - 2, EXTENDER_THICKNESS);
      pad.closeGroup();
    }
  });
}
