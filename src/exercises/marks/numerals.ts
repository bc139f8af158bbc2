import type { Analysis } from "../../advice/check.ts";
import type { Finding } from "../../advice/findings.ts";
import { harmoniesOf, type Harmony } from "../../analysis/harmony.ts";
import { harmonyVoicesOf, lowestOf } from "../../score/choir.ts";
import { spanAt, type ChordMark, type Score } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import { FIFTH, ROOT, type Chord } from "../../theory/chord.ts";
import { MAJOR_SEVENTH } from "../../theory/interval.ts";
import { inSignature, parseKey, signatureOf, type Key } from "../../theory/key.ts";
import { letterOf, toneLabel, toneOf } from "../../theory/pitch.ts";
import { chordOfFigures } from "../pitches.ts";
import { faultAt, ticksOf } from "./faults.ts";

/** The share that is lost for the right numeral with the wrong figures. */
const WRONG_FIGURES = 0.5;

function sameSet<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.every((item) => b.includes(item)) && b.every((item) => a.includes(item));
}

function isDiatonic({ tones }: Chord, key: Key): boolean {
  return tones.every((tone) => tone === inSignature(tone, signatureOf(key)) || tone === key.tonic + MAJOR_SEVENTH);
}

/** The case of a diatonic numeral is not held against it, and V64 is a name for the cadential six-four. */
function shareLost(named: Harmony, chord: Chord): number {
  const { numeral, key } = named;
  const [tonic] = harmoniesOf("Cad64", key);
  if (named.label === "V64" && chord.bass === tonic.bass && sameSet(chord.tones, tonic.tones)) return 0;
  if (named.bass === chord.bass && sameSet(named.tones, chord.tones)) return 0;
  const plain = !numeral.of && !numeral.name && numeral.accidental === 0 && isDiatonic(chord, key);
  const sameLetters = sameSet(named.tones.map(letterOf), chord.tones.map(letterOf));
  if (plain && sameLetters && letterOf(named.bass) === letterOf(chord.bass)) return 0;
  const sameTriad = named.tones.slice(0, FIFTH + 1).every((tone) => chord.tones.includes(tone));
  return letterOf(named.root) === letterOf(chord.tones[ROOT]) && (plain || sameTriad) ? WRONG_FIGURES : 1;
}

/** The chord to be named: that of the figures, or else the one that the student's own notes make. */
function chordAt(work: Score, heard: Analysis["chords"], time: number): Chord | null {
  const figures = spanAt(work.figures ?? [], time);
  const pitch = spanAt(work.voices[lowestOf(work)], time)?.pitch;
  if (figures && pitch) return chordOfFigures(figures.figures, toneOf(pitch), barAt(work, time).signature);
  const own = heard.find((chord) => ticksOf(chord.time) <= time && time < ticksOf(chord.time + chord.length));
  return own?.chord ? harmoniesOf(own.chord, parseKey(own.key))[0] : null;
}

/** Notes can often be heard in two ways. A numeral that spells just what is sung is right, whichever the checker took. */
function spellsNotes(work: Score, time: number, { tones, bass }: Harmony): boolean {
  const sung = harmonyVoicesOf(work)
    .flatMap((voice) => spanAt(work.voices[voice], time)?.pitch ?? [])
    .map(toneOf);
  return !spanAt(work.figures ?? [], time) && sung.at(-1) === bass && sameSet(sung, tones);
}

/** What is wrong with the student's numeral at a place, and the share of its points that it costs. */
export function numeralFault(
  work: Score,
  heard: Analysis["chords"],
  time: number,
  written: ChordMark | undefined,
): { readonly fault: Finding; readonly share: number } | null {
  if (!written)
    return { fault: faultAt(work, time, "missing-numeral", "Missing numeral", "this chord has none."), share: 1 };
  const [named] = harmoniesOf(written.numeral, written.key ?? barAt(work, time).key);
  const chord = chordAt(work, heard, time);
  const share = spellsNotes(work, time, named) ? 0 : chord ? shareLost(named, chord) : 1;
  if (share === 0) return null;
  const spelt = ({ tones, bass }: Chord): string => `${tones.map(toneLabel).join("–")} over ${toneLabel(bass)}`;
  const actual = chord ? `the chord is ${spelt(chord)}` : "the notes make no chord yet";
  const detail = `${written.numeral} is ${spelt(named)}, but ${actual}.`;
  return { fault: faultAt(work, time, "wrong-numeral", "Wrong numeral", detail), share };
}
