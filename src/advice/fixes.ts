import { chordNotAllowed } from "../rules/catalog/chord-not-allowed.ts";
import { melodyOf, voicesOf } from "../score/choir.ts";
import { freeChord } from "../score/chord-edits.ts";
import { pinsOnly, setNotePinned } from "../score/note-edits.ts";
import { endOf, QUARTER, type Score } from "../score/score.ts";
import type { Settings } from "../score/settings.ts";
import { positionLabel } from "../score/timeline.ts";
import { demandsOf } from "../solver/demands/demands.ts";
import { engineOf } from "../solver/graph/graph.ts";
import { bestOrDeadEnd } from "../solver/milp/search.ts";
import { problemOf } from "../solver/problem.ts";
import { styleOf, switchable, withSaved } from "../styles/tailor.ts";
import { conflictIn, type Conflict } from "./conflict.ts";
import { pinsOf, type Pin } from "./pins.ts";

/** An edit that has been tried, and ends a conflict. */
export interface Fix {
  readonly label: string;
  readonly score: Score;
  /** Where the piece has another conflict, which this does not touch. */
  readonly next: string | null;
}

const SECONDS_A_TRY = 3;
const MOST_UNPINNED = 12;
/** The tune is the last thing that anyone wants to give up. */
function readiestFirst(score: Score): Pin["voice"][] {
  return ["chord", ...voicesOf(score).filter((voice) => voice !== melodyOf(score)), melodyOf(score)];
}

function pinsIn(score: Score, conflict: Conflict): Pin[] {
  return pinsOf(pinsOnly(score))
    .filter((pin) =>
      conflict.pins.some(({ time, voice }) => voice === pin.voice && Math.round(time * QUARTER) === pin.start),
    )
    .sort((a, b) => readiestFirst(score).indexOf(a.voice) - readiestFirst(score).indexOf(b.voice));
}

function unpinned(score: Score, { voice, start }: Pin): Score {
  return voice === "chord" ? freeChord(score, start) : setNotePinned(score, { voice, start }, false);
}

/** Where the first conflict of a score lies, or null if it has none. */
async function firstConflict(piece: Score): Promise<number | null> {
  const problem = await problemOf(piece, { timeLimit: SECONDS_A_TRY });
  const { score, slots, style, costs, options } = problem;
  const found = bestOrDeadEnd(slots, engineOf(style, costs), demandsOf(score, slots, style, options), problem);
  return "deadEnd" in found ? found.deadEnd.start : (found.unmet[0]?.slot.start ?? null);
}

/** Tries freeing each pin of a conflict and easing its rules, and gives the edits that work. */
export async function fixesFor(score: Score, conflict: Conflict): Promise<Fix[]> {
  const options = withSaved(score.settings, {});
  const style = styleOf(score);
  const pins = pinsIn(score, conflict);
  const set = (label: string, change: Settings): Omit<Fix, "next"> => ({
    label,
    score: { ...score, settings: { ...score.settings, ...change } },
  });
  const rules = switchable(style).flatMap(({ rule }) => (conflict.rules.includes(rule.id) ? rule : []));
  const names = rules.map(({ name }) => name).join(" and ");
  const eased = Object.fromEntries(rules.map(({ id }) => [id, "discouraged" as const]));
  const blames = (id: string): boolean => conflict.rules.includes(id);
  const tries = [
    ...pins.map((pin) => ({
      label: `Unpin ${pin.label} at ${positionLabel(score, pin.start)}`,
      score: unpinned(score, pin),
    })),
    ...(rules.length > 0 ? [set(`Only discourage ${names}`, { rules: { ...options.rules, ...eased } })] : []),
    ...(blames(chordNotAllowed.id) ? [set("Allow every chord", { chords: undefined })] : []),
    ...(pins.length === 0 && Object.keys({ ...options.ranges, ...options.leaps }).length > 0
      ? [set("Use the usual ranges and leaps", { ranges: undefined, leaps: undefined })]
      : []),
    ...(blames("repeated-phrase") ? [set("Leave repeated phrases free", { repeatedPhrases: undefined })] : []),
    ...(blames("chord-count") ? (options.counts ?? []) : []).map((count) =>
      set(`Drop the demand on ${count.chord}`, { counts: options.counts?.filter((other) => other !== count) }),
    ),
  ];
  const beyond = Math.max(conflict.time * QUARTER, ...pins.map(endOf));
  const fixes: Fix[] = [];
  for (const edit of tries) {
    const stuck = await firstConflict(edit.score);
    if (stuck === null || (pins.length > 0 && stuck > beyond))
      fixes.push({ ...edit, next: stuck === null ? null : positionLabel(score, stuck) });
  }
  return fixes.some(({ next }) => !next)
    ? fixes.filter(({ next }) => !next)
    : [...(await unpinningAll(score, conflict)), ...fixes];
}

/** Frees one pin of each conflict in turn, until none is left. */
async function unpinningAll(score: Score, first: Conflict): Promise<Fix[]> {
  const labels: string[] = [];
  let conflict: Conflict | null = first;
  while (conflict && labels.length < MOST_UNPINNED) {
    const [pin] = pinsIn(score, conflict);
    if (!pin) return [];
    labels.push(`${pin.label} at ${positionLabel(score, pin.start)}`);
    score = unpinned(score, pin);
    conflict = conflictIn(await problemOf(score, { timeLimit: SECONDS_A_TRY }));
  }
  const label = `Unpin ${labels.length > 2 ? `${labels.length} pins, one for each conflict` : labels.join(", and ")}`;
  return conflict ? [] : [{ label, score, next: null }];
}
