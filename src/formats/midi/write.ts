import type { MidiEvent } from "midi-file";
import { choirOf, partOf, voicesOf } from "../../score/choir.ts";
import { dynamicAt, tempoAt } from "../../score/expression.ts";
import { barLength, beatLength, sameMeter } from "../../score/meter.ts";
import { PIANO_NAME, pianoLines } from "../../score/piano.ts";
import { playedBars } from "../../score/repeats.ts";
import { gcd } from "../../score/rhythm.ts";
import {
  byStart,
  DYNAMICS,
  endOf,
  indexAt,
  QUARTER,
  spanAt,
  startingIn,
  type Dynamic,
  WHOLE,
  type Meter,
  type Note,
  type Piano,
  type Score,
  type Syllable,
} from "../../score/score.ts";
import type { PlacedBar } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { hasMinorThird, keyName, sameKey } from "../../theory/key.ts";
import { grouped } from "../../theory/lists.ts";
import { midiOf } from "../../theory/pitch.ts";
import { asCharacters } from "../bytes.ts";
import { accompanimentRecord } from "../partsong/accompaniment.ts";
import { choirRecord } from "../partsong/choir.ts";
import { programOf, PROGRAMS } from "../writing/parts.ts";
import { encode } from "./encode.ts";
import type { Timed } from "./events.ts";
import {
  ACCOMPANIMENT_MARK,
  BREATH_MARK,
  breathFrom,
  CHOIR_MARK,
  CHORD_MARK,
  COMPOSER_MARK,
  DYNAMIC_MARK,
  FERMATA_MARK,
  KEY_MARK,
  OUR_MARK,
} from "./marks.ts";

/** A bar as it is played, with the time at which it is, and how often it has been. */
interface Played {
  readonly bar: PlacedBar;
  readonly start: number;
  readonly pass: number;
}

interface Sound {
  readonly start: number;
  end: number;
  readonly noteNumber: number;
  readonly velocity: number;
  tie: boolean;
  /** A breath follows it. */
  breath: boolean;
  readonly syllable?: Syllable;
}

const USUAL_RESOLUTION = 480;
/** Of mezzo forte, from one dynamic to the next, and by how much the piano keeps under the voices. */
const VELOCITY = { usual: 80, step: 15, accompanying: 10 };
const CLOCKS_A_QUARTER = 24;

function velocityOf(mark: Dynamic = "mf"): number {
  return VELOCITY.usual + VELOCITY.step * (DYNAMICS.indexOf(mark) - DYNAMICS.indexOf("mf"));
}

function textEvent(type: "text" | "trackName" | "lyrics" | "marker", text: string, start = 0): Timed {
  return { type, text: asCharacters(new TextEncoder().encode(text)), start };
}

/** The score as a MIDI file of type 1, with a named track for each voice and repeats and jumps played out. */
export function writeMidi(score: Score): Uint8Array {
  const passes = new Map<PlacedBar, number>();
  let end = 0;
  const played = playedBars(score).map((bar): Played => {
    passes.set(bar, (passes.get(bar) ?? 0) + 1);
    return {
      bar,
      start: (end += bar.length) - bar.length,
      pass: bar.ending?.[(passes.get(bar) ?? 1) - 1] ?? passes.get(bar) ?? 1,
    };
  });
  const tracks = [
    conductor(score, played),
    ...voicesOf(score).map((voice, channel) => voiceTrack(score, voice, channel, played)),
    ...(score.piano ? [pianoTrack(score, score.piano, voicesOf(score).length, played)] : []),
  ];
  const tick = tracks.flat().reduce((common, { start }) => gcd(common, start), gcd(end, QUARTER / USUAL_RESOLUTION));
  const timed = tracks.map((events) =>
    [...events.sort(byStart), { type: "endOfTrack" as const, start: end }].map(
      ({ start, ...event }, i, all): MidiEvent => ({ ...event, deltaTime: (start - (all[i - 1]?.start ?? 0)) / tick }),
    ),
  );
  return encode(timed, QUARTER / tick);
}

/** The meter that a bar of this length fills, in the same unit where it can be. */
function meterFilledBy(length: number, meter: Meter): Meter {
  const unit = [1, 2, 4, 8, 16, 32].find((some) => some >= meter.unit && (length * some) % WHOLE === 0) ?? 32;
  return { count: Math.min(Math.ceil((length * unit) / WHOLE), 64), unit };
}

/** MIDI's bars are always full, so a pickup gets a meter of its own. The two halves of a split bar are one bar. */
function meterEvents(played: readonly Played[]): Timed[] {
  const events: Timed[] = [];
  let inForce: Meter | undefined;
  for (let i = 0; i < played.length; i++) {
    const { bar, start } = played[i];
    const full = barLength(bar.meter);
    const split = i > 0 && bar.length + (played[i + 1]?.bar.length ?? Infinity) === full;
    const meter =
      split || (i === played.length - 1 && bar.length < full && !bar.introduction)
        ? bar.meter
        : meterFilledBy(bar.length, bar.meter);
    if (!inForce || !sameMeter(inForce, meter)) {
      const metronome = Math.round((CLOCKS_A_QUARTER * beatLength(meter)) / QUARTER);
      events.push({
        type: "timeSignature",
        numerator: meter.count,
        denominator: meter.unit,
        metronome,
        thirtyseconds: 8,
        start,
      });
    }
    inForce = barLength(meter) === (split ? full : bar.length) ? meter : undefined;
    if (split) i++;
  }
  return events;
}

/** What lasts until the next of its kind is said again where a repeat or a jump comes upon another. */
function lastingTexts(
  played: readonly Played[],
  mark: string,
  changes: readonly { start: number; text: string }[],
): Timed[] {
  let before = "";
  return played.flatMap(({ bar, start }) => {
    const own = changes.slice(indexAt(changes, bar.start - 1) + 1, indexAt(changes, endOf(bar) - 1) + 1);
    const text = changes[indexAt(changes, bar.start)]?.text ?? "";
    const all = own[0]?.start === bar.start || text === before ? own : [{ start: bar.start, text }, ...own];
    before = all.at(-1)?.text ?? before;
    return all.map((change) => textEvent("text", mark + change.text, start + change.start - bar.start));
  });
}

function formEvents(score: Score, played: readonly Played[]): Timed[] {
  const tempos = played.map(({ bar }) => tempoAt(score, bar.start));
  const ofBars = played.flatMap(({ bar, start }, i): Timed[] => [
    ...(tempos[i] === tempos[i - 1]
      ? []
      : [{ type: "setTempo", microsecondsPerBeat: Math.round(6e7 / tempos[i]), start } as const]),
    ...(bar.section ? [textEvent("marker", bar.section, start)] : []),
    ...(score.breaths ?? [])
      .filter((time) => time > bar.start && time <= endOf(bar))
      .map((time) => textEvent("text", BREATH_MARK, start + time - bar.start)),
  ]);
  const written = score.chords.filter(({ symbol, pinned }) => symbol && pinned);
  const symbols = written.flatMap((chord) => [
    { start: chord.start, text: chord.symbol ?? "" },
    ...(spanAt(written, endOf(chord)) ? [] : [{ start: endOf(chord), text: "" }]),
  ]);
  const dynamics = (score.dynamics ?? []).map(({ start, mark }) => ({ start, text: mark }));
  return [...ofBars, ...lastingTexts(played, DYNAMIC_MARK, dynamics), ...lastingTexts(played, CHORD_MARK, symbols)];
}

function keyEvents(played: readonly Played[]): Timed[] {
  return played.flatMap(({ bar: { key, signature }, start }, i): Timed[] => {
    const before: PlacedBar | undefined = played[i - 1]?.bar;
    if (before?.signature === signature && sameKey(before.key, key)) return [];
    const scale = hasMinorThird(key) && key.tonic === signature + 3 ? 1 : 0;
    return [{ type: "keySignature", key: signature, scale, start }, textEvent("text", KEY_MARK + keyName(key), start)];
  });
}

function conductor(score: Score, played: readonly Played[]): Timed[] {
  // After an introduction all is said again, so that a reader can cut it off.
  const sections = [...grouped(played, ({ bar }) => !!bar.introduction).values()];
  const accompaniment = accompanimentRecord(score);
  const fermatas = played.flatMap(({ bar, start }) =>
    score.fermatas
      .filter((time) => time >= bar.start && time < endOf(bar))
      .map((time) => textEvent("text", FERMATA_MARK, start + time - bar.start)),
  );
  return [
    textEvent("trackName", score.title),
    textEvent("text", OUR_MARK),
    ...(score.composer ? [textEvent("text", COMPOSER_MARK + score.composer)] : []),
    ...(score.choir ? [textEvent("text", CHOIR_MARK + choirRecord(score.choir))] : []),
    ...(accompaniment ? [textEvent("text", ACCOMPANIMENT_MARK + accompaniment)] : []),
    ...sections.flatMap((own) => [...formEvents(score, own), ...meterEvents(own), ...keyEvents(own)]),
    ...fermatas,
  ];
}

function soundsOf(score: Score, line: readonly Note[], played: readonly Played[]): Sound[] {
  const sounds: Sound[] = [];
  const breaths = new Set(score.breaths);
  for (const { bar, start: barStart, pass } of played) {
    const notes = startingIn(line, bar);
    // A repeat is sung to its next verse, where it has one.
    const verse = notes.some(({ lyrics }) => lyrics?.some((syllable) => syllable.verse === pass)) ? pass : 1;
    for (const { pitch, start: written, length, tie = false, lyrics } of notes) {
      if (!pitch) continue;
      const [start, noteNumber, last] = [barStart + written - bar.start, midiOf(pitch), sounds.at(-1)];
      const close = { end: start + length, tie, breath: breaths.has(written + length) };
      const [velocity, syllable] = [velocityOf(dynamicAt(score, written)), lyrics?.find((s) => s.verse === verse)];
      if (last?.tie && last.end === start && last.noteNumber === noteNumber) Object.assign(last, close);
      else sounds.push({ start, noteNumber, velocity, syllable, ...close });
    }
  }
  return sounds;
}

function voiceTrack(score: Score, voice: Voice, channel: number, played: readonly Played[]): Timed[] {
  const choir = choirOf(score);
  return track(
    partOf(choir, voice).name,
    channel,
    programOf(choir, voice),
    soundsOf(score, score.voices[voice], played),
  );
}

/** Both hands are on one channel, where a key that is still down must come up before it is struck again. */
function pianoTrack(score: Score, piano: Piano, channel: number, played: readonly Played[]): Timed[] {
  const all = pianoLines(piano).flatMap((line) => soundsOf(score, line, played));
  const sounds: Sound[] = [];
  const down = new Map<number, Sound>();
  for (const sound of all.sort(byStart)) {
    const before = down.get(sound.noteNumber);
    const end = Math.max(sound.end, before?.end ?? 0);
    if (before?.start === sound.start) before.end = end;
    else {
      if (before) before.end = Math.min(before.end, sound.start);
      sounds.push({ ...sound, end, breath: false, velocity: sound.velocity - VELOCITY.accompanying });
      down.set(sound.noteNumber, sounds[sounds.length - 1]);
    }
  }
  return track(PIANO_NAME.full, channel, PROGRAMS.played, sounds);
}

function track(name: string, channel: number, program: number, sounds: readonly Sound[]): Timed[] {
  return [
    textEvent("trackName", name),
    { type: "programChange", channel, programNumber: program - 1, start: 0 },
    ...sounds.flatMap(({ start, end, noteNumber, velocity, breath, syllable }): Timed[] => [
      ...(syllable ? [textEvent("lyrics", syllable.text + (syllable.hyphen ? "-" : " "), start)] : []),
      { type: "noteOn", channel, noteNumber, velocity, start },
      { type: "noteOff", channel, noteNumber, velocity: 0, start: end - (breath ? breathFrom(end - start) : 0) },
    ]),
  ];
}
