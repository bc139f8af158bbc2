import type { Finding } from "../../advice/findings.ts";
import { MOST_POINTS, type Weights } from "../../score/exercise.ts";
import { InputError, quote } from "../../theory/input-error.ts";

/** After the part-writing questions of the AP Music Theory scoring guidelines. See docs/exercises.md. */
export const USUAL_WEIGHTS: Weights = { chord: 1, connection: 2, numeral: 1, voicing: 0.5, slip: 0.5 };

/** The usual weights with a teacher's own on top, checked. */
export function weightsOf(own: Partial<Weights> = {}): Weights {
  const weights = { ...USUAL_WEIGHTS };
  for (const [name, value] of Object.entries(own)) {
    if (!Object.hasOwn(weights, name))
      throw new InputError(`${quote(name)} is not a weight. The weights are ${Object.keys(weights).join(", ")}.`);
    if (value === undefined) continue;
    const [what, most] = name === "voicing" || name === "slip" ? ["a share", 1] : ["a number of points", MOST_POINTS];
    if (!(value >= 0 && value <= most)) throw new InputError(`The weight "${name}" is ${what} from 0 to ${most}.`);
    weights[name as keyof Weights] = value;
  }
  return weights;
}

/**
 * "wrong chord" takes a chord's points and those of both its connections. "voicing" takes a share of the chord's.
 * "slip" takes a share of a connection's, and "broken line" all of them.
 */
export type Penalty = "wrong chord" | "voicing" | "slip" | "broken line";

const RULES: Readonly<Record<Penalty, string>> = {
  "wrong chord": "unfinished vocabulary misspelling incomplete-chord unraised-leading-tone chord-not-allowed",
  voicing: "doubled-leading-tone doubled-dissonance six-four-doubling spacing range unison hand-span",
  slip: `direct-fifths direct-octaves unequal-fifths overlap false-relation unprepared-seventh six-four-resolution
    falling-leading-tone`,
  "broken line": `parallel-fifths parallel-octaves contrary-fifths contrary-octaves accented-consecutives crossing
    augmented-interval diminished-interval large-leap inner-leap unresolved-seventh unresolved-suspension leading-tone
    retrogression six-four weak-six-four`,
};

const PENALTIES = new Map(
  Object.entries(RULES).flatMap(([penalty, ids]) => ids.split(/\s+/).map((id) => [id, penalty as Penalty] as const)),
);

/** A rule that the table lacks counts as a lesser fault, of its chord or of its connection. */
export function penaltyOf(
  { rule, since, time }: Pick<Finding, "rule" | "since" | "time">,
  inOuterVoice: boolean,
): Penalty {
  if (rule === "leading-tone" && !inOuterVoice) return "slip";
  return PENALTIES.get(rule) ?? (since === time ? "voicing" : "slip");
}

/** Rules that notes break whatever chord is put under them. */
export const OF_NOTES_ALONE =
  /^(parallel|contrary|direct)-|-(interval|leap|fifths|consecutives)$|^(range|spacing|crossing|overlap|unison)$/;
/** Rules that chords break however they are voiced. */
export const OF_CHORDS_ALONE = /^(retrogression|six-four|weak-six-four|six-four-chain|chord-not-allowed)$/;
