import type { Limits, Rule } from "./rule.ts";

export const FORBIDDEN = Infinity;

/** What a style charges for breaking a rule. */
export interface Ruling {
  readonly rule: Rule;
  readonly cost: number;
  /** For each voice, when the pins are to blame. */
  readonly ifForced: number;
  /** Its cost beside a written symbol, for a rule that a lead sheet need not keep. */
  readonly underSymbols?: number;
  /** It is an error only where the user wrote every voice. The solver pays for it, and so writes it only at need. */
  readonly ofCourse?: boolean;
  /** The cost is paid for each fault, where there are several at once. */
  readonly each?: boolean;
}

export function forbid(
  rule: Rule,
  { ifForced = FORBIDDEN, underSymbols }: Partial<Pick<Ruling, "ifForced" | "underSymbols">> = {},
): Ruling {
  return { rule, cost: FORBIDDEN, ifForced, underSymbols };
}

export function discourage(rule: Rule, cost: number): Ruling {
  return { rule, cost, ifForced: cost };
}

/** The rules in force, and the limits that they read. */
export interface Rulebook {
  readonly rules: readonly Ruling[];
  readonly limits: Limits;
}
