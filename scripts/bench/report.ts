export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
}

export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

/** One after another, so that no run shares the processor. */
export async function inTurn<Item>(
  items: readonly Item[],
  measure: (item: Item) => Promise<number>,
): Promise<number[]> {
  const values: number[] = [];
  for (const item of items) values.push(await measure(item));
  return values;
}

export function heading(text: string): void {
  console.log(`\n${text}`);
}

/** Prints a figure beside its target, if it has one. A missed target fails the run. */
export function report(name: string, value: number, unit: string, target?: { most: number } | { least: number }): void {
  const figure = `  ${name.padEnd(58)} ${value.toFixed(value < 2 ? 2 : value < 20 ? 1 : 0).padStart(7)} ${unit.padEnd(5)}`;
  if (!target) return console.log(figure);
  const [met, wanted] =
    "most" in target ? [value <= target.most, `≤ ${target.most}`] : [value >= target.least, `≥ ${target.least}`];
  console.log(`${figure} target ${wanted}${met ? "" : "  MISSED"}`);
  if (!met) process.exitCode = 1;
}
