import { givenNote, type Placed } from "../analysis/moment.ts";
import type { Sounding } from "../analysis/slots.ts";
import {
  ALL_VOICES,
  countVoices,
  DESCANT,
  hasChord,
  noteIn,
  type Sonority,
  type VoiceSet,
} from "../analysis/sonority.ts";
import { indexAt } from "../score/score.ts";
import { isExcused } from "./judge.ts";
import type { Rule } from "./rule.ts";
import { FORBIDDEN, type Rulebook, type Ruling } from "./ruling.ts";

export interface Fault {
  readonly rule: Rule;
  /** A hard rule is broken, and nothing excuses it. Anything else is a matter of taste. */
  readonly error: boolean;
  readonly voices: VoiceSet;
  /** The same as `to` for a fault within one sonority. */
  readonly from: Sounding;
  readonly to: Sounding;
}

const VOICE_SETS = Array.from({ length: ALL_VOICES | (1 << DESCANT) }, (_, i) => i + 1);

/** The sonority as if the other voices rested. */
export function only(sonority: Sonority, voices: VoiceSet): Sonority {
  const notes = sonority.notes.map((note, voice) => (voices & (1 << voice) ? note : null));
  const descant = voices & (1 << DESCANT) ? sonority.descant : null;
  return { ...sonority, notes, descant, struck: sonority.struck && only(sonority.struck, voices) };
}

/** Parts the voices that a test blames into one set for each fault. */
function parted(rule: Rule, blamed: VoiceSet, within: (voices: VoiceSet) => VoiceSet): VoiceSet[] {
  if (!blamed || !rule.concerns || countVoices(blamed) <= rule.concerns) return blamed ? [blamed] : [];
  const sets = VOICE_SETS.filter((voices) => (voices & ~blamed) === 0 && countVoices(voices) === rule.concerns);
  return rule.concerns === 1 ? sets : sets.filter(within);
}

/** Every rule that a setting breaks, in the order of singing. The jumps at repeats and endings count as joins. */
export function faultsIn(setting: readonly Sounding[], { rules, limits }: Rulebook): Fault[] {
  const faults: Fault[] = [];
  const chords: Placed[] = [];
  for (const { slot, sonority } of setting)
    chords.push((sonority.struck && chords.at(-1)) || { harmony: sonority.harmony, moment: slot });

  const starts = setting.map(({ slot }) => slot);
  const strikeOf = ({ slot }: Sounding): Sounding =>
    setting[indexAt(starts, chords[indexAt(starts, slot.start)].moment.start)];

  function add(ruling: Ruling, voices: VoiceSet, from: Sounding, to: Sounding): void {
    const excused = isExcused(ruling, voices, from.sonority, to.sonority, limits);
    const { rule, cost } = ruling;
    const line = countVoices(voices) === 1 ? givenNote(from.slot, Math.log2(voices)) : null;
    if (line && rule.unlessLine?.(line)) return;
    const place = rule.liesInFirst?.(from.sonority) ? strikeOf(from) : undefined;
    faults.push({
      rule,
      error: cost === FORBIDDEN && !excused,
      voices,
      from: place ?? (rule.fromChordToChord ? strikeOf(from) : from),
      to: place ?? to,
    });
  }

  function join(i: number, k: number, breath: boolean): void {
    const [from, to] = [setting[i], setting[k]];
    const changes = !to.sonority.struck && hasChord(from.sonority) && hasChord(to.sonority);
    for (const ruling of rules) {
      const { rule } = ruling;
      if (breath && rule.liftedAtBreath) continue;
      if (changes && rule.chords?.(chords[i], chords[k])) {
        add(ruling, ALL_VOICES, from, to);
        continue;
      }
      const blamed = rule.motion?.(from.sonority, to.sonority, limits) ?? 0;
      const within = (voices: VoiceSet): VoiceSet =>
        rule.motion?.(only(from.sonority, voices), only(to.sonority, voices), limits) ?? 0;
      for (const voices of parted(rule, blamed, within)) add(ruling, voices, from, to);
    }
  }

  setting.forEach((here, i) => {
    const { slot, sonority } = here;
    const before: Sonority | undefined = setting[i - 1]?.sonority;
    if (before) join(i - 1, i, slot.afterBreath);
    for (const ruling of rules) {
      const { rule } = ruling;
      if (!sonority.struck && hasChord(sonority) && rule.chord?.(chords[i], limits))
        add(ruling, ALL_VOICES, here, here);
      const blamed = rule.sonority?.(sonority, limits) ?? 0;
      for (const voices of parted(rule, blamed, (set) => rule.sonority?.(only(sonority, set), limits) ?? 0)) {
        // A fault that only lingers while another voice moves has been reported already.
        const moved = [...sonority.notes.keys(), DESCANT].some(
          (voice) => voices & (1 << voice) && noteIn(sonority, voice)?.midi !== (before && noteIn(before, voice)?.midi),
        );
        const lingers = before && sonority.struck && !moved && (voices & ~(rule.sonority?.(before, limits) ?? 0)) === 0;
        if (!lingers) add(ruling, voices, here, here);
      }
    }
    for (const { to, afterBreath } of slot.jumps) {
      const landing = starts[indexAt(starts, to)]?.start === to;
      if (landing) join(i, indexAt(starts, to), afterBreath);
    }
  });
  return faults;
}
