import { readText, withTypedPins, type TypedScore } from "../formats/text.ts";
import { chosenChoir, prepared, type HarmonizeOptions } from "../harmonize/prepare.ts";
import { setKey, setMeter } from "../score/bar-edits.ts";
import { choirOf, voicesOf } from "../score/choir.ts";
import { sameSingers } from "../score/choirs.ts";
import { parseMeter } from "../score/meter.ts";
import { pinsOnly } from "../score/note-edits.ts";
import type { Score } from "../score/score.ts";
import type { Settings } from "../score/settings.ts";
import { VOICE_IDS, type Voice } from "../score/voice.ts";
import type { SolveOptions } from "../solver/options.ts";
import { attempt, InputError } from "../theory/input-error.ts";
import { parseKey } from "../theory/key.ts";
import type { Say } from "./batch.ts";
import { readScore } from "./files.ts";
import { forVoicesOf, voiceIn } from "./settings-flags.ts";

export interface PieceFlags extends TypedScore {
  readonly style?: Settings["style"];
  readonly bars?: string;
}

interface Piece {
  readonly score: Score;
  readonly options: SolveOptions;
}

/** A file with the voices that are to be kept, in the key and meter that the flags give. */
async function open(file: string, flags: PieceFlags, named: readonly Voice[] | undefined, say: Say): Promise<Score> {
  const { notices, score: opened } = await readScore(file);
  notices.forEach((notice) => say(notice));
  const present = voicesOf(opened).filter((voice) => opened.voices[voice].length > 0);
  const keep = named?.map((voice) => {
    const own = attempt(() => voiceIn(choirOf(opened), voice, "--keep"));
    if (own && present.includes(own)) return own;
    throw new InputError(`--keep names the ${voice}, but the file has only: ${present.join(", ")}.`);
  });
  let score = keep ? pinsOnly(opened, keep) : opened;
  if (flags.key !== undefined) score = setKey(score, parseKey(flags.key));
  if (flags.meter !== undefined) score = setMeter(score, parseMeter(flags.meter));
  return score;
}

/** The piece to harmonize, from a file or from typed pins, for its choir and in its key. */
export async function pieceFor(
  file: string | null,
  flags: PieceFlags,
  asked: HarmonizeOptions,
  keep: readonly Voice[] | undefined,
  say: Say,
): Promise<Piece> {
  // The Article style has only major keys, so detecting a minor one would only refuse the pins.
  const key = flags.key ?? (flags.style === "article" ? "C" : undefined);
  const tell = ({ said }: { said: string }): void => say(said);
  const source = file === null ? readText({ ...flags, key }, undefined, tell) : await open(file, flags, keep, say);

  const [from, to] = [choirOf(source), chosenChoir(choirOf(source), asked)];
  const options = forVoicesOf(to, asked);
  if (flags.bars !== undefined && !(sameSingers(from, to) && from.melody === to.melody))
    throw new InputError(
      "--bars sets some bars anew for the file's own choir. Change the choir first, in a run of its own.",
    );

  // Pins that are typed beside a file are for the new choir, and in the old key.
  const untyped = file !== null && !VOICE_IDS.some((voice) => flags[voice]) && !flags.chords;
  const moved = prepared(source, untyped ? options : { ...options, transpose: undefined });
  moved.notices.forEach((notice) => say(notice));
  const pins = file === null || flags.bars !== undefined ? moved.score : pinsOnly(moved.score);
  if (untyped) return { score: pins, options: moved.options };
  const { transpose, ranges } = options;
  const typed = file === null ? pins : withTypedPins(pins, flags, tell);
  return { score: prepared(typed, { transpose, ranges }).score, options: moved.options };
}
