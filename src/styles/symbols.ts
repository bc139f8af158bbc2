import { hasSeventhAt } from "../analysis/harmony.ts";
import type { Placed } from "../analysis/moment.ts";
import type { Roles } from "../analysis/roles.ts";
import { countVoices, voicesOn, type Sonority } from "../analysis/sonority.ts";
import { Strength } from "../score/meter.ts";
import { needsOf, SEVENTH, type Need } from "../theory/chord.ts";
import type { ChordCosts } from "./style.ts";

// A lead sheet is taken at its word, in any style. Its chords are settled, so only their basses and voicings are priced.

/** By the member in the bass, where the symbol names none: as the chord arrives, and later while it lasts. */
const BASSES = { arriving: [0, 170, 330, 330], later: [0, 35, 130, 130] };
const PRICES = {
  /** The last chord stands on its root if it possibly can. */
  closingInversion: 400,
  /** Singing the chord anew between the beats, where it could be held. */
  fussyChange: 110,
  /** A semitone or a minor ninth under the tune, as the chord is struck and as the tune passes. */
  grating: { struck: 110, held: 35 },
  /** An upper voice on a bass note that is not of the chord. */
  doubledForeignBass: 80,
};
/** For each degree that no voice sings. What tells a symbol from its plain triad comes before its root. */
const UNSOUNDED: Readonly<Record<Need, number>> = {
  third: 380,
  seventh: 330,
  altered: 300,
  root: 150,
  highest: 260,
  fifth: 15,
  added: 10,
};

function symbolCost({ harmony, moment }: Placed): number {
  const { pinnedChord, start, strength, closes, opens } = moment;
  const arriving = pinnedChord?.start === start || opens !== null;
  const fussy = !arriving && strength < Strength.Beat ? PRICES.fussyChange : 0;
  if (harmony.symbol?.hasBass || harmony.bass === harmony.root) return fussy;
  const inverted = BASSES[arriving ? "arriving" : "later"][harmony.numeral.inversion];
  return fussy + inverted + (closes === "piece" ? PRICES.closingInversion : 0);
}

export function withSymbols(costs: ChordCosts): ChordCosts {
  return {
    chord: (placed) => (placed.harmony.symbol ? symbolCost(placed) : costs.chord(placed)),
    hold: (held, moment) => (held.harmony.symbol ? 0 : costs.hold(held, moment)),
    progression: (from, to) => (from.harmony.symbol || to.harmony.symbol ? 0 : costs.progression(from, to)),
  };
}

/** What a voicing of a symbol leaves unsaid. */
export function unsoundedCost(sonority: Sonority): number {
  const { harmony } = sonority;
  const unsounded = needsOf(harmony).reduce(
    (sum, need, member) => sum + (voicesOn(sonority, member) ? 0 : UNSOUNDED[need]),
    0,
  );
  const foreignBass =
    harmony.symbol?.hasBass &&
    harmony.numeral.inversion >= SEVENTH &&
    !hasSeventhAt(harmony, harmony.numeral.inversion);
  return (
    unsounded +
    (foreignBass && countVoices(voicesOn(sonority, harmony.numeral.inversion)) > 1 ? PRICES.doubledForeignBass : 0)
  );
}

/** The other voices keep out of the tune's way. */
export function gratingCost({ notes, struck }: Sonority, { melody }: Roles): number {
  const tune = notes[melody]?.midi;
  const grates =
    tune !== undefined && notes.some((note) => note && (Math.abs(tune - note.midi) === 1 || tune - note.midi === 13));
  return grates ? PRICES.grating[struck ? "held" : "struck"] : 0;
}
