// Lengths are in VexFlow's units, in which staff lines are 10 apart.

export const STAFF_HEIGHT = 40;
export const HEAD_WIDTH = 12;
export const WHOLE_NOTE_WIDTH = 17;
export const STEM_LENGTH = 35;
export const SHORTEST_STEM = 25;
export const STEM_WIDTH = 1.5;
export const FLAG_WIDTH = 8;
/** From one dot to the next. */
export const DOT_WIDTH = 5;

export const TEXT_FONT = "Academico, Georgia, serif";
export const LYRIC_SIZE = 14;
export const VERSE_HEIGHT = 17;
export const NAME_SIZE = 14;
export const MARK_SIZE = 13;
export const NUMERAL_SIZE = 16;
export const FIGURE_SIZE = 11;
/** From the row of numerals down to the row that a pivot chord leads into. */
export const PIVOT_DROP = 25;
export const SYMBOL_SIZE = 15;
/** Between a symbol and the shape for a capo over it. */
export const SHAPE_GAP = 4;
export const SIGN_SIZE = 15;
export const SIGN_HEIGHT = 28;
export const BASS_FIGURE_SIZE = 13;
export const BASS_FIGURE_HEIGHT = 13;

/** Steps from a staff's top line down to its middle line. */
export const MIDDLE_LINE = 4;

export type Measure = (text: string, size: number) => number;

/** How text is measured, and the sizes in which paper differs from the screen: its staves are smaller. */
export interface Lettering {
  readonly measure: Measure;
  readonly wordSize: number;
  readonly verseHeight: number;
  readonly symbolSize: number;
  /** Of the names of parts, the numbers of bars and the words of signs. */
  readonly enlargement: number;
}

export const SCREEN_SIZES = {
  wordSize: LYRIC_SIZE,
  verseHeight: VERSE_HEIGHT,
  symbolSize: SYMBOL_SIZE,
  enlargement: 1,
};
