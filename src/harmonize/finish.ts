import { chordlessRanges, melodyOutOfRange } from "../advice/choir-limits.ts";
import type { Conflict } from "../advice/conflict.ts";
import { findingOf, type Finding } from "../advice/findings.ts";
import { analyse } from "../analysis/analyse.ts";
import { hasChord } from "../analysis/sonority.ts";
import { verticalsOf } from "../analysis/verticals.ts";
import { addDescant } from "../arranging/descant/descant.ts";
import { withFills } from "../arranging/fills.ts";
import { decorationProgram } from "../arranging/ornaments/program.ts";
import type { ChordChange } from "../arranging/substitution/substitute.ts";
import { CONSECUTIVES } from "../rules/catalog/consecutives.ts";
import { faultsIn } from "../rules/faults.ts";
import { choirOf } from "../score/choir.ts";
import { withNotes } from "../score/note-edits.ts";
import { QUARTER, type Score } from "../score/score.ts";
import { positionAt, positionLabel } from "../score/timeline.ts";
import { JUMP } from "../solver/demands/jumps.ts";
import type { Found } from "../solver/milp/found.ts";
import { solveProgram } from "../solver/milp/highs.ts";
import { LEAST_SECONDS } from "../solver/milp/search.ts";
import type { Demand } from "../solver/milp/side-rows.ts";
import type { Problem } from "../solver/problem.ts";
import { named, realize, type Setting } from "../solver/realize/realize.ts";
import { withWordsOf } from "../solver/realize/words.ts";
import { USUAL_DECORATION } from "../styles/decoration.ts";
import { plainEar } from "../styles/ear.ts";
import type { Style } from "../styles/style.ts";
import type { StyleId } from "../styles/styles.ts";
import { styleIdOf, styleOf } from "../styles/tailor.ts";
import { capital, listOf } from "../theory/prose.ts";
import { symbolLabel } from "../theory/symbol.ts";
import { averageMotion, stepsOf, type Step } from "./steps.ts";

export interface Harmonized {
  /**
   * "optimal" when proved; "feasible" when a limit came first, or only feasibility was asked for; "relaxed" when the
   * pins force rules to be broken.
   */
  readonly status: "optimal" | "feasible" | "relaxed";
  /** The style that it is in, which is never "auto". */
  readonly style: StyleId;
  readonly score: Score;
  readonly steps: readonly Step[];
  /** The style's cost for the chords and voicings, before any ornament. In the Article style, semitones moved. */
  readonly objective: number;
  /** No setting has an objective that is lower by more than this. */
  readonly gap: number;
  readonly averageMotion: number;
  /** Of a relaxed setting: each break, and why the first could not be avoided. */
  readonly findings: readonly Finding[];
  readonly conflict: Conflict | null;
  /** What the user should know besides, such as that the melody leaves its range. */
  readonly notices: readonly string[];
  /** What `reharmonize` made of the chords. */
  readonly changes?: readonly ChordChange[];
  /** The size of the program that HiGHS solved. */
  readonly model: { readonly columns: number; readonly rows: number };
  readonly ms: number;
}

function unmetFinding(score: Score, { id, wish, slot }: Demand): Finding {
  const time = slot.start / QUARTER;
  const message = `${capital(wish)}: this setting comes as near to it as the pins and the rules allow.`;
  return {
    rule: id,
    severity: "error",
    time,
    ...positionAt(score, slot.start),
    since: time,
    voices: [],
    title: "Demand not met",
    message,
  };
}

function noticesOn({ score, options }: Problem): string[] {
  const held = { ...score, settings: options };
  return [chordlessRanges(held), melodyOutOfRange(held)].filter((notice) => notice !== null);
}

/** A remark on each fault that the basses of written symbols left no way round. */
function forcedByBasses(score: Score, setting: Setting, { rules, limits }: Style): string[] {
  if (!setting.some(({ sonority }) => sonority.harmony.symbol?.hasBass)) return [];
  const faults = faultsIn(setting, { rules: rules.filter(({ rule }) => CONSECUTIVES.includes(rule)), limits });
  return faults
    .filter(({ error }) => !error)
    .map(({ rule, from, to }) => {
      const symbols = [from, to].map(({ sonority }) => symbolLabel(sonority.harmony.symbol?.text ?? ""));
      return `At ${positionLabel(score, to.slot.start)}, the written basses of ${listOf(symbols)} make ${rule.name} with the tune.`;
    });
}

/** Writes a descant over a setting as it stands, whoever wrote it. */
export function finishDescant(problem: Problem, written: Score): Harmonized {
  const { piece, style, clock } = problem;
  const setting = named(
    analyse(verticalsOf(withNotes(written, "descant", [])), plainEar(choirOf(written))),
    style.modulates,
  );
  const chords = written.chords.some(({ pinned }) => !pinned)
    ? written.chords
    : realize(
        written,
        setting.filter(({ sonority }) => hasChord(sonority)),
      ).chords;
  const { descant } = withWordsOf(piece, addDescant(written, setting, style.limits)).voices;
  const score = withNotes({ ...written, chords }, "descant", descant);
  const steps = stepsOf(score, setting);
  return {
    status: "optimal",
    style: styleIdOf(piece, problem.options),
    score,
    steps,
    objective: 0,
    gap: 0,
    averageMotion: averageMotion(setting, steps.length),
    findings: [],
    conflict: null,
    notices: noticesOn(problem),
    model: { columns: 0, rows: 0 },
    ms: clock.lap(),
  };
}

/** A song is checked, and its "oo" printed, by its own settings, so it takes along those that the caller chose. */
function withSongSettings({ score, piece, style: { texture }, options: { style } }: Problem): Score {
  const own = texture && styleIdOf(piece) === style && styleOf(piece).texture === texture;
  return !texture || own ? score : { ...score, settings: { ...score.settings, style, texture } };
}

/** Names the chords of a path, ornaments it, writes it into the score, and adds any descant. */
export function finish(problem: Problem, found: Found, conflict: Conflict | null): Harmonized {
  const { piece, style, options, highs, clock } = problem;
  const plain = named(found.path, style.modulates);
  const amount = options.decoration ?? USUAL_DECORATION;
  const costs = amount > 0 && problem.costs.ornaments;
  const ornaments = costs ? decorationProgram(plain, style, costs, amount) : null;
  const decorated =
    ornaments && solveProgram(highs, ornaments.program, { seconds: Math.max(clock.seconds, LEAST_SECONDS) });
  const setting = decorated
    ? ornaments.decode(decorated.values).flat()
    : style.texture === "moving"
      ? withFills(plain, style, problem.costs)
      : plain;

  const realized = realize(withSongSettings(problem), setting);
  const score = withWordsOf(piece, addDescant(realized, setting, style.limits));
  const steps = stepsOf(score, setting);
  const gap = found.gap + (decorated?.gap ?? 0);
  const breaks = conflict ? faultsIn(setting, style).filter(({ error }) => error) : [];
  const programs = [found.program, ...(ornaments ? [ornaments.program] : [])];
  return {
    status: conflict ? "relaxed" : gap === 0 && !options.feasibilityOnly ? "optimal" : "feasible",
    style: styleIdOf(piece, options),
    score,
    steps,
    objective: found.objective,
    gap,
    averageMotion: averageMotion(setting, steps.length),
    findings: [
      ...found.unmet.filter(({ id }) => id !== JUMP).map((demand) => unmetFinding(score, demand)),
      ...breaks.map((fault) => findingOf(score, fault)),
    ],
    conflict,
    notices: [...noticesOn(problem), ...forcedByBasses(score, setting, style)],
    model: {
      columns: programs.reduce((sum, program) => sum + program.costs.length, 0),
      rows: programs.reduce((sum, { rowLower }) => sum + rowLower.length, 0),
    },
    ms: clock.lap(),
  };
}
