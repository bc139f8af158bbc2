import { SaxesParser } from "saxes";
import { InputError, messageOf } from "../theory/input-error.ts";
import { ENTITIES } from "./entities.ts";
import { MAX_XML_DEPTH, MAX_XML_ELEMENTS } from "./limits.ts";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  text: string;
}

/**
 * Parses XML into a tree. No DTD is fetched and no entity that a file defines is expanded. `check` sees each element
 * as it opens, and may throw to spare reading the rest.
 */
export function parseXml(source: string, check?: (element: XmlElement, parent: XmlElement) => void): XmlElement {
  const parser = new SaxesParser();
  Object.assign(parser.ENTITIES, Object.fromEntries(ENTITIES));
  let count = 0;
  const open: XmlElement[] = [{ name: "", attributes: {}, children: [], text: "" }];
  const addText = (text: string): string => (open[open.length - 1].text += text);
  parser.on("opentag", ({ name, attributes }) => {
    const element = { name: name.slice(name.indexOf(":") + 1), attributes, children: [], text: "" };
    open[open.length - 1].children.push(element);
    check?.(element, open[open.length - 1]);
    if (++count > MAX_XML_ELEMENTS) {
      throw new InputError(`The XML has more than the limit of ${MAX_XML_ELEMENTS} elements.`);
    }
    if (open.push(element) > MAX_XML_DEPTH) {
      throw new InputError(
        `The XML is nested deeper than the limit of ${MAX_XML_DEPTH} levels, at line ${parser.line}.`,
      );
    }
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);
  try {
    parser.write(source).close();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = messageOf(error)
      .replace(/^\d+:\d+: /, "")
      .replace(/\.$/, "");
    if (cause === "undefined entity" && source.includes("<!ENTITY")) {
      throw new InputError(
        `Line ${parser.line} uses an XML entity of the file's own, and Partsong never expands those.`,
      );
    }
    throw new InputError(`The XML is damaged or cut short at line ${parser.line}: ${cause}.`);
  }
  return open[0].children[0];
}

export function childrenOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

/** Every element at a path such as "notations/fermata". */
export function findAll(element: XmlElement | undefined, path: string): XmlElement[] {
  return path
    .split("/")
    .reduce((found, name) => found.flatMap((parent) => childrenOf(parent, name)), element ? [element] : []);
}

export function find(element: XmlElement | undefined, path: string): XmlElement | undefined {
  return path.includes("/") ? findAll(element, path)[0] : element?.children.find((child) => child.name === path);
}

export function textAt(element: XmlElement | undefined, path: string): string | undefined {
  return find(element, path)?.text.trim();
}

/** Markup that is already escaped, as opposed to a string, which is always text. */
export interface Markup {
  readonly lines: readonly string[];
}

type Attributes = Readonly<Record<string, string | number | undefined>>;
export type Content = Markup | false | null | undefined | readonly Content[];

function escape(text: string | number): string {
  // XML cannot hold most control characters, even escaped.
  const legal = String(text).replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "");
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
