import { DEFAULT_TEMPO, emptyScore } from "../../score/create.ts";
import { findKey } from "../../score/find-key.ts";
import { checkSize, MAX_TEMPO, MIN_TEMPO } from "../../score/limits.ts";
import { fitToBars } from "../../score/notes.ts";
import { between, endOf, perVoice, sortedTimes, startingIn, VOICES } from "../../score/score.ts";
import type { Note, Score, Span } from "../../score/score.ts";
import { barAt, scoreLength, timeline } from "../../score/timeline.ts";
import { InputError, quote } from "../../theory/input-error.ts";
import { MAJOR_SEVENTH } from "../../theory/interval.ts";
import { keyLabel, keyWithSignature, type Key } from "../../theory/key.ts";
import { toneOf } from "../../theory/pitch.ts";
import { Notices } from "../notices.ts";
import { childrenOf, find, findAll, parseXml, textAt, type XmlElement } from "../xml.ts";
import { assignVoices, type Assignment } from "./assign-voices.ts";
import { unpack } from "./container.ts";
import { quartersIn } from "./note-types.ts";
import { keepOwnTime, readBars } from "./read-bars.ts";
import { linesByStaff, type Line } from "./read-lines.ts";
import { readPart, type FileBar } from "./read-part.ts";

export interface Opened {
  /** Every note that was read is pinned. */
  readonly score: Score;
  /** What was left out or changed, in sentences for the user. */
  readonly notices: readonly string[];
}

/** Reads a .musicxml, .xml or .mxl file. Throws an `InputError` that names the cause and the place. */
export function readMusicXml(bytes: Uint8Array): Opened {
  const root = parseXml(unpack(bytes));
  const notices = new Notices();
  const sources = partsOf(root);
  for (const { measures } of sources) checkSize(measures.length);
  const parts = sources.map(({ name, measures }) => ({ name, bars: readPart(measures, notices) }));
  const pitched = parts.filter(({ bars }) => bars.some(({ notes }) => notes.some((note) => note.pitch)));
  if (pitched.length === 0) throw new InputError("The file has no pitched notes.");

  const empty = emptyScore(
    readBars(
      pitched.map((part) => part.bars),
      notices,
    ),
  );
  const ownTime = keepOwnTime(pitched.map((part) => part.bars));
  const startsOf = (bars: readonly FileBar[]): number[] => {
    let time = 0;
    return (ownTime ? bars : empty.bars).map(({ length }) => (time += length) - length);
  };
  const lines = assignVoices(
    pitched.map(({ name, bars }) => ({ name, staves: linesByStaff(bars, startsOf(bars), notices) })),
    notices,
  );
  const score: Score = {
    ...empty,
    title: oneLine(textAt(root, "work/work-title") || textAt(root, "movement-title") || credit(root, "title")),
    composer: oneLine(
      findAll(root, "identification/creator").find((c) => c.attributes.type === "composer")?.text ??
        credit(root, "composer"),
    ),
    tempo: tempoOf(sources[0].measures, notices),
    voices: perVoice((voice) => notesOf(lines[voice] ?? [], lines, empty, notices)),
    fermatas: fermatasOf(lines),
  };
  const ours = textAt(root, "identification/encoding/software") === "Partsong";
  return { score: withKeys(score, pitched[0].bars, ours, notices), notices: notices.sentences() };
}

function partsOf(root: XmlElement): { name: string; measures: XmlElement[] }[] {
  const names = new Map(
    findAll(root, "part-list/score-part").map((part) => [part.attributes.id, textAt(part, "part-name")]),
  );
  const nameOf = ({ attributes }: XmlElement): string => names.get(attributes.id) || (attributes.id ?? "");
  if (root.name === "score-partwise") {
    return childrenOf(root, "part").map((part) => ({ name: nameOf(part), measures: childrenOf(part, "measure") }));
  }
  if (root.name === "score-timewise") {
    const measures = childrenOf(root, "measure");
    return childrenOf(measures[0], "part").map((part) => ({
      name: nameOf(part),
      measures: measures.map((measure) => ({
        ...measure,
        children:
          childrenOf(measure, "part").find(({ attributes }) => attributes.id === part.attributes.id)?.children ?? [],
      })),
    }));
  }
  if (root.name === "museScore")
    throw new InputError("This is MuseScore's own format. Export it from MuseScore as MusicXML.");
  throw new InputError(`This is XML but not MusicXML: its top element is ${quote(root.name)}, not "score-partwise".`);
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

function credit(root: XmlElement, type: string): string {
  return (
    textAt(
      childrenOf(root, "credit").find((c) => textAt(c, "credit-type") === type),
      "credit-words",
    ) ?? ""
  );
}

function tempoOf(measures: readonly XmlElement[], notices: Notices): number {
  const tempos = measures.flatMap((measure) => {
    const sounds = [...findAll(measure, "direction/sound"), ...childrenOf(measure, "sound")];
    const mark = find(measure, "direction/direction-type/metronome");
    const marked =
      Number(textAt(mark, "per-minute")) *
      quartersIn(textAt(mark, "beat-unit"), childrenOf(mark, "beat-unit-dot").length);
    return [...sounds.map((sound) => Number(sound.attributes.tempo)), marked].find((tempo) => tempo > 0) ?? [];
  });
  if (new Set(tempos).size > 1) notices.add("Only the first tempo was kept");
  return Math.min(Math.max(Math.round(tempos[0] ?? DEFAULT_TEMPO), MIN_TEMPO), MAX_TEMPO);
}

/** In an unfinished exercise, the bars of rest that follow a voice's last note are there to be filled in. */
function notesOf(line: Line, lines: Assignment, score: Score, notices: Notices): Note[] {
  const lastBar = (some: Line = []): number => endOf(barAt(score, some.findLast((note) => note.pitch)?.start ?? 0));
  const unfinished = lastBar(line) < Math.max(...Object.values(lines).map(lastBar));
  const last = line.findLast((note) => note.pitch)?.start ?? 0;
  const kept = unfinished ? line.filter((note) => note.start <= last) : line;
  if (kept.length < line.length)
    notices.add("Where a voice stops before the others, its remaining rests were left for the solver to fill");
  return fitToBars(
    kept.map(({ start, length, pitch, tie, lyrics }) => ({
      start,
      length,
      pitch,
      pinned: true,
      tie,
      lyrics: pitch && lyrics.length > 0 ? lyrics : undefined,
    })),
    score,
  );
}

/** The voices' fermatas for one pause end together, and the pause begins with the last of them. */
function fermatasOf(lines: Assignment): number[] {
  const marked = Object.values(lines).flatMap((line) => line.filter((note) => note.fermata));
  const starts = sortedTimes(marked.map((note) => note.start));
  return starts.filter(
    (start, i) => !marked.some((note) => note.start === start && endOf(note) > (starts[i + 1] ?? Infinity)),
  );
}

/** Gives each run of bars under one signature its key: the one that the file states, or else the one its notes suggest. */
function withKeys(score: Score, stated: readonly FileBar[], trusted: boolean, notices: Notices): Score {
  const bars = timeline(score);
  const changes = bars.filter(
    (bar, i) => i === 0 || bar.signature !== bars[i - 1].signature || stated[i]?.mode !== stated[i - 1]?.mode,
  );
  const keyed = between([...changes.map((bar) => bar.start), scoreLength(score)]).flatMap((passage, i) => {
    const { signature, index, key: statedKey } = changes[i];
    const mode = stated[index]?.mode;
    let key: Key = mode ? statedKey : findKey(score, passage, signature);
    if (mode === "major" && !trusted && isReallyMinor(score, passage, signature)) {
      key = keyWithSignature(signature, "minor");
      notices.add(`The file says ${keyLabel(statedKey)}, but the tune is in ${keyLabel(key)}, and was read so`);
    }
    return startingIn(bars, passage).map((bar) => ({ ...score.bars[bar.index], key }));
  });
  return { ...score, bars: keyed };
}

/** Several programs write "major" unless told otherwise, so a minor tune with its leading tone overrules them. */
function isReallyMinor(score: Score, passage: Span, signature: number): boolean {
  const { tonic } = keyWithSignature(signature, "minor");
  const notes = VOICES.flatMap((voice) => startingIn(score.voices[voice], passage));
  const hasLeadingTone = notes.some(({ pitch }) => pitch && toneOf(pitch) === tonic + MAJOR_SEVENTH);
  return hasLeadingTone && findKey(score, passage, signature).tonic === tonic;
}
