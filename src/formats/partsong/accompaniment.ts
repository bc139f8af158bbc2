import * as v from "valibot";
import { HIGHEST_FRET } from "../../score/capo.ts";
import { introductionLength, pianoLines } from "../../score/piano.ts";
import { PATTERNS, type Accompaniment, type Note, type Score } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import { midiOf } from "../../theory/pitch.ts";

// How the choice of accompaniment is stored, and what an export records so that it opens again as the piece it was.

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const flag = v.optional(v.boolean());

export const accompanimentFields = {
  accompaniment: v.optional(
    v.strictObject({ pattern: v.picklist(PATTERNS), introduction: flag } satisfies Record<
      keyof Accompaniment,
      unknown
    >),
  ),
  capo: v.optional(v.union([v.pipe(count, v.minValue(1), v.maxValue(HIGHEST_FRET)), v.literal("auto")])),
};

const recordSchema = v.object({
  ...accompanimentFields,
  /** Set where the piano is written out: the sum of its notes, which tells whether they have been edited. */
  piano: v.optional(count),
  /** The introduction's length in bars and in ticks, and the signs that were added to lead back past it. */
  lead: v.optional(v.object({ bars: count, ticks: count, repeat: flag, segno: flag })),
});

export type AccompanimentRecord = v.InferOutput<typeof recordSchema>;

/** The same however the notes are tied, and in whichever order they come. */
export function sumOfNotes(notes: readonly Pick<Note, "pitch" | "length">[]): number {
  return Math.round(notes.reduce((sum, { pitch, length }) => sum + (pitch ? midiOf(pitch) * length : 0), 0));
}

/** Undefined for a piece with neither piano nor capo. */
export function accompanimentRecord(score: Score): string | undefined {
  const { accompaniment, capo, piano, bars } = score;
  if (!accompaniment && !capo) return undefined;
  const added = (sign: "repeatStart" | "segno"): true | undefined =>
    (barAt(score, 0)[sign] && !piano?.sungBars[0][sign]) || undefined;
  const lead = piano &&
    bars[0].introduction && {
      bars: bars.length - piano.sungBars.length,
      ticks: introductionLength(score),
      repeat: added("repeatStart"),
      segno: added("segno"),
    };
  const record: AccompanimentRecord = {
    accompaniment,
    capo,
    piano: piano && sumOfNotes(pianoLines(piano).flat()),
    lead: lead || undefined,
  };
  return JSON.stringify(record);
}

/** Undefined if the record is damaged. */
export function accompanimentInRecord(text: string): AccompanimentRecord | undefined {
  try {
    return v.parse(recordSchema, JSON.parse(text));
  } catch {
    return undefined;
  }
}
