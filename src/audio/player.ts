import {
  Compressor,
  Gain,
  getContext,
  immediate,
  setContext,
  start,
  ToneAudioBuffer,
  ToneBufferSource,
  type InputNode,
} from "tone";
import { entry, oncePer } from "../theory/once.ts";
import {
  heldFor,
  nearestSample,
  playedBy,
  speedFor,
  type Band,
  type Instrument,
  type InstrumentName,
  type Sample,
} from "./instruments.ts";
import { loadBand, loadInstrument } from "./loading.ts";
import { gainOf, type Mix, type Performer } from "./mix.ts";
import type { Cue, Sound } from "./performance.ts";
import { Sequencer, type Programme } from "./sequencer.ts";
import { sharedContext } from "./unlock.ts";

const shared = sharedContext();
if (shared) setContext(shared, true);

export interface Playing extends Programme {
  readonly mix: Mix;
  readonly instrument: InstrumentName;
}

/** In seconds. Long enough to ride out a redraw, and short enough that a change of tempo is heard at once. */
const LOOK_AHEAD = 0.3;
const LEAD_IN = 0.08;
const FADE = 0.05;
const TICK = 0.025;
const PATIENCE_MS = 5000;

let speakers: InputNode | undefined;

/** Everything passes one limiter, so that no mix can clip. Tone's own has too soft a knee to hold a peak. */
async function openSpeakers(): Promise<InputNode> {
  // With no device to play on, a browser leaves the request unanswered.
  await Promise.race([start(), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  if (getContext().state !== "running") {
    throw new Error("The browser did not start the sound. Check that speakers are connected, and press Play again.");
  }
  return (speakers ??= new Compressor({ threshold: -8, knee: 0, ratio: 20, attack: 0, release: 0.15 }).toDestination());
}

const bufferOf = oncePer(({ data, rate }: Sample): ToneAudioBuffer => {
  const buffer = getContext().createBuffer(1, data.length, rate);
  buffer.getChannelData(0).set(data);
  return new ToneAudioBuffer(buffer);
});

function strike(
  instrument: Instrument,
  { midi, level, repeated }: Pick<Sound, "midi" | "level" | "repeated">,
  to: InputNode,
  time: number,
): (time: number) => void {
  const { attack, release, gain } = instrument;
  const sample = nearestSample(instrument, midi);
  const { loopStart, data, rate } = sample;
  const source = new ToneBufferSource({
    url: bufferOf(sample),
    playbackRate: speedFor(sample, midi),
    ...(loopStart !== undefined && { loop: true, loopStart: loopStart / rate, loopEnd: data.length / rate }),
    fadeIn: attack,
    fadeOut: release,
    curve: "exponential",
    // Tone disposes of a source only if someone listens for its end.
    onended: () => undefined,
  });
  source.connect(to).start(time, 0, undefined, level * gain);
  return (end) => void (source.disposed || source.stop(time + heldFor(instrument, end - time, repeated)));
}

/** Sounds one pitch, as when a note is placed or given, unless it is `stale` by the time that the sound has loaded. */
export async function soundPitch(
  midi: number,
  name: InstrumentName,
  stale = (): boolean => false,
  seconds = 0.4,
): Promise<void> {
  const [instrument, to] = await Promise.all([loadInstrument(name), openSpeakers()]);
  if (!stale()) strike(instrument, { midi, level: 1 }, to, immediate())(immediate() + seconds);
}

/**
 * Plays until the end, or until `signal` aborts. `playing` is asked again all the time, so tempo, loop, mix and
 * instrument follow it. `onCue` hears of each new place in the score as it is heard.
 */
export async function play(playing: () => Playing, onCue: (cue: Cue) => void, signal: AbortSignal): Promise<void> {
  let asked = playing();
  const [first, to] = await Promise.all([loadBand(asked.instrument, asked.performance), openSpeakers()]);
  if (signal.aborted) return;
  let band: Band = first;
  let [mix, choir] = [playing().mix, playing().performance.choir];
  // The choir may change while it plays, so a voice gets its channel with its first note.
  const channels = new Map<Performer, Gain>();
  const channelFor = (voice: Performer): Gain =>
    entry(channels, voice, (): Gain => new Gain(gainOf(mix, choir, voice)).connect(to));
  const cues: { cue: Cue; time: number }[] = [];
  const sequencer = new Sequencer(
    immediate() + LEAD_IN,
    (sound, time) => strike(playedBy(band, sound.voice), sound, channelFor(sound.voice), time),
    (cue, time) => cues.push({ cue, time }),
  );
  // Tone's clock ticks in a worker, so it keeps time in a hidden tab.
  const context = Object.assign(getContext(), { updateInterval: TICK });

  return new Promise((resolve, reject) => {
    function step(): void {
      const [now, wanted] = [immediate(), playing()];
      if (wanted.instrument !== asked.instrument || wanted.performance !== asked.performance) {
        asked = wanted;
        loadBand(wanted.instrument, wanted.performance).then((ready) => asked === wanted && (band = ready), fail);
      }
      if (wanted.mix !== mix || wanted.performance.choir !== choir) {
        [mix, choir] = [wanted.mix, wanted.performance.choir];
        for (const [voice, { gain }] of channels) gain.rampTo(gainOf(mix, choir, voice), FADE, now);
      }
      sequencer.advance(now, now + LOOK_AHEAD, wanted);
      const heard = cues.splice(0, cues.findLastIndex(({ time }) => time <= now) + 1).at(-1);
      if (heard) onCue(heard.cue);
      if (sequencer.endsAt !== null && now > sequencer.endsAt + band.voices.release) stop();
    }
    function stop(): void {
      signal.removeEventListener("abort", stop);
      context.off("tick", step);
      sequencer.stop(immediate());
      // Notes that are scheduled and not yet heard fall silent with their channel.
      for (const channel of channels.values()) {
        channel.gain.rampTo(0, FADE, immediate());
        setTimeout(() => channel.dispose(), 4000 * FADE);
      }
      resolve();
    }
    function fail(error: unknown): void {
      reject(error);
      if (!signal.aborted) stop();
    }
    signal.addEventListener("abort", stop);
    context.on("tick", step);
    step();
  });
}
