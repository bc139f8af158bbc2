import type { Finding } from "../advice/findings.ts";
import { harmoniesOfMark } from "../analysis/harmony.ts";
import { choirOf, lowestOf, rangeOf, voiceLabel } from "../score/choir.ts";
import type { HintStep } from "../score/exercise.ts";
import { writeNote } from "../score/note-edits.ts";
import { notesWithout } from "../score/notes.ts";
import { endOf, indexAt, spanAt, type Exercise, type Score, type Span } from "../score/score.ts";
import { barAt, positionLabel, scoreLength } from "../score/timeline.ts";
import type { Voice } from "../score/voice.ts";
import { pitchLabel, toneLabel, toneOf, type Pitch, type Tone } from "../theory/pitch.ts";
import { listOf } from "../theory/prose.ts";
import { completion } from "./complete.ts";
import { linesOf } from "./givens.ts";
import { judge, ticksOf, UNFINISHED } from "./marks/faults.ts";
import { marksFor } from "./marks/mark.ts";
import { chordOfFigures, pitchesOn } from "./pitches.ts";
import { onSheet, openVoices, placesOf } from "./sheet.ts";

export interface Hint {
  readonly text: string;
  /** The start of the chord that it is about. */
  readonly time?: number;
}

/** An answer on its sheet, with what is the matter with it. */
interface Work {
  readonly exercise: Exercise;
  readonly score: Score;
  readonly places: readonly Span[];
  readonly faults: readonly Finding[];
}

/** The notes that a student has written, among the givens. A rest is time that is still to be filled. */
export function workOn(answer: Score, { sheet }: Exercise): Score {
  const lines = linesOf(answer, sheet);
  return onSheet(sheet, (voice) => lines(voice).filter(({ pitch }) => pitch));
}

function workOf(answer: Score, exercise: Exercise): Work {
  const { sheet } = exercise;
  const score = workOn(answer, exercise);
  const places = placesOf(sheet);
  return { exercise, score, places, faults: judge(sheet, score, places).faults };
}

/** The student's notes before `end`, with the givens. */
function upTo({ exercise, score }: Work, end: number): Score {
  const rest = { start: end, length: scoreLength(score) - end };
  return onSheet(exercise.sheet, (voice) => notesWithout(score.voices[voice], rest));
}

/** The tones that the numeral or the figures at a time ask for. */
function givenTones(score: Score, time: number): readonly Tone[] | null {
  const { key, signature } = barAt(score, time);
  const [chord, pin] = [spanAt(score.chords, time), spanAt(score.figures ?? [], time)];
  const bass = spanAt(score.voices[lowestOf(score)], time)?.pitch;
  if (chord) return harmoniesOfMark(chord, chord.key ?? key)[0].tones;
  return pin && bass ? chordOfFigures(pin.figures, toneOf(bass), signature).tones : null;
}

/** With no harmony given: the key's own tones, and the sharps and the flat that a first course adds. */
const FLATTEST = -2;
const SHARPEST = 9;

function pitchesFor(score: Score, voice: Voice, time: number): Pitch[] {
  const { signature } = barAt(score, time);
  const tones =
    givenTones(score, time) ?? Array.from({ length: SHARPEST - FLATTEST + 1 }, (_, i) => signature + FLATTEST + i);
  return pitchesOn(tones, ...rangeOf(score, voice));
}

async function pitchesThatWork({ exercise }: Work, pins: Score, voice: Voice, span: Span): Promise<Pitch[]> {
  const working: Pitch[] = [];
  for (const pitch of pitchesFor(pins, voice, span.start))
    if (await completion(writeNote(pins, voice, span, pitch), exercise)) working.push(pitch);
  return working;
}

const NO_ANSWER: Hint = { text: "Partsong finds no faultless answer to this exercise, so it cannot tell." };

/**
 * Finds the least that must be given up for a faultless answer: nothing, one note of the chord, the whole chord, or
 * the chords before it too. It then names each note that the first freed voice can take.
 */
async function notesHint(work: Work, fault: Finding): Promise<Hint> {
  const { exercise, score, places } = work;
  const { sheet } = exercise;
  if (!(await completion(sheet, exercise))) return NO_ANSWER;
  const last = Math.max(indexAt(places, ticksOf(fault.time)), 0);
  const without = (pins: Score, voices: readonly Voice[], place: Span): Score =>
    onSheet(sheet, (voice) => (voices.includes(voice) ? notesWithout(pins.voices[voice], place) : pins.voices[voice]));

  for (const place of places.slice(0, last + 1).reverse()) {
    const { start } = place;
    const open = openVoices(sheet, start);
    const blamed = open.toSorted((a, b) => +fault.voices.includes(b) - +fault.voices.includes(a));
    const written = upTo(work, endOf(place));
    // Where one note can be mended with all that follows left standing, that is the better advice.
    const tries = [score, written].flatMap((pins) => blamed.map((voice) => ({ pins, freed: [voice] })));
    for (const { pins: kept, freed } of [...tries, { pins: written, freed: open }]) {
      const pins = without(kept, freed, place);
      const found = freed.length > 0 && (await completion(pins, exercise));
      if (!found) continue;
      // With the harmony to choose, the bass says most.
      const voice = givenTones(sheet, start) ? freed[0] : freed[freed.length - 1];
      const length = Math.min(endOf(spanAt(found.voices[voice], start) ?? place), endOf(place)) - start;
      const pitches = await pitchesThatWork(work, pins, voice, { start, length });
      if (pitches.length === 0) continue;
      const others = freed.some((own) => own !== voice && spanAt(score.voices[own], start));
      const lead = place === places[last] ? "At" : "The trouble starts earlier. At";
      const notes = `the ${voiceLabel(choirOf(sheet), voice)} can take ${listOf(pitches.map(pitchLabel), "or")}`;
      const rest = others ? " Other voices of that chord must change with it." : "";
      return { time: start, text: `${lead} ${positionLabel(sheet, start)}, ${notes}.${rest}` };
    }
  }
  return NO_ANSWER;
}

async function finishHint(work: Work): Promise<Hint> {
  const { exercise, score, places } = work;
  if (await completion(score, exercise))
    return { text: "Yes: all that you have written can stay, and it can be finished without a fault." };
  if (!(await completion(exercise.sheet, exercise))) return NO_ANSWER;
  for (const { start } of places.toReversed()) {
    if (!(await completion(upTo(work, start), exercise))) continue;
    const place = positionLabel(score, start);
    const sound = places.some((own) => own.start < start && openVoices(exercise.sheet, own.start).length > 0);
    return {
      time: start,
      text: `Not as it stands. ${sound ? `All before ${place} can stay, but something there` : `Something at ${place}`} must change.`,
    };
  }
  return NO_ANSWER;
}

function ruleHint({ score }: Work, fault: Finding): string {
  if (fault.rule !== UNFINISHED) return fault.message;
  const tones = givenTones(score, ticksOf(fault.time));
  return tones
    ? `The chord has ${listOf(tones.map(toneLabel))}. Keep any common tone, and move the other voices to the nearest notes.`
    : "Choose a chord that holds the given note and leads on well, and write its bass first, against the motion of the tune if you can.";
}

/** One step of help. The first three are about the first fault, or else about the first chord that is unfinished. */
export async function hintFor(answer: Score, exercise: Exercise, step: HintStep): Promise<Hint> {
  const work = workOf(answer, exercise);
  const fault = work.faults.find(({ rule }) => rule !== UNFINISHED) ?? work.faults[0];
  if (!fault) {
    const [numeral] = step === "finish" ? [] : marksFor(answer, exercise).deductions;
    if (!numeral) return { text: "Every chord is written, and there is no fault in the part-writing." };
    const time = ticksOf(numeral.time);
    return {
      time,
      text: step === "where" ? `Look at the numeral at ${positionLabel(answer, time)}.` : numeral.message,
    };
  }
  if (step === "finish") return finishHint(work);
  if (step === "notes") return notesHint(work, fault);
  const time = ticksOf(fault.time);
  if (step === "rule") return { time, text: ruleHint(work, fault) };
  const place = positionLabel(answer, time);
  if (fault.rule === UNFINISHED) return { time, text: `No fault so far. Go on at ${place}.` };
  return { time, text: `Look at ${fault.since === fault.time ? "the chord at" : "the move into"} ${place}.` };
}
