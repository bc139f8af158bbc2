import { InputError } from "../theory/input-error.ts";
import { barsUnder } from "./bar-edits.ts";
import { melodyFirst } from "./choir.ts";
import { withTempoFrom } from "./expression.ts";
import { MAX_SECTION_NAME, MAX_TEMPO, MIN_TEMPO } from "./limits.ts";
import { tiedChain } from "./notes.ts";
import { byStart, endOf, sortedTimes, type Dynamic, type Jump, type Score, type Span } from "./score.ts";
import { withSigns } from "./signs.ts";
import { barAt } from "./timeline.ts";

/** Puts a sign at the start of the first bar under a span, or takes it off. */
export function toggleOpeningSign(score: Score, span: Span, sign: "segno" | "coda"): Score {
  const [first] = barsUnder(score, span);
  return withSigns(score, [first], { [sign]: !first[sign] });
}

/** Puts a sign at the end of the last bar under a span, or takes it off. */
export function toggleClosingSign(score: Score, span: Span, sign: "toCoda" | "fine"): Score {
  const [last] = barsUnder(score, span).slice(-1);
  return withSigns(score, [last], { [sign]: !last[sign] });
}

export function toggleJump(score: Score, span: Span, jump: Jump): Score {
  const [last] = barsUnder(score, span).slice(-1);
  return withSigns(score, [last], { jump: last.jump === jump ? undefined : jump });
}

/** Names the section that starts with the bar at a time. An empty name takes the mark off. */
export function setSection(score: Score, time: number, name: string): Score {
  const section = name.trim().replace(/\s+/g, " ");
  if (section.length > MAX_SECTION_NAME) {
    throw new InputError(`A section's name has at most ${MAX_SECTION_NAME} characters.`);
  }
  return withSigns(score, [barAt(score, time)], { section });
}

/** `withTempoFrom` for a tempo that the user has typed. */
export function setTempoFrom(score: Score, time: number, tempo: number | null): Score {
  if (tempo !== null && !(tempo >= MIN_TEMPO && tempo <= MAX_TEMPO)) {
    throw new InputError(`A tempo is from ${MIN_TEMPO} to ${MAX_TEMPO} quarter notes a minute.`);
  }
  return withTempoFrom(score, time, tempo);
}

/** Writes a dynamic, or with null takes it off. */
export function setDynamic(score: Score, start: number, mark: Dynamic | null): Score {
  const others = (score.dynamics ?? []).filter((dynamic) => dynamic.start !== start);
  return { ...score, dynamics: mark ? [...others, { start, mark }].sort(byStart) : others };
}

/** Where a breath after a span is taken: when the note that sounds at its end, with all that is tied on, is over. */
export function breathAfter(score: Score, span: Span): number | undefined {
  const last = melodyFirst(score)
    .map((voice) => tiedChain(score.voices[voice], endOf(span) - 1).at(-1))
    .find((note) => note?.pitch);
  return last && endOf(last);
}

/** Puts a breath mark after a span, or takes off any that it has. */
export function toggleBreath(score: Score, span: Span): Score {
  const { breaths = [] } = score;
  const time = breathAfter(score, span);
  const others = breaths.filter((at) => at <= span.start || at > (time ?? endOf(span)));
  if (others.length < breaths.length) return { ...score, breaths: others };
  if (time === undefined) throw new InputError("A breath mark needs a note before it.");
  return { ...score, breaths: sortedTimes([...breaths, time]) };
}
