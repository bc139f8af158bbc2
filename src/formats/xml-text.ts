/** An element, as opposed to a string, which is always text. */
export interface Markup {
  /** Already escaped. */
  readonly opening: string;
  readonly name: string;
  /** Text that is already escaped, or other elements. */
  readonly content: string | readonly Markup[];
}

type Attributes = Readonly<Record<string, string | number | undefined>>;
export type Content = Markup | false | null | undefined | readonly Content[];

/** XML cannot hold most control characters, even escaped. */
export function withoutIllegalCharacters(text: string): string {
  return text.replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "");
}

function escape(text: string | number): string {
  if (typeof text === "number" || /^[\w .-]*$/.test(text)) return `${text}`;
  const legal = withoutIllegalCharacters(text);
  return legal.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

function elementsOf(content: Content, elements: Markup[] = []): Markup[] {
  if (!content) return elements;
  if ("opening" in content) elements.push(content);
  else for (const inner of content) elementsOf(inner, elements);
  return elements;
}

export function tag(name: string, content: Content | string | number = null, attributes: Attributes = {}): Markup {
  let opening = name;
  for (const key in attributes) if (attributes[key] !== undefined) opening += ` ${key}="${escape(attributes[key])}"`;
  const isText = typeof content === "string" || typeof content === "number";
  return { opening, name, content: isText ? escape(content) : elementsOf(content) };
}

function writeLines({ opening, name, content }: Markup, indent: string, lines: string[]): void {
  if (typeof content === "string") lines.push(`${indent}<${opening}>${content}</${name}>`);
  else if (content.length === 0) lines.push(`${indent}<${opening}/>`);
  else {
    lines.push(`${indent}<${opening}>`);
    for (const inner of content) writeLines(inner, `${indent}  `, lines);
    lines.push(`${indent}</${name}>`);
  }
}

export function xmlDocument(root: Markup, ...prolog: string[]): string {
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>', ...prolog];
  writeLines(root, "", lines);
  return `${lines.join("\n")}\n`;
}
