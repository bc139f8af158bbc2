// The wording of messages. `Intl` would do it, but takes longer to start than a hymn takes to read.

/** "a, b and c" */
export function listOf(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** "1 note", "2 notes" */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function capital(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
