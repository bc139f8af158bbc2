import { choirOf, melodyFirst, voicesOf, type Choir } from "../score/choir.ts";
import { dynamicAt, tempoAt } from "../score/expression.ts";
import { pianoLines } from "../score/piano.ts";
import {
  between,
  DYNAMICS,
  endOf,
  QUARTER,
  sortedTimes,
  spanAt,
  startingIn,
  type Dynamic,
  type Note,
  type Score,
} from "../score/score.ts";
import { timeline } from "../score/timeline.ts";
import { entry } from "../theory/once.ts";
import { midiOf } from "../theory/pitch.ts";
import type { Performer } from "./mix.ts";
import { phraseBreaths, restBetween } from "./phrasing.ts";
import { sungBars, type SungBar } from "./verses.ts";

/** Times are in seconds from the start of playing. */
export interface Sound {
  readonly time: number;
  duration: number;
  readonly midi: number;
  readonly voice: Performer;
  /** How loud it is, where 1 is mezzo forte or no dynamic at all. */
  readonly level: number;
  /** The same pitch is struck again as it ends. */
  repeated?: boolean;
}

/** The music's arrival at a place in the score. */
export interface Cue extends Pick<SungBar, "verse" | "line"> {
  readonly time: number;
  readonly tick: number;
}

/** A score as it is heard: verses, repeats and jumps played out, ties joined, fermatas held and breaths taken. */
export interface Performance {
  readonly choir: Choir;
  readonly sounds: readonly Sound[];
  readonly cues: readonly Cue[];
  readonly duration: number;
}

export interface PerformOptions {
  /** Some of `versesOf`, in the order in which they are sung. Without any, the piece is sung as its signs say. */
  readonly verses?: readonly number[];
  /** Breathes only where a breath is marked, and not after every phrase. */
  readonly literal?: boolean;
}

/** A fermata doubles its note, by no more than this. */
const LONGEST_PAUSE = 2 * QUARTER;

/** A breath is taken out of the note before it: an eighth note's time, but no more than this share of the note. */
const BREATH = { ticks: QUARTER / 2, share: 0.4 };
const DECIBELS_A_DYNAMIC = 3;
/** Rounding may put the end of one note a hair past the start of the next. */
export const HAIR = 1e-6;

function levelOf(mark: Dynamic = "mf"): number {
  return 10 ** ((DECIBELS_A_DYNAMIC * (DYNAMICS.indexOf(mark) - DYNAMICS.indexOf("mf"))) / 20);
}

/** Extra ticks, by the time at which the held note ends. In an introduction that note is the pianist's. */
function pausesOf(score: Score): Map<number, number> {
  const sung = melodyFirst(score).map((voice) => score.voices[voice]);
  return new Map(
    score.fermatas.flatMap((time) => {
      const lines = time < 0 && score.piano ? pianoLines(score.piano) : sung;
      const held = lines.map((line) => spanAt(line, time)).find(Boolean);
      return held ? [[endOf(held), Math.min(held.length, LONGEST_PAUSE)]] : [];
    }),
  );
}

function linesOf(score: Score): { readonly voice: Performer; readonly notes: readonly Note[] }[] {
  return [
    ...voicesOf(score).map((voice) => ({ voice, notes: score.voices[voice] })),
    ...(score.piano ? pianoLines(score.piano) : []).map((notes) => ({ voice: "accompaniment" as const, notes })),
  ];
}

function markRepeated(sounds: readonly Sound[]): void {
  const latest = new Map<string, Sound>();
  for (const sound of sounds) {
    const before = latest.get(`${sound.voice} ${sound.midi}`);
    if (before && Math.abs(before.time + before.duration - sound.time) < HAIR) before.repeated = true;
    latest.set(`${sound.voice} ${sound.midi}`, sound);
  }
}

/** The accompaniment is heard if the score is one as performed, which has the piano written out. */
export function perform(score: Score, { verses, literal }: PerformOptions = {}): Performance {
  const breathsByLine = new Map<number, Set<number>>();
  const pauses = pausesOf(score);
  const lines = linesOf(score);
  const sounds: Sound[] = [];
  const cues: Cue[] = [];
  const tied = new Map<readonly Note[], Sound | null>();
  const closing = timeline(score).at(-1);
  let now = 0;
  // Rests at the end are not waited for, but a last breath is, so that a loop keeps time.
  let duration = 0;
  sungBars(score, verses).forEach(({ bar, verse, line }, i, order) => {
    const next: SungBar | undefined = order[i + 1];
    const breaths = entry(
      breathsByLine,
      line,
      () => new Set([...(score.breaths ?? []), ...(literal ? [] : phraseBreaths(score, line))]),
    );
    // The tune's last phrase needs a breath too when more follows it, and so does an introduction.
    const closes = !literal && next && (next.afresh || (verse === 0 ? next.verse > 0 : bar === closing));
    const breathesAt = (time: number): boolean => breaths.has(time) || (!!closes && time === endOf(bar));
    const secondsPerTick = 60 / tempoAt(score, bar.start) / QUARTER;
    const notes = lines.flatMap((own) => startingIn(own.notes, bar).map((note) => ({ ...note, own })));
    const clock = new Map([[bar.start, now]]);
    for (const span of between(
      sortedTimes([bar.start, endOf(bar), ...notes.flatMap((note) => [note.start, endOf(note)])]),
    )) {
      cues.push({ time: now, tick: span.start, verse, line });
      now += (span.length + (pauses.get(endOf(span)) ?? 0)) * secondsPerTick;
      clock.set(endOf(span), now);
    }
    for (const note of notes) {
      const { pitch, own, tie } = note;
      if (!pitch) continue;
      const [time = now, end = now] = [clock.get(note.start), clock.get(endOf(note))];
      const held = tied.get(own.notes);
      const goesOn = held?.midi === midiOf(pitch) && Math.abs(held.time + held.duration - time) < HAIR;
      const sound = goesOn
        ? held
        : { time, duration: 0, midi: midiOf(pitch), voice: own.voice, level: levelOf(dynamicAt(score, note.start)) };
      sound.duration = end - sound.time;
      if (!tie && breathesAt(endOf(note))) {
        sound.duration -= Math.min(BREATH.ticks * secondsPerTick, BREATH.share * sound.duration);
      }
      if (!goesOn) sounds.push(sound);
      duration = Math.max(duration, end);
      tied.set(own.notes, tie ? sound : null);
    }
    if (next?.afresh) now += restBetween(score, bar, next.bar) * secondsPerTick;
  });
  markRepeated(sounds.sort((a, b) => a.time - b.time));
  return { choir: choirOf(score), sounds, cues, duration };
}

/** The pitch on which a voice comes in, if it does. */
export function firstNote({ sounds }: Performance, voice: Performer): number | undefined {
  return sounds.find((sound) => sound.voice === voice)?.midi;
}
