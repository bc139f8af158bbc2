import type { Score } from "../../score/score.ts";
import { signed } from "../../score/signs.ts";
import { accompanimentInRecord, sumOfNotes, type AccompanimentRecord } from "../partsong/accompaniment.ts";
import type { FileBar, FilePart } from "./file-music.ts";
import type { Notices } from "./notices.ts";

// Partsong's own piano part follows from the voices, so a reader takes it out, and keeps only the choice of it.

export const INTRODUCTION_KEPT =
  "The bars before the singers start have been changed, and were read as part of the piece";

export function recordedAccompaniment(text: string | undefined, notices: Notices): AccompanimentRecord | undefined {
  const record = text === undefined ? undefined : accompanimentInRecord(text);
  if (text !== undefined && !record) notices.add("The record of the accompaniment is damaged, and was left out");
  return record;
}

/** For a file whose introduction can no longer be told from the piece, so that it does not get a second one. */
export function withNoIntroduction(record: AccompanimentRecord): AccompanimentRecord {
  const pattern = record.accompaniment?.pattern;
  return { ...record, accompaniment: pattern && { pattern }, lead: undefined };
}

function isSung({ notes }: FileBar): boolean {
  return notes.some(({ pitch }) => pitch);
}

/** The singers' parts of a notated file, from where they start, and the record as far as it still holds. */
export function withoutRecordedPiano(
  sung: readonly FilePart[],
  hands: readonly FilePart[],
  record: AccompanimentRecord | undefined,
  notices: Notices,
): { parts: readonly FilePart[]; accompaniment?: AccompanimentRecord } {
  const played = hands.flatMap(({ bars }) => bars.flatMap(({ notes }) => notes));
  if (hands.length > 0 && sumOfNotes(played) !== record?.piano)
    notices.add("The changes to the piano part were left out, since Partsong writes it anew from the voices");
  if (!record?.lead) return { parts: sung, accompaniment: record };
  const { bars: count } = record.lead;
  const stands = ({ bars }: FilePart): boolean =>
    bars.length > count && !!bars[count - 1]?.signs.doubleBar && !bars.slice(0, count).some(isSung);
  if (!sung.every(stands)) {
    notices.add(INTRODUCTION_KEPT);
    return { parts: sung, accompaniment: withNoIntroduction(record) };
  }
  const parts = sung.map((part) => {
    const [first, ...later] = part.bars.slice(count);
    const tempos = part.bars[0].marks.filter(({ kind }) => kind === "tempo");
    return { ...part, bars: [{ ...first, marks: [...tempos, ...first.marks] }, ...later] };
  });
  return { parts, accompaniment: record };
}

/** A score with the recorded choices, and without the signs that only led back past the introduction. */
export function withRecordedAccompaniment(score: Score, record: AccompanimentRecord | undefined): Score {
  if (!record) return score;
  const { accompaniment, capo, lead } = record;
  const toStart = lead?.segno && score.bars[0].segno && !score.bars.slice(1).some(({ segno }) => segno);
  const bars = score.bars.map((bar, i) =>
    signed(bar, {
      ...(i === 0 && lead?.repeat && { repeatStart: false }),
      ...(toStart && { segno: false, jump: bar.jump && "D.C." }),
    }),
  );
  return { ...score, ...(lead && { bars }), ...(accompaniment && { accompaniment }), ...(capo && { capo }) };
}
