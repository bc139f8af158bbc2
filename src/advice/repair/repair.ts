import type { Ear } from "../../analysis/analyse.ts";
import { givenNote } from "../../analysis/moment.ts";
import type { Sounding } from "../../analysis/slots.ts";
import { countVoices, NO_VOICES } from "../../analysis/sonority.ts";
import type { Vertical } from "../../analysis/verticals.ts";
import type { Rule } from "../../rules/rule.ts";
import { harmonyVoicesOf } from "../../score/choir.ts";
import { mapVoices, overlaps, spanAt, type Score, type Span } from "../../score/score.ts";
import type { Settings } from "../../score/settings.ts";
import type { Voice } from "../../score/voice.ts";
import { earOf } from "../../styles/ear.ts";
import type { Style } from "../../styles/style.ts";
import { checkerOf } from "../../styles/standard.ts";
import { samePitch, type Pitch } from "../../theory/pitch.ts";
import { check, type Analysis } from "../check.ts";
import type { Finding } from "../findings.ts";
import { hear } from "../hear.ts";
import { fewestChanges } from "./fewest-changes.ts";

export interface Change extends Span {
  readonly voice: Voice;
  readonly from: Pitch;
  readonly to: Pitch;
}

export interface Repair {
  readonly score: Score;
  readonly changes: readonly Change[];
  /** Errors that no change to the other voices can mend. */
  readonly left: readonly Finding[];
  readonly analysis: Analysis;
}

/** An ear that is deaf to faults which lie wholly in the kept voices, since no search would mend them. */
function earFor(style: Style, free: number): Ear {
  const mendable = (voices: number): number => (voices & free ? voices : 0);
  const deaf = (rule: Rule): Rule => {
    const { sonority, motion } = rule;
    return {
      ...rule,
      sonority: sonority && ((...own) => mendable(sonority(...own))),
      motion: motion && ((...own) => mendable(motion(...own))),
    };
  };
  return earOf({
    ...style,
    rules: style.rules.map((ruling) => (ruling.rule.ofLine ? { ...ruling, rule: deaf(ruling.rule) } : ruling)),
  });
}

/**
 * Mends a setting's errors by changing the pitch of as few notes as keep its chords, and none in the voices to keep or in
 * a descant. `onDraft` hears first of the best repair that changes one note at a time, which is far quicker to find.
 */
export function repair(
  score: Score,
  keep: readonly Voice[],
  settings: Settings = {},
  onDraft?: (draft: Repair) => void,
): Repair {
  const style = checkerOf(score, settings);
  const singers = harmonyVoicesOf(score);
  const free = singers.reduce((voices, voice, i) => (keep.includes(voice) ? voices : voices | (1 << i)), NO_VOICES);
  const { verticals, setting } = hear(score, style);
  const judges = { style, ear: earFor(style, free) };
  const changing = (atOnce: number): Repair =>
    applied(score, settings, verticals, fewestChanges(verticals, setting, { voices: free, atOnce }, judges));
  if (onDraft && countVoices(free) > 1) onDraft(changing(1));
  return changing(Infinity);
}

function applied(
  score: Score,
  settings: Settings,
  verticals: readonly Vertical[],
  mended: readonly Sounding[],
): Repair {
  const singers = harmonyVoicesOf(score);
  const changes = mended.flatMap(({ slot, sonority }) =>
    singers.flatMap((voice, i): Change | [] => {
      const [was, now] = [givenNote(slot, i), sonority.notes[i]];
      if (!was || !now || was.start !== slot.start || samePitch(was.pitch, now.pitch)) return [];
      return { voice, start: was.start, length: was.length, from: was.pitch, to: now.pitch };
    }),
  );
  const voices = mapVoices(score, (voice) => {
    const own = changes.filter((change) => change.voice === voice);
    return score.voices[voice].map((note) => ({ ...note, pitch: spanAt(own, note.start)?.to ?? note.pitch }));
  });
  // The solver's numerals go where they no longer name the chord.
  const outdated = mended
    .filter(({ sonority }, i) => sonority.harmony.sound !== verticals[i].named[0]?.sound)
    .map(({ slot }) => slot);
  const chords = score.chords.filter(
    (chord) =>
      chord.pinned ||
      !changes.some((change) => overlaps(change, chord)) ||
      !outdated.some((slot) => overlaps(slot, chord)),
  );
  const result = changes.length > 0 ? { ...score, voices, chords } : score;
  const analysis = check(result, settings);
  return { score: result, changes, analysis, left: analysis.findings.filter(({ severity }) => severity === "error") };
}
