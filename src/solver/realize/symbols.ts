import { sameChord, standsIn, type Harmony } from "../../analysis/harmony.ts";
import type { Reading } from "../../analysis/local-keys.ts";
import type { Sounding } from "../../analysis/slots.ts";
import { chordMark } from "../../score/local-key.ts";
import { endOf, indexAt, type ChordMark, type Score } from "../../score/score.ts";
import { symbolOf } from "../../theory/chord-symbol.ts";
import { sameKey } from "../../theory/key.ts";
import { numeralText } from "../../theory/numeral.ts";
import { oncePer } from "../../theory/once.ts";
import { plainAccidentals } from "../../theory/pitch.ts";

/** A player is told the chord, and not which of its notes the choir has at the bottom. */
const bareSymbol = oncePer(({ numeral, label, key }: Harmony): string =>
  plainAccidentals(symbolOf(numeral.name ? label : numeralText({ ...numeral, inversion: 0 }), key)),
);

/**
 * The solver's chords as a row of symbols. Each is named once, through rests and whatever the bass does, and again only
 * where a seventh turns it into a dominant, or the singers arrive by a jump.
 */
export function symbolsOf(score: Score, setting: readonly (Sounding & Reading)[]): ChordMark[] {
  const chart: ChordMark[] = [];
  let named: Harmony | null = null;
  for (const { slot, sonority, numeral, key } of setting) {
    if (slot.pinnedChord) continue;
    const { harmony } = sonority;
    const last = chart.at(-1);
    const pin: ChordMark | undefined = score.chords[indexAt(score.chords, slot.start)];
    const unbroken = last && !slot.landing && !(pin && pin.start > last.start);
    const turnsDominant: boolean =
      named?.leadingTone === null && harmony.leadingTone !== null && !standsIn(harmony, named);
    if (unbroken && named && sameKey(named.key, key) && sameChord(named, harmony) && !turnsDominant) {
      // A few voices may sing the seventh only when they have one to spare.
      if (!standsIn(harmony, named)) named = harmony;
      chart[chart.length - 1] = { ...last, length: endOf(slot) - last.start, symbol: bareSymbol(named) };
    } else {
      named = harmony;
      chart.push({ ...chordMark(score, slot, numeral, key, false), symbol: bareSymbol(harmony) });
    }
  }
  return chart;
}
