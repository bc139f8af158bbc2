import type { Highs } from "highs";
import { LRUCache } from "lru-cache";
import { slotsOf, type Slot } from "../analysis/slots.ts";
import { choirOf, type Choir } from "../score/choir.ts";
import { pinsOnly } from "../score/note-edits.ts";
import type { Score } from "../score/score.ts";
import type { Costs, FourPartStyle, Style } from "../styles/style.ts";
import { settingsOf } from "../styles/tailor.ts";
import { InputError } from "../theory/input-error.ts";
import { entry } from "../theory/once.ts";
import { highsReady } from "./milp/highs.ts";
import { DEFAULT_TIME_LIMIT, styleFor, type SolveOptions } from "./options.ts";
import { withRoomForWords } from "./realize/words.ts";

/** Times one result after another. */
export interface Clock {
  /** What each result may take. */
  readonly seconds: number;
  readonly deadline: () => number;
  /** The milliseconds that this result took. The next one's time starts now. */
  readonly lap: () => number;
}

/** A piece cut into slots, with what each choice in them costs. */
interface Priced {
  /** Only the pins. */
  readonly score: Score;
  /** The piece as it came, whose unpinned notes may carry words. */
  readonly piece: Score;
  readonly options: SolveOptions;
  readonly style: Style;
  readonly slots: readonly Slot[];
  readonly costs: Costs;
}

/** A piece made ready for the solver. */
export interface Problem extends Priced {
  readonly highs: Highs;
  readonly clock: Clock;
}

/** `spent` is the milliseconds that the first result has already taken. */
function clockOf(seconds: number, spent: number): Clock {
  let started = performance.now() - spent;
  return {
    seconds,
    deadline: () => started + 1000 * seconds,
    lap() {
      const last = started;
      started = performance.now();
      return Number((started - last).toFixed(1));
    },
  };
}

const recentStyles = new LRUCache<string, Style>({ max: 8 });

/** The same settings give the same object, by which the voicings of earlier solves are found again. */
function steadyStyle(options: SolveOptions, choir: Choir): Style {
  const style = styleFor(options, choir);
  return entry(recentStyles, JSON.stringify([choir, { ...options, timeLimit: undefined }]), () => style);
}

async function priced(piece: Score, options: SolveOptions, style: Style): Promise<Priced> {
  const score = pinsOnly(piece);
  const refusal = [...score.bars, ...score.keys].map(({ key }) => style.refuses(key)).find(Boolean);
  if (refusal) throw new InputError(refusal);
  const slots = slotsOf(withRoomForWords(score, piece), style.pace, style.texture);
  if (slots.length === 0) throw new InputError("There is nothing to harmonize: the piece has only rests.");
  return { score, piece, options, style, slots, costs: await style.costsFor(slots) };
}

/** For work that needs no HiGHS. */
export async function pricedPiece(piece: Score, given: SolveOptions): Promise<Priced> {
  const options = settingsOf(piece, given);
  return priced(piece, options, steadyStyle(options, choirOf(piece)));
}

/** `chosen` stands in for the style that the settings name, as when weights are being fitted. */
export async function problemOf(piece: Score, given: SolveOptions = {}, chosen?: FourPartStyle): Promise<Problem> {
  const options = settingsOf(piece, given);
  const style = chosen ? styleFor(options, choirOf(piece), chosen) : steadyStyle(options, choirOf(piece));
  // The piece is priced while HiGHS is compiled on another thread. No loading counts as time for the result.
  async function timed(): Promise<[Priced, number]> {
    await style.load?.();
    const started = performance.now();
    return [await priced(piece, options, style), performance.now() - started];
  }
  const [highs, [ready, spent]] = await Promise.all([highsReady(), timed()]);
  return { ...ready, highs, clock: clockOf(options.timeLimit ?? DEFAULT_TIME_LIMIT, spent) };
}
