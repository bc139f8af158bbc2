import { voicesOf } from "../../score/choir.ts";
import { withoutPiano } from "../../score/piano.ts";
import type { Bar, ChordMark, Exercise, KeptChord, Note, Score } from "../../score/score.ts";
import { byVoice } from "../../score/voice.ts";
import type { Key } from "../../theory/key.ts";
import { pitchName, toneName } from "../../theory/pitch.ts";
import { storedChoir } from "./choir.ts";
import { FORMAT, VERSION } from "./schema.ts";

/** Every field is named, so that none is forgotten and nothing stray is written. JSON leaves out the undefined. */
type Stored<T> = Record<keyof T, unknown>;

function keyText({ tonic, mode }: Key): string {
  return `${toneName(tonic)} ${mode}`;
}

function storedBar(bar: Bar): Stored<Omit<Bar, "introduction">> {
  return {
    length: bar.length,
    meter: { count: bar.meter.count, unit: bar.meter.unit },
    signature: bar.signature,
    key: keyText(bar.key),
    repeatStart: bar.repeatStart || undefined,
    repeatTimes: bar.repeatTimes || undefined,
    ending: bar.ending,
    doubleBar: bar.doubleBar || undefined,
    segno: bar.segno || undefined,
    coda: bar.coda || undefined,
    section: bar.section || undefined,
    tempo: bar.tempo,
    toCoda: bar.toCoda || undefined,
    fine: bar.fine || undefined,
    jump: bar.jump,
  };
}

function storedNote({ start, length, pitch, pinned, tie, slur, lyrics }: Note): Stored<Note> {
  return {
    start,
    length,
    pitch: pitch && pitchName(pitch),
    pinned,
    tie: tie || undefined,
    slur: slur || undefined,
    lyrics: lyrics?.map(({ verse, text, hyphen }) => ({ verse, text, hyphen })),
  };
}

function storedChord({ start, length, numeral, symbol, key, pivot, pinned }: ChordMark): Stored<ChordMark> {
  return { start, length, numeral, symbol, key: key && keyText(key), pivot, pinned };
}

function storedKeptChord({ start, length, numeral, key, written }: KeptChord): Stored<KeptChord> {
  return { start, length, numeral, key: key && keyText(key), written };
}

function storedExercise({
  sheet,
  instructions,
  help,
  asksNumerals,
  weights,
  drawn,
  student,
}: Exercise): Stored<Exercise> {
  const stored = storedScore({ ...sheet, exercise: undefined });
  return { sheet: stored, instructions, help, asksNumerals, weights, drawn, student };
}

function storedScore(score: Score): Stored<Omit<Score, "piano">> {
  return {
    title: score.title,
    composer: score.composer,
    tempo: score.tempo,
    bars: score.bars.map(storedBar),
    choir: score.choir && storedChoir(score.choir),
    voices: byVoice(voicesOf(score), (voice) => score.voices[voice].map(storedNote)),
    chords: score.chords.map(storedChord),
    keptChords: score.keptChords?.map(storedKeptChord),
    keys: score.keys.map(({ start, key }) => ({ start, key: keyText(key) })),
    figures: score.figures?.map(({ start, length, figures }) => ({ start, length, figures })),
    fermatas: score.fermatas,
    dynamics: score.dynamics?.map(({ start, mark }) => ({ start, mark })),
    breaths: score.breaths,
    blanks: score.blanks.map(({ start, length }) => ({ start, length })),
    verses: score.verses?.map(({ verse, text, language }) => ({ verse, text, language })),
    settings: score.settings,
    accompaniment: score.accompaniment,
    capo: score.capo,
    exercise: score.exercise && storedExercise(score.exercise),
  };
}

/** The whole score as the text of a .partsong file. */
export function writePartsong(score: Score): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, score: storedScore(withoutPiano(score)) })}\n`;
}
