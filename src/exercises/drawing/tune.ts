import { hasSeventhAt, sameChord, type Harmony } from "../../analysis/harmony.ts";
import { AUGMENTED_FOURTH, AUGMENTED_UNISON, PERFECT_FIFTH } from "../../theory/interval.ts";
import { midiOf, staffStepOf, toneOf, type Pitch } from "../../theory/pitch.ts";
import { pitchesOn } from "../pitches.ts";
import type { Dice } from "./dice.ts";

// The solver's smoothest soprano is a dull one, so the tune is drawn first, against the bass that the numerals fix.

/** D4 to F5: inside the soprano's range, and high enough to leave room for the alto. */
const COMPASS = [62, 77] as const;
/** By the steps that the tune moves: a repeated note, a step, a third, a fourth and a fifth. */
const MOVES = [4, 0, 3, 6, 10];
/** An octave with the bass is a bare sound inside a phrase. */
const BARE = 3;
/** Added to each note by chance, so that one progression has many tunes. */
const WHIMS = [0, 1, 2, 3, 4];

const FEWEST_PITCHES = 4;
const MOST_LEAPS = 0.35;

interface Sung {
  readonly pitch: Pitch;
  readonly chord: Harmony;
}

function isTense({ pitch, chord }: Sung): boolean {
  return toneOf(pitch) === chord.leadingTone || hasSeventhAt(chord, chord.tones.indexOf(toneOf(pitch)));
}

/** Whether the outer voices keep the rules, in whichever octave the bass will lie. */
function mayFollow(from: Sung, to: Sung): boolean {
  const [tone, next] = [from, to].map(({ pitch }) => toneOf(pitch));
  const steps = staffStepOf(to.pitch) - staffStepOf(from.pitch);
  const perfect = [0, PERFECT_FIFTH].includes(next - to.chord.bass);
  if (Math.abs(steps) >= MOVES.length || (steps !== 0 && Math.abs(next - tone) >= AUGMENTED_FOURTH)) return false;
  if (sameChord(from.chord, to.chord) && !isTense(from))
    return !perfect || next - to.chord.bass !== tone - from.chord.bass || steps === 0;
  if (perfect && (Math.abs(steps) > 1 || (next !== tone && next - to.chord.bass === tone - from.chord.bass)))
    return false;
  if (to.chord.tones.some((own) => Math.abs(own - tone) === AUGMENTED_UNISON) && Math.abs(steps) > 1) return false;
  if (isTense(from)) return next === tone ? steps === 0 : steps === (tone === from.chord.leadingTone ? 1 : -1);
  if (from.chord.sixFour && to.chord.root === from.chord.bass) return steps === -1 || tone === from.chord.bass;
  return Math.abs(steps) <= 1 || !(from.chord.sixFour || to.chord.sixFour || isTense(to));
}

/** It goes somewhere, mostly by step, stays on no note three times, and turns back after a wide leap. */
function isTuneful(tune: readonly Pitch[]): boolean {
  const moves = tune.slice(1).map((pitch, i) => staffStepOf(pitch) - staffStepOf(tune[i]));
  return (
    new Set(tune.map(midiOf)).size >= FEWEST_PITCHES &&
    moves.every((move, i) => (move === 0 ? moves[i - 1] !== 0 : Math.abs(move) < 3 || move * moves[i + 1] < 0)) &&
    moves.filter((move) => Math.abs(move) > 1).length <= MOST_LEAPS * moves.length
  );
}

interface Path extends Sung {
  readonly tune: readonly Pitch[];
  readonly cost: number;
}

/** A note for each chord, stepping to the tonic at the end: a perfect authentic cadence. Null if chance gave no good one. */
export function drawTune(chords: readonly Harmony[], dice: Dice): readonly Pitch[] | null {
  const cheapest = (paths: Path[]): Path[] => paths.sort((a, b) => a.cost - b.cost).slice(0, 1);
  let paths: Path[] = [];
  for (const [i, chord] of chords.entries()) {
    const last = i === chords.length - 1;
    const before = paths;
    paths = pitchesOn(last ? [chord.root] : chord.tones, ...COMPASS).flatMap((pitch) => {
      const here = { pitch, chord };
      const doubles = toneOf(pitch) === chord.bass;
      if (doubles && (isTense(here) || chord.numeral.seventh || chord.numeral.name)) return [];
      const own = dice.pick(WHIMS) + (doubles && i > 0 ? BARE : 0);
      if (i === 0) return { ...here, tune: [pitch], cost: own };
      const ways = before.flatMap((from) => {
        const steps = Math.abs(staffStepOf(pitch) - staffStepOf(from.pitch));
        if (!mayFollow(from, here) || (last && steps !== 1)) return [];
        return { ...here, tune: [...from.tune, pitch], cost: from.cost + own + MOVES[steps] };
      });
      return cheapest(ways);
    });
  }
  const [best] = cheapest(paths.filter(({ tune }) => isTuneful(tune)));
  return best?.tune ?? null;
}
