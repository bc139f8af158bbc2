import { textWidth } from "../../engraving/fonts.ts";
import { layOut, type System } from "../../engraving/layout.ts";
import type { PlacedColumn } from "../../engraving/spacing.ts";
import type { View } from "../../engraving/view.ts";
import { mapVoices, type Score } from "../../score/score.ts";

/** In units of engraving. Across an A4 or Letter page it makes a staff 8 mm high, and words of 8 points. */
export const PAGE_WIDTH = 900;
/** A quarter note in the music font, for the tempo. */
export const QUARTER_GLYPH = "\ueca5";

/** The systems of a score as a choir gets it: every note alike, and no marks of what is pinned. */
export function fairSystems(score: Score, view: View): System[] {
  const fair: Score = {
    ...score,
    voices: mapVoices(score, (voice) => score.voices[voice].map((note) => ({ ...note, pinned: true }))),
  };
  return layOut(fair, PAGE_WIDTH, textWidth, view).map((system) => ({
    ...system,
    bars: system.bars.map((bar) => ({ ...bar, columns: bar.columns.map(withoutBoxes) })),
  }));
}

function withoutBoxes(column: PlacedColumn): PlacedColumn {
  const { chord, key, symbol, figures } = column;
  const plain = <Label>(label: Label): Label => label && { ...label, pinned: false };
  return { ...column, chord: plain(chord), key: plain(key), symbol: plain(symbol), figures: plain(figures) };
}
