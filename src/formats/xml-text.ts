/** Markup that is already escaped, as opposed to a string, which is always text. */
export interface Markup {
  readonly lines: readonly string[];
}

type Attributes = Readonly<Record<string, string | number | undefined>>;
export type Content = Markup | false | null | undefined | readonly Content[];

/** XML cannot hold most control characters, even escaped. */
export function withoutIllegalCharacters(text: string): string {
  return text.replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "");
}

function escape(text: string | number): string {
  const legal = withoutIllegalCharacters(String(text));
  return legal.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

function linesOf(content: Content): readonly string[] {
  return !content ? [] : "lines" in content ? content.lines : content.flatMap(linesOf);
}

export function tag(name: string, content: Content | string | number = null, attributes: Attributes = {}): Markup {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escape(value)}"`,
  );
  const opening = name + pairs.join("");
  if (typeof content === "string" || typeof content === "number")
    return { lines: [`<${opening}>${escape(content)}</${name}>`] };
  const inner = linesOf(content);
  return {
    lines: inner.length === 0 ? [`<${opening}/>`] : [`<${opening}>`, ...inner.map((line) => `  ${line}`), `</${name}>`],
  };
}

export function xmlDocument(root: Markup, ...prolog: string[]): string {
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...prolog, ...root.lines, ""].join("\n");
}
