export type Term = readonly [column: number, coefficient: number];

/** A minimizing integer program, built row by row in the sparse form that HiGHS takes. */
export class Program {
  readonly names: string[] = [];
  readonly costs: number[] = [];
  readonly upper: number[] = [];
  readonly rowNames: string[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly starts: number[] = [0];
  readonly columns: number[] = [];
  readonly coefficients: number[] = [];

  /** Adds an integer variable from 0 to `upper`, and gives its column. */
  variable(name: string, cost = 0, upper = 1): number {
    this.costs.push(cost);
    this.upper.push(upper);
    return this.names.push(name) - 1;
  }

  constrain(name: string, terms: readonly Term[], relation: "<=" | "=" | ">=", bound: number): void {
    for (const [column, coefficient] of terms) {
      this.columns.push(column);
      this.coefficients.push(coefficient);
    }
    this.starts.push(this.columns.length);
    this.rowNames.push(name);
    this.rowLower.push(relation === "<=" ? -Infinity : bound);
    this.rowUpper.push(relation === ">=" ? Infinity : bound);
  }
}

export function times(coefficient: number, columns: readonly number[]): Term[] {
  return columns.map((column) => [column, coefficient]);
}
