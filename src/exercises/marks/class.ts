import { entry } from "../../theory/once.ts";
import type { Marks } from "./mark.ts";

export type Marked = { readonly file: string; readonly student?: string } & Marks;
/** A line of the table of marks. */
export type Row = Marked | { readonly file: string; readonly error: string };

export interface CommonFault {
  readonly rule: string;
  readonly title: string;
  /** How many answers have it, and how often it comes in all. */
  readonly answers: number;
  readonly times: number;
}

/** The rows that tell something of the class: those that were read, and answer this exercise. */
export function counted(rows: readonly Row[]): Marked[] {
  return rows.filter(
    (row): row is Marked => "flags" in row && row.flags.every(({ kind }) => kind !== "other-exercise"),
  );
}

/** The faults of a class, first those that most answers have. */
export function commonestFaults(rows: readonly Row[]): CommonFault[] {
  const faults = new Map<string, { title: string; rows: Set<Row>; times: number }>();
  for (const row of counted(rows)) {
    for (const { rule, title } of [...row.deductions, ...row.remarks]) {
      const fault = entry(faults, rule, () => ({ title, rows: new Set<Row>(), times: 0 }));
      fault.rows.add(row);
      fault.times++;
    }
  }
  return [...faults]
    .map(([rule, { title, rows: own, times }]) => ({ rule, title, answers: own.size, times }))
    .sort((a, b) => b.answers - a.answers || b.times - a.times);
}

export function percentOf({ points, outOf }: Pick<Marks, "points" | "outOf">): number {
  return outOf > 0 ? Math.round((100 * points) / outOf) : 0;
}

/** A spreadsheet would run "=1+1" as a formula, and turn "007" or "3-4" into a number or a date. An apostrophe stops both. */
function textCell(text: string): string {
  const misread = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]|^[\d\s.,:/%-]+(e[+-]?\d+)?$|^(true|false)$/i.test(text);
  const safe = misread ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function csvOf(rows: readonly Row[]): string {
  const lines = rows.map((row) => {
    if ("error" in row) return [textCell(row.file), "", "", "", "", textCell(`Not marked. ${row.error}`), ""];
    const { file, student = "", points, outOf, flags, deductions } = row;
    const faults = deductions.map(
      ({ title, bar, beat, points: lost }) => `${title}, bar ${bar}, beat ${beat} (${lost})`,
    );
    const flagged = flags.map(({ message }) => message).join(" ");
    return [
      textCell(file),
      textCell(student),
      points,
      outOf,
      percentOf(row),
      textCell(flagged),
      textCell(faults.join("; ")),
    ];
  });
  return [["file", "student", "points", "outOf", "percent", "flags", "deductions"], ...lines]
    .map((cells) => `${cells}\r\n`)
    .join("");
}
