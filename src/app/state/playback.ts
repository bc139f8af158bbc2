import { create } from "zustand";
import type { InstrumentName } from "../../audio/instruments.ts";
import { USUAL_MIX, type Channel, type Mix, type Performer } from "../../audio/mix.ts";
import type { Performance } from "../../audio/performance.ts";
import type { Playing } from "../../audio/player.ts";
import { unlockSound } from "../../audio/unlock.ts";
import { choirOf } from "../../score/choir.ts";
import { openingAt } from "../../score/expression.ts";
import type { Score, Span } from "../../score/score.ts";
import { scoreLength } from "../../score/timeline.ts";
import { selectedPassage, useEntry } from "./entry.ts";
import { say, sayError } from "./message.ts";
import { performed } from "./performed.ts";
import { usePiece } from "./piece.ts";

interface Playback {
  readonly playing: AbortController | null;
  /** The cursor's place in the score. Null until the first sound. */
  readonly cursor: number | null;
  /** The verse that is being sung, or 0 for none. */
  readonly verse: number;
  readonly allVerses: boolean;
  readonly loop: boolean;
  readonly instrument: InstrumentName;
  readonly mix: Mix;
}

export const usePlayback = create<Playback>(() => ({
  playing: null,
  cursor: null,
  verse: 0,
  allVerses: false,
  loop: false,
  instrument: "piano",
  mix: USUAL_MIX,
}));

/** Performances are made at this tempo, and the player is told how much faster to go. */
const BASE_TEMPO = 60;

type Audio = typeof import("./audio.ts");

/** Tone.js and the instruments load at first need, so that the staff is drawn without them. */
function player(): Promise<Audio> {
  return import("./audio.ts");
}

/** A failure here is met again, and reported, when the user presses Play. */
function quietly(job: Promise<unknown>): void {
  job.catch(() => undefined);
}

export function preloadSound(): void {
  quietly(player().then(({ loadInstrument }) => loadInstrument(usePlayback.getState().instrument)));
}

let lastAsked = 0;

export function sound(midi: number): void {
  const { playing, instrument } = usePlayback.getState();
  const asked = performance.now();
  // Notes typed while the piano was loading would otherwise all sound at once.
  const stale = (): boolean => lastAsked - asked > 30;
  lastAsked = asked;
  if (playing) return;
  unlockSound();
  quietly(player().then(({ soundPitch }) => soundPitch(midi, instrument, stale)));
}

export function setChannel(voice: Performer, change: Partial<Channel>): void {
  usePlayback.setState(({ mix }) => ({ mix: { ...mix, [voice]: { ...mix[voice], ...change } } }));
}

export function stop(): void {
  usePlayback.getState().playing?.abort();
  usePlayback.setState({ playing: null, cursor: null, verse: 0 });
}

/** Set while the piece itself is playing: takes in an edited score without stopping. */
let follow: (() => Promise<void>) | null = null;

/** Plays the range, or from the selected note, or from the start. After writing a note, one wants to hear it all. */
export async function togglePlay(): Promise<void> {
  if (usePlayback.getState().playing) return stop();
  const { range, caret } = useEntry.getState();
  const selected = caret === null ? selectedPassage() : null;
  await start(async ({ cutTo, perform, startingAt, versesOf }, signal) => {
    const rehearse = async (): Promise<Performance> => {
      const score = openingAt(await performed(usePiece.getState().score), BASE_TEMPO);
      const whole = perform(score, usePlayback.getState().allVerses && !range ? { verses: versesOf(score) } : {});
      if (!selected) return whole;
      const part = range ? cutTo(whole, selected) : startingAt(whole, selected.start);
      return range || part.sounds.length > 0 ? part : whole;
    };
    let performance = await rehearse();
    if (!signal.aborted) follow = async () => void (performance = await rehearse());
    return () => ({ ...usePlayback.getState(), performance, speed: usePiece.getState().score.tempo / BASE_TEMPO });
  });
}

/** Plays a passage once, in all voices, of the piece or of a score that is only on offer. */
export async function audition(score: Score, span: Span): Promise<void> {
  stop();
  await start(async ({ cutTo, perform }) => {
    const performance = cutTo(perform(score), span);
    return () => ({ ...usePlayback.getState(), performance, speed: 1, loop: false, mix: USUAL_MIX });
  });
}

async function start(prepare: (audio: Audio, signal: AbortSignal) => Promise<() => Playing>): Promise<void> {
  unlockSound();
  const playing = new AbortController();
  follow = null;
  usePlayback.setState({ playing });
  try {
    const audio = await player();
    const wanted = await prepare(audio, playing.signal);
    if (wanted().performance.sounds.length === 0) say({ kind: "info", text: "There are no notes to play here." });
    else await audio.play(wanted, ({ tick, verse }) => usePlayback.setState({ cursor: tick, verse }), playing.signal);
  } catch (error) {
    sayError(error);
  }
  if (!playing.signal.aborted) stop();
}

export function setAllVerses(allVerses: boolean): void {
  usePlayback.setState({ allVerses });
  if (usePlayback.getState().playing) follow?.().catch(sayError);
}

// A piece in keyboard style is heard on the piano, until the user asks for the organ.
usePiece.subscribe(({ score }, { score: before }) => {
  if (choirOf(score).keyboard && !choirOf(before).keyboard) usePlayback.setState({ instrument: "piano" });
});

// A solo on an accompaniment that has gone would leave silence, and no button to end it.
usePiece.subscribe(({ score }, { score: before }) => {
  if (before.accompaniment && !score.accompaniment) setChannel("accompaniment", { mute: false, solo: false });
});

const HEARD = ["choir", "voices", "bars", "fermatas", "dynamics", "breaths", "chords", "accompaniment"] as const;

// The music goes on through an edit, so that a loop can be worked on, unless its place would be lost.
usePiece.subscribe(({ score }, { score: before }) => {
  if (score === before || !usePlayback.getState().playing) return;
  const shifted = !score.accompaniment?.introduction !== !before.accompaniment?.introduction;
  if (!follow || shifted || scoreLength(score) !== scoreLength(before)) stop();
  else if (HEARD.some((field) => score[field] !== before[field])) follow().catch(sayError);
});
