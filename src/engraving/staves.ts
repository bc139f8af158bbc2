import { choirOf, melodyFirst, namedRangeOf, stavesOf, type Clef } from "../score/choir.ts";
import { wordsVoice } from "../score/lyrics.ts";
import { PIANO_NAME } from "../score/piano.ts";
import type { Piano, Score } from "../score/score.ts";
import { hasWords } from "../score/underlay.ts";
import type { Voice } from "../score/voice.ts";
import { parsePitch, staffStepOf } from "../theory/pitch.ts";
import { MIDDLE_LINE } from "./metrics.ts";
import { melodyMarkOn, namesBefore, type MelodyMark, type PartName } from "./part-names.ts";

export interface Staff {
  /** None on a staff of the accompaniment. */
  readonly voices: readonly Voice[];
  /** Set on a staff of the accompaniment: 0 for the right hand, and 1 for the left. */
  readonly hand?: number;
  readonly clef: Clef;
  /** The staff step that sounds on its top line. */
  readonly topStep: number;
  /** The lowest and the highest step of its voices' ranges. */
  readonly compass: readonly [number, number];
  /** What joins it to the other staves of the choir. A descant stands outside, and one staff needs nothing. */
  readonly joinedBy: "bracket" | "brace" | null;
  /** The lowest staff of a hymnal or a keyboard has its fermatas underneath. */
  readonly fermatasBelow: boolean;
  /** The voices whose words stand under it. In each bar there is room for the first of them that sings. */
  readonly wordsOf: readonly Voice[];
  /** For the left margin. */
  readonly names: readonly PartName[];
  /** The voice that is marked as having the tune, where that is not the top one. */
  readonly melody: MelodyMark | null;
}

const TOP_STEPS: Readonly<Record<Clef, number>> = { treble: 38, "treble-8": 31, bass: 26 };

/** The piano is named where the voices are, and then only once. */
function pianoStaves({ clefs }: Piano, named: boolean): Staff[] {
  return clefs.map((clef, hand) => ({
    voices: [],
    hand,
    clef,
    topStep: TOP_STEPS[clef],
    compass: [TOP_STEPS[clef] - 2 * MIDDLE_LINE, TOP_STEPS[clef]],
    joinedBy: "brace",
    fermatasBelow: hand > 0,
    wordsOf: [],
    names: named && hand === 0 ? [{ full: PIANO_NAME.full, short: "" }] : [],
    melody: null,
  }));
}

/** The staves of a score whose words are as they are printed. An introduction by itself has only the piano's. */
export function pageStaves(score: Score, open: boolean): Staff[] {
  const sung = score.bars[score.bars.length - 1].introduction ? [] : choirStaves(score, open);
  const named = sung.some(({ names }) => names.length > 0);
  return score.piano ? [...sung, ...pianoStaves(score.piano, named)] : sung;
}

function choirStaves(score: Score, open: boolean): Staff[] {
  const choir = choirOf(score);
  const staves = stavesOf(choir, open);
  const harmony = staves.filter(({ voices }) => !voices.includes("descant"));
  const lowest = harmony.length > 1 ? harmony.at(-1) : undefined;
  const closed = !open || !!choir.keyboard;

  // In closed score, words that all sing go between the staves, even where they are written in a voice of the lowest.
  const [singer, above] = [wordsVoice(score), harmony.at(-2)];
  const raised =
    closed && lowest?.voices.includes(singer) && !above?.voices.some((voice) => hasWords(score.voices[voice]));

  return staves.map((staff): Staff => {
    const { voices, clef } = staff;
    const steps = voices.flatMap((voice) => namedRangeOf(score, voice).map((name) => staffStepOf(parsePitch(name))));
    return {
      voices,
      clef,
      topStep: TOP_STEPS[clef],
      compass: [Math.min(...steps), Math.max(...steps)],
      joinedBy: !lowest || !harmony.includes(staff) ? null : choir.keyboard ? "brace" : "bracket",
      fermatasBelow: staff === lowest && (voices.length > 1 || !!choir.keyboard),
      wordsOf: melodyFirst(score).filter((voice) =>
        raised && voice === singer ? staff === above : voices.includes(voice),
      ),
      names: namesBefore(staff, choir, open),
      melody: melodyMarkOn(staff, choir),
    };
  });
}

/** How far below a staff's top line a step lies. */
export function depthOn(staff: Staff, step: number): number {
  return 5 * (staff.topStep - step);
}
