/** Markup that is already escaped, as opposed to a string, which is always text. */
export interface Markup {
  /** One string, since a tree of a long score would take several times the memory. */
  readonly lines: string;
}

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

function linesOf(content: Content, lines: string[] = []): string[] {
  if (!content) return lines;
  if ("lines" in content) lines.push(content.lines);
  else for (const inner of content) linesOf(inner, lines);
  return lines;
}

export function tag(name: string, content: Content | string | number = null, attributes: Attributes = {}): Markup {
  let opening = name;
  for (const key in attributes) if (attributes[key] !== undefined) opening += ` ${key}="${escape(attributes[key])}"`;
  if (typeof content === "string" || typeof content === "number")
    return { lines: `<${opening}>${escape(content)}</${name}>` };
  const inner = linesOf(content).join("\n");
  return { lines: inner ? `<${opening}>\n  ${inner.split("\n").join("\n  ")}\n</${name}>` : `<${opening}/>` };
}

export function xmlDocument(root: Markup, ...prolog: string[]): string {
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...prolog, root.lines, ""].join("\n").replaceAll(OWN_BREAK, "\n");
}
