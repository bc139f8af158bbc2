/** Markup that is already escaped, as opposed to a string, which is always text. */
export interface Markup {
  /** Runs of lines. A tree of a long score would take several times the memory, and so would indenting it as one string. */
  readonly runs: readonly string[];
}

/** An element with more runs than this, such as a long part, leaves them apart. */
const MOST_RUNS_JOINED = 200;

/** Stands for a line break within text, which must not be indented. No text has it, since XML cannot hold it. */
const OWN_BREAK = "\0";

type Attributes = Readonly<Record<string, string | number | undefined>>;
export type Content = Markup | false | null | undefined | readonly Content[];

/** XML cannot hold most control characters, even escaped. */
export function withoutIllegalCharacters(text: string): string {
  return text.replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "");
}

function escape(text: string | number): string {
  if (typeof text === "number" || /^[\w .-]*$/.test(text)) return `${text}`;
  const legal = withoutIllegalCharacters(text);
  return legal
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;")
    .replaceAll("\n", OWN_BREAK);
}

function indentedRuns(content: Content, runs: string[] = []): string[] {
  if (!content) return runs;
  // Joining gives a flat string, where replacing gives a chain of its pieces.
  if ("runs" in content) for (const run of content.runs) runs.push(`  ${run}`.split("\n").join("\n  "));
  else for (const inner of content) indentedRuns(inner, runs);
  return runs;
}

export function tag(name: string, content: Content | string | number = null, attributes: Attributes = {}): Markup {
  let opening = name;
  for (const key in attributes) if (attributes[key] !== undefined) opening += ` ${key}="${escape(attributes[key])}"`;
  if (typeof content === "string" || typeof content === "number")
    return { runs: [`<${opening}>${escape(content)}</${name}>`] };
  const inner = indentedRuns(content);
  if (inner.length === 0) return { runs: [`<${opening}/>`] };
  const runs = [`<${opening}>`, ...inner, `</${name}>`];
  return { runs: inner.length > MOST_RUNS_JOINED ? runs : [runs.join("\n")] };
}

export function xmlDocument(root: Markup, ...prolog: string[]): string {
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...prolog, ...root.runs, ""].join("\n").replaceAll(OWN_BREAK, "\n");
}
