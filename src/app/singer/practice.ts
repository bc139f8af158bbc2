import * as v from "valibot";
import { create } from "zustand";
import { cutTo, startingAt } from "../../audio/cut.ts";
import { mixFor, USUAL_MIX } from "../../audio/mix.ts";
import { perform, type Cue, type Performance } from "../../audio/performance.ts";
import type { Playing } from "../../audio/player.ts";
import { INSTRUMENT_NAMES } from "../../audio/samples.ts";
import { unlockSound } from "../../audio/unlock.ts";
import { choirOf, type Part } from "../../score/choir.ts";
import { endOf, indexAt } from "../../score/score.ts";
import { VOICE_IDS } from "../../score/voice.ts";
import { messageOf } from "../../theory/input-error.ts";
import { midiOf, type Pitch } from "../../theory/pitch.ts";
import { remembered } from "../state/remembered.ts";
import type { Piece } from "./piece.ts";

const CHOICES = v.object({
  voice: v.nullable(v.picklist(VOICE_IDS)),
  focus: v.picklist(["even", "loud", "alone", "without"]),
  /** All parts are shown. */
  whole: v.boolean(),
  instrument: v.picklist(INSTRUMENT_NAMES),
});
export type Choices = v.InferOutput<typeof CHOICES>;

/** What a singer keeps from one piece to the next. */
export const useChoices = remembered<Choices>("singer", CHOICES, {
  voice: null,
  focus: "loud",
  whole: true,
  instrument: "piano",
});

interface Practice {
  /** The one that is shown. */
  readonly verse: number;
  /** The later verses follow it. */
  readonly allVerses: boolean;
  /** Where playing starts, and what a loop repeats. */
  readonly phrase: number;
  readonly loop: boolean;
  /** Of the written tempo, in percent. */
  readonly speed: number;
  readonly playing: AbortController | null;
  readonly cue: Cue | null;
  readonly trouble: string | null;
}

const AT_FIRST: Practice = {
  verse: 1,
  allVerses: false,
  phrase: 0,
  loop: false,
  speed: 100,
  playing: null,
  cue: null,
  trouble: null,
};

export const usePractice = create<Practice>(() => AT_FIRST);

/** In seconds: long enough to hum along. */
const FIRST_NOTE = 1.8;

/** Tone.js must not start before the first tap. */
const player = (): Promise<typeof import("../../audio/player.ts")> => import("../../audio/player.ts");

/** The remembered part, if this piece has it. */
export function ownPart({ parts }: Piece, { voice }: Choices): Part | undefined {
  return parts.length === 1 ? parts[0] : parts.find((part) => part.voice === voice);
}

export function phraseAt({ phrases }: Piece, time: number): number {
  return Math.max(indexAt(phrases, time), 0);
}

/** The note with which a part enters a phrase, or its next one if it rests there. */
export function firstPitch({ score, phrases }: Piece, { voice }: Part, phrase: number): Pitch | undefined {
  const start = phrase > 0 ? phrases[phrase].start : -Infinity;
  return score.voices[voice].find((note) => note.pitch && endOf(note) > start)?.pitch ?? undefined;
}

function performanceOf({ score, verses, phrases }: Piece, { verse, allVerses, phrase, loop }: Practice): Performance {
  const sung = perform(score, { verses: allVerses && !loop ? verses.slice(verse - 1) : [verse] });
  // A phrase under an ending may belong to another verse only.
  const whole = sung.cues.some(({ tick }) => tick === phrases[phrase].start) ? sung : perform(score);
  if (loop) return cutTo(whole, phrases[phrase]);
  return phrase === 0 ? sung : startingAt(whole, phrases[phrase].start);
}

export function pause(): void {
  usePractice.getState().playing?.abort();
  usePractice.setState({ playing: null, cue: null });
}

export function startOver(): void {
  pause();
  usePractice.setState(AT_FIRST);
}

/** A phone's screen would otherwise go dark under the singer's eyes. */
function keepAwake(signal: AbortSignal): void {
  navigator.wakeLock?.request().then(
    (lock) => (signal.aborted ? lock.release() : signal.addEventListener("abort", () => void lock.release())),
    () => undefined,
  );
}

export async function play(piece: Piece): Promise<void> {
  pause();
  unlockSound();
  const playing = new AbortController();
  usePractice.setState({ playing, trouble: null });
  keepAwake(playing.signal);
  const begun = usePractice.getState();
  let [choices, mix] = [null as Choices | null, USUAL_MIX];
  const follow = (cue: Cue): void => {
    const verse = begun.allVerses && !begun.loop && cue.verse > 0 ? cue.verse : usePractice.getState().verse;
    usePractice.setState({ cue, verse, phrase: begun.loop ? begun.phrase : phraseAt(piece, cue.tick) });
  };
  try {
    const performance = performanceOf(piece, begun);
    const wanted = (): Playing => {
      // The player takes a new object for a new mix.
      if (choices !== useChoices.getState()) {
        choices = useChoices.getState();
        const part = ownPart(piece, choices);
        mix = part && choices.focus !== "even" ? mixFor(choirOf(piece.score), part.voice, choices.focus) : USUAL_MIX;
      }
      const speed = usePractice.getState().speed / 100;
      return { performance, speed, loop: begun.loop, mix, instrument: choices.instrument };
    };
    await (await player()).play(wanted, follow, playing.signal);
    if (!playing.signal.aborted) usePractice.setState({ phrase: 0, ...(begun.allVerses && { verse: 1 }) });
  } catch (error) {
    usePractice.setState({ trouble: messageOf(error) });
  }
  if (!playing.signal.aborted) pause();
}

/** Goes to another place or way of playing. Music that was playing goes on from there. */
export function goTo(piece: Piece, change: Partial<Pick<Practice, "verse" | "allVerses" | "phrase" | "loop">>): void {
  usePractice.setState(change);
  if (usePractice.getState().playing) void play(piece);
}

export async function giveNote(pitch: Pitch): Promise<void> {
  pause();
  unlockSound();
  try {
    await (await player()).soundPitch(midiOf(pitch), useChoices.getState().instrument, undefined, FIRST_NOTE);
    usePractice.setState({ trouble: null });
  } catch (error) {
    usePractice.setState({ trouble: messageOf(error) });
  }
}
