import type { Program, Term } from "../milp/program.ts";

/** Some readers of the format cut lines at 255 characters. */
function wrapped(words: readonly string[]): string {
  return words.map((word, i) => (i > 0 && i % 8 === 0 ? `\n   ${word}` : word)).join(" ");
}

/** The program in CPLEX LP format, which HiGHS, SCIP, CBC and Gurobi read. */
export function lpFile(program: Program, comments: readonly string[]): string {
  const { names, starts, columns, coefficients, upper } = program;
  const sum = (terms: readonly Term[]): string =>
    terms.length === 0
      ? `0 ${names[0]}`
      : wrapped(
          terms.map(
            ([column, value]) =>
              `${value < 0 ? "-" : "+"} ${Math.abs(value) === 1 ? "" : `${Math.abs(value)} `}${names[column]}`,
          ),
        );
  const rows = program.rowNames.map((name, row) => {
    const terms = columns
      .slice(starts[row], starts[row + 1])
      .map((column, i): Term => [column, coefficients[starts[row] + i]]);
    const [low, high] = [program.rowLower[row], program.rowUpper[row]];
    return ` ${name}_${row}: ${sum(terms)} ${low === high ? `= ${low}` : high === Infinity ? `>= ${low}` : `<= ${high}`}`;
  });
  return [
    ...comments.map((comment) => `\\ ${comment}`),
    "Minimize",
    ` motion: ${sum([...program.costs.entries()].filter(([, cost]) => cost !== 0))}`,
    "Subject To",
    ...rows,
    "Bounds",
    ...names.flatMap((name, column) => (upper[column] === 1 ? [] : ` 0 <= ${name} <= ${upper[column]}`)),
    "Binaries",
    ` ${wrapped(names.filter((_, column) => upper[column] === 1))}`,
    "Generals",
    ` ${wrapped(names.filter((_, column) => upper[column] !== 1))}`,
    "End\n",
  ].join("\n");
}
