import { choirOf, SATB, voicesOf } from "../../score/choir.ts";
import { sameChoir } from "../../score/choirs.ts";
import { emptyScore } from "../../score/create.ts";
import { soundingNotes } from "../../score/notes.ts";
import { withoutPiano } from "../../score/piano.ts";
import { endOf, mapVoices, spanAt, type Exercise, type Note, type Score, type Span } from "../../score/score.ts";
import { scoreLength } from "../../score/timeline.ts";
import { attempt } from "../../theory/input-error.ts";
import { pitchName } from "../../theory/pitch.ts";
import { accompanimentRecord } from "../partsong/accompaniment.ts";
import { choirRecord } from "../partsong/choir.ts";
import { readPartsong } from "../partsong/read.ts";
import { writePartsong } from "../partsong/write.ts";
import type { Notices } from "../reading/notices.ts";
import { tag, type Markup } from "../xml-text.ts";
import { findAll, type XmlElement } from "../xml.ts";

// An unseen record of the choir, and of which notes were Partsong's and under which settings, so that a check can judge
// them as such.

/** The fields of a file's record, by name. */
export type SolverRecord = ReadonlyMap<string, string>;

const PREFIX = "partsong-";

/** The id of the word that points out the melody. The record says the same, so a reader loses nothing with it. */
export const MELODY_MARK = `${PREFIX}melody`;
/** The same for a capo's shapes, whose ids go on with their times. */
export const CAPO_MARK = `${PREFIX}capo-`;

/** Changes when any note is edited (FNV-1a). */
function checksum(score: Score): string {
  const notes = voicesOf(score).map((voice) =>
    soundingNotes(score.voices[voice]).flatMap(({ start, length, pitch }) =>
      pitch ? [start, length, pitchName(pitch)] : [],
    ),
  );
  let hash = 0x811c9dc5;
  for (const character of notes.join(";")) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return (hash >>> 0).toString(16);
}

/** The stretches of generated notes, as "start-end" in ticks. */
function generatedRuns(notes: readonly Note[]): string {
  const isGenerated = (i: number): boolean => notes[i]?.pinned === false;
  const edges = notes.map((note, i) =>
    isGenerated(i) ? (isGenerated(i - 1) ? "" : ` ${note.start}`) + (isGenerated(i + 1) ? "" : `-${endOf(note)}`) : "",
  );
  return edges.join("").trim();
}

function solverFields(score: Score): string[][] {
  const { bars, settings, keptChords } = score;
  const runs = voicesOf(score)
    .map((voice) => [voice, generatedRuns(score.voices[voice])])
    .filter(([, text]) => text);
  if (runs.length === 0 && !keptChords) return [];
  // An empty piece carries these, so that they are versioned and checked as in any saved piece.
  const carrier = writePartsong({
    ...emptyScore(keptChords ? bars : emptyScore().bars.slice(0, 1)),
    settings,
    keptChords,
  });
  return [["notes", checksum(score)], ...runs, ["settings", carrier.trim()]];
}

function exerciseFields({ exercise }: Score): string[][] {
  if (!exercise) return [];
  return [["exercise", writePartsong({ ...emptyScore(emptyScore().bars.slice(0, 1)), exercise }).trim()]];
}

/** An answer is made by editing, so an exercise holds whatever has become of the notes. */
export function exerciseIn(record: SolverRecord, notices: Notices): Exercise | undefined {
  const text = record.get("exercise");
  const exercise = text === undefined ? undefined : attempt(() => readPartsong(text))?.exercise;
  if (text !== undefined && !exercise) notices.add("The record of the exercise is damaged, and was left out");
  return exercise;
}

export function recordElement(performed: Score): Markup | false {
  const [score, accompaniment] = [withoutPiano(performed), accompanimentRecord(performed)];
  const fields = [
    ...(score.choir ? [["choir", choirRecord(score.choir)]] : []),
    ...(accompaniment ? [["accompaniment", accompaniment]] : []),
    ...solverFields(score),
    ...exerciseFields(score),
  ];
  return (
    fields.length > 0 &&
    tag(
      "miscellaneous",
      fields.map(([name, text]) => tag("miscellaneous-field", text, { name: PREFIX + name })),
    )
  );
}

export function recordIn(root: XmlElement): SolverRecord {
  const fields = findAll(root, "identification/miscellaneous/miscellaneous-field");
  return new Map(
    fields.flatMap(({ attributes: { name }, text }) =>
      name?.startsWith(PREFIX) ? [[name.slice(PREFIX.length), text]] : [],
    ),
  );
}

/** The score with the pins, settings and kept chords that it was written with, if the record still fits it. */
export function asWritten(score: Score, record: SolverRecord, choir = SATB): Score | undefined {
  if (record.get("notes") !== checksum(score) || !sameChoir(choirOf(score), choir)) return undefined;
  const voices = mapVoices(score, (voice) => {
    const runs = [...(record.get(voice) ?? "").matchAll(/(\d{1,10})-(\d{1,10})/g)].map(([, start, end]): Span => ({
      start: Number(start),
      length: Number(end) - Number(start),
    }));
    return score.voices[voice].map((note) => (spanAt(runs, note.start) ? { ...note, pinned: false } : note));
  });
  const { settings, keptChords } = attempt(() => readPartsong(record.get("settings") ?? "")) ?? {};
  const kept = keptChords?.filter((chord) => endOf(chord) <= scoreLength(score));
  return { ...score, voices, ...(settings && { settings }), ...(kept && { keptChords: kept }) };
}
