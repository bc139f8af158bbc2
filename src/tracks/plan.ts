import type { InstrumentName } from "../audio/instruments.ts";
import { HAIR, perform, type Performance } from "../audio/performance.ts";
import { checkRecordable } from "../audio/render.ts";
import { versesOf } from "../audio/verses.ts";
import { fileName } from "../formats/file-name.ts";
import { choirOf, partOf, voiceLabel, voicesOf } from "../score/choir.ts";
import { openingAt } from "../score/expression.ts";
import { MAX_TEMPO, MIN_TEMPO } from "../score/limits.ts";
import type { Score } from "../score/score.ts";
import type { Voice } from "../score/voice.ts";
import { InputError } from "../theory/input-error.ts";
import { countIn, type Click } from "./count-in.ts";
import type { Tags } from "./tags.ts";

/** Each but the last gives a track for every part. */
export const TRACK_KINDS = ["loud", "alone", "without", "ear", "all"] as const;
export type TrackKind = (typeof TRACK_KINDS)[number];

export const USUAL_KINDS: readonly TrackKind[] = ["loud", "all"];

export interface TrackOptions {
  readonly kinds?: readonly TrackKind[];
  /** All the choir's, by default. */
  readonly voices?: readonly Voice[];
  /** All, by default. */
  readonly verses?: readonly number[];
  /** Quarter notes a minute at the start. Changes of tempo stay in proportion. */
  readonly tempo?: number;
  readonly sound?: InstrumentName;
}

export type Focused = { readonly kind: "all" } | { readonly kind: Exclude<TrackKind, "all">; readonly voice: Voice };
export type Track = Focused & { readonly file: string; readonly tags: Tags };

/** What is to be recorded, as plain data. */
export interface TrackPlan {
  readonly sound: InstrumentName;
  readonly performance: Performance;
  readonly clicks: readonly Click[];
  readonly tracks: readonly Track[];
}

const MOST_MINUTES = 60;
/** Of a part's name, so that the kind of track still shows in a file's. */
const MOST_LETTERS = 30;
const KIND_NAMES = { loud: "loud", alone: "alone", without: "left out", ear: "in the left ear" };

function checkOptions(score: Score, { kinds, voices, verses, tempo }: Required<TrackOptions>): void {
  if (kinds.length === 0) throw new InputError("Choose at least one kind of track.");
  if (voices.length === 0 && !kinds.includes("all")) throw new InputError("Choose at least one part.");
  if (verses.length === 0) throw new InputError("Choose at least one verse.");
  const known = versesOf(score);
  const unknown = verses.find((verse) => !known.includes(verse));
  if (unknown !== undefined) throw new InputError(`There is no verse ${unknown}. The piece has ${known.length}.`);
  if (tempo !== score.tempo && !(tempo >= MIN_TEMPO && tempo <= MAX_TEMPO)) {
    throw new InputError(`The tempo must be from ${MIN_TEMPO} to ${MAX_TEMPO} quarter notes a minute.`);
  }
  for (const voice of voices) partOf(choirOf(score), voice);
}

/** A part with nothing beside it has no one to be louder than, and no one to sing on without it. */
function focusesOf({ choir, sounds }: Performance, voices: readonly Voice[], kinds: readonly TrackKind[]): Focused[] {
  const silent = voices.find((voice) => !sounds.some((sound) => sound.voice === voice));
  if (silent && kinds.some((kind) => kind !== "all")) {
    throw new InputError(`The ${voiceLabel(choir, silent)} has no notes yet. Harmonize the piece first.`);
  }
  const [{ voice: first }] = sounds;
  if (first !== "accompaniment" && sounds.every(({ voice }) => voice === first)) {
    if (kinds.some((kind) => kind !== "without")) return [{ kind: "alone", voice: first }];
    throw new InputError(`Without the ${voiceLabel(choir, first)} there is nothing to hear. Add an accompaniment.`);
  }
  const chosen = TRACK_KINDS.filter((kind) => kinds.includes(kind));
  const ofParts = voicesOf({ choir })
    .filter((voice) => voices.includes(voice))
    .flatMap((voice) => chosen.flatMap((kind) => (kind === "all" ? [] : { kind, voice })));
  return kinds.includes("all") ? [...ofParts, { kind: "all" }] : ofParts;
}

/** The tracks of a score as performed. Throws if the options do not suit it. */
export function planTracks(score: Score, options: TrackOptions = {}): TrackPlan {
  const { kinds = USUAL_KINDS, voices = voicesOf(score), verses = versesOf(score) } = options;
  const { tempo = score.tempo, sound = "piano" } = options;
  checkOptions(score, { kinds, voices, verses, tempo, sound });
  const paced = openingAt(score, tempo);
  const performance = perform(paced, { verses });
  checkRecordable(performance, MOST_MINUTES);
  const entry = performance.cues.findLast(({ time }) => time < performance.sounds[0].time + HAIR)?.tick ?? 0;

  const remarks = [
    ...(verses.length < versesOf(score).length ? [`verse${verses.length > 1 ? "s" : ""} ${verses.join(", ")}`] : []),
    ...(tempo === score.tempo ? [] : [`tempo ${Math.round(tempo)}`]),
  ];
  const album = score.title.trim() || "Untitled";
  const tracks = focusesOf(performance, voices, kinds).map((focus, i, all): Track => {
    const part = focus.kind === "all" ? [] : [...partOf(choirOf(score), focus.voice).name].slice(0, MOST_LETTERS);
    const what = focus.kind === "all" ? "All parts" : `${part.join("")} ${KIND_NAMES[focus.kind]}`;
    const title = `${what} - ${album}${remarks.length > 0 ? ` (${remarks.join(", ")})` : ""}`;
    const number = `${i + 1}`.padStart(`${all.length}`.length, "0");
    const tags = { title, album, composer: score.composer, track: `${i + 1}/${all.length}`, tempo };
    return { ...focus, file: fileName(`${number} ${title}`, "mp3"), tags };
  });
  return { sound, performance, clicks: countIn(paced, entry), tracks };
}
