import { givenNote, type Moment } from "../../analysis/moment.ts";
import { Strength } from "../../score/meter.ts";
import { QUARTER } from "../../score/score.ts";
import { MAJOR_THIRD, MINOR_THIRD, PERFECT_FIFTH } from "../../theory/interval.ts";
import { hasMinorThird } from "../../theory/key.ts";
import { entry, oncePer } from "../../theory/once.ts";
import { midiOf, toneOf, type Tone } from "../../theory/pitch.ts";
import { MELODY } from "../style.ts";
import { POINTS, type Weights } from "./weights.ts";

// A second opinion on each cadence of a chorale. The network hears degrees of the home key. This model hears the shape
// of the phrase from its last note, in any key, so the two make different mistakes.

/** The melody's last note is the root, the third or the fifth of its chord, or something else. */
export const ROLES = 4;

export function roleOf(note: Tone, root: Tone): number {
  const above = note - root;
  return above === 0 ? 0 : above === MAJOR_THIRD || above === MINOR_THIRD ? 1 : above === PERFECT_FIFTH ? 2 : 3;
}

interface Heard {
  readonly length: number;
  readonly moment: Moment;
  readonly midi: number;
  readonly tone: Tone;
}

/** What is known of a cadence. Its features are its degree, and each fact under each view. */
interface Cadence {
  readonly degree: string;
  readonly views: readonly string[];
  readonly facts: readonly string[];
}

/** Each cadence whose soprano is given. */
function cadencesIn(moments: readonly Moment[]): Map<Moment, Cadence> {
  const melody = moments.flatMap((moment): Heard[] => {
    const note = moment.onset && givenNote(moment, MELODY);
    return note ? [{ length: note.length, moment, midi: midiOf(note.pitch), tone: toneOf(note.pitch) }] : [];
  });
  const ends = melody.flatMap(({ moment }, i) => (moment.closes ? [i] : []));
  const whole = { top: melody.reduce((top, { midi }) => Math.max(top, midi), 0), final: melody[melody.length - 1] };
  return new Map(
    ends.map((end, k) => {
      const { moment, tone, midi } = melody[end];
      const phrase = melody.slice(k > 0 ? ends[k - 1] + 1 : 0, end + 1);
      const before = phrase.slice(0, -1).reverse();
      const after = melody.slice(end + 1, end + 7);
      const onBeats = before.filter((note) => note.moment.strength >= Strength.Beat);
      const moving = before.filter((note, i) => note.midi !== (before[i - 1]?.midi ?? midi));
      const leaps = (notes: readonly Heard[], count: number): string =>
        `${notes.slice(0, count).map((note) => note.midi - midi)}`;
      const fifths = (note?: Heard): string => (note ? `${note.tone - tone}` : "");
      const alike = (others: readonly number[]): number =>
        Math.min(others.filter((other) => melody[other].midi === midi).length, 2);
      const extent = (of: "midi" | "tone"): number[] =>
        [Math.min, Math.max].map((pick) => pick(...phrase.slice(-32).map((note) => note[of] - melody[end][of])));
      const left = ends.length - 1 - k;
      const approach = leaps(moving, 1);
      const facts = [
        "",
        ...[1, 2, 3, 4].map((count) => `beats${count} ${leaps(onBeats, count)}`),
        ...[1, 2, 3].map((count) => `moves${count} ${leaps(moving, count)}`),
        ...[1, 2].map((count) => `next${count} ${leaps(after, count)}`),
        ...new Set(before.slice(0, 8).map((note) => `has ${fifths(note)}`)),
        ...new Set(after.map((note) => `then ${fifths(note)}`)),
        ...extent("midi").map((leap, side) => `reach${side} ${leap}`),
        `fifths ${extent("tone")}`,
        `left ${Math.min(left, 3)}`,
        `gone ${Math.min(k, 3)}`,
        `quarter ${Math.floor((4 * k) / ends.length)}`,
        `stress ${moment.strength}`,
        `penult ${Math.floor((2 * (before[0]?.length ?? 0)) / QUARTER)} ${before[0]?.midi === midi}`,
        `notes ${Math.min(Math.floor(before.length / 3), 4)}`,
        `first ${leaps(phrase, 1)}`,
        `final ${whole.final.midi - midi}`,
        `top ${Math.min(Math.floor((whole.top - midi) / 3), 4)}`,
        `was ${fifths(melody[ends[k - 1]])}`,
        `will ${fifths(melody[ends[k + 1]])}`,
        `heard ${alike(ends.slice(0, k))}`,
        `coming ${alike(ends.slice(k + 1))}`,
      ];
      const { key } = moment;
      const degree = tone - key.tonic;
      const minor = hasMinorThird(key);
      // Each fact is weighed alone, and by the note's place in the scale, in the key, in the line and in the piece.
      const views = [
        "",
        `r${minor ? degree - MINOR_THIRD : degree}`,
        `${minor ? "m" : "M"}${degree}`,
        `a${approach}`,
        `${left ? "f" : "F"}${fifths(whole.final)}`,
      ];
      const paired = [`next1 ${leaps(after, 1)}`, `left ${Math.min(left, 2)}`, `gone ${Math.min(k, 2)}`];
      const all = [...facts, ...paired.map((fact) => `${approach} ${fact}`)];
      return [moment, { degree: `${key.mode} ${degree}`, views, facts: all }];
    }),
  );
}

/** The names under which the scores are stored. */
export function cadenceFeatures(moments: readonly Moment[]): Map<Moment, string[]> {
  return new Map(
    [...cadencesIn(moments)].map(([moment, { degree, views, facts }]) => [
      moment,
      [degree, ...views.flatMap((view) => facts.map((fact) => `${view}:${fact}`))],
    ]),
  );
}

/** Scores are stored in units this much finer than cost points, since each of the many features adds only a little. */
export const FINE_POINTS = 2 * POINTS;

/** Each role's score, by fact and then by view, since whole names are slow to build. A degree has no view. */
const tableOf = oncePer((roles: Weights["cadences"]) => {
  const table = new Map<string, Map<string | null, number[]>>();
  roles.forEach((scores, role) => {
    for (const name in scores) {
      const cut = name.indexOf(":");
      const byView = entry(table, name.slice(cut + 1), () => new Map<string | null, number[]>());
      entry(byView, cut < 0 ? null : name.slice(0, cut), () => Array<number>(ROLES).fill(0))[role] = scores[name] ?? 0;
    }
  });
  return table;
});

/** The odds on each role at each cadence. */
export function cadenceOdds(moments: readonly Moment[], roles: Weights["cadences"]): Map<Moment, number[]> {
  const table = tableOf(roles);
  return new Map(
    [...cadencesIn(moments)].map(([moment, { degree, views, facts }]) => {
      const sums = Array<number>(ROLES).fill(0);
      const add = (scores?: readonly number[]): void => scores?.forEach((score, role) => (sums[role] += score));
      add(table.get(degree)?.get(null));
      for (const fact of facts) {
        const byView = table.get(fact);
        if (byView) for (const view of views) add(byView.get(view));
      }
      return [moment, sums.map((sum) => Math.exp(sum / FINE_POINTS))];
    }),
  );
}
