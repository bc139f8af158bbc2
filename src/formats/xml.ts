import { SaxesParser } from "saxes";
import { InputError, messageOf } from "../theory/input-error.ts";
import { entry } from "../theory/once.ts";
import { ENTITIES } from "./entities.ts";
import { MAX_DEPTH, MAX_XML_ELEMENTS } from "./limits.ts";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  text: string;
}

const MOST_SHARED = 10_000;

/** Most elements have no attributes, or the same as many others. A table for each would be most of the tree. */
function attributeSharer(): (attributes: Readonly<Record<string, string>>) => XmlElement["attributes"] {
  const known = new Map<string, XmlElement["attributes"]>();
  return (attributes) => {
    let id = "";
    for (const name in attributes) id += `${name}\0${attributes[name]}\0`;
    const own = known.get(id) ?? Object.fromEntries(Object.entries(attributes));
    if (known.size < MOST_SHARED) known.set(id, own);
    return own;
  };
}

/** Counts opening tags in the text, since a tree of too many would fill the memory before it could be refused. */
function checkElementCount(source: string): void {
  let count = 0;
  for (let at = source.indexOf("<"); at >= 0; at = source.indexOf("<", at + 1)) {
    if (!"/!?".includes(source[at + 1]) && ++count > MAX_XML_ELEMENTS) {
      throw new InputError(`The XML has more than the limit of ${MAX_XML_ELEMENTS} elements.`);
    }
  }
}

/**
 * Parses XML into a tree. No DTD is fetched and no entity that a file defines is expanded. `check` sees each element
 * as it opens, and may throw to spare reading the rest.
 */
export function parseXml(source: string, check?: (element: XmlElement, parent: XmlElement) => void): XmlElement {
  checkElementCount(source);
  const parser = new SaxesParser();
  Object.assign(parser.ENTITIES, Object.fromEntries(ENTITIES));
  const shared = attributeSharer();
  const names = new Map<string, string>();
  const open: XmlElement[] = [{ name: "", attributes: {}, children: [], text: "" }];
  const addText = (text: string): string => (open[open.length - 1].text += text);
  parser.on("opentag", ({ name, attributes }) => {
    const element = {
      name: entry(names, name, () => name.slice(name.indexOf(":") + 1)),
      attributes: shared(attributes),
      children: [],
      text: "",
    };
    open[open.length - 1].children.push(element);
    check?.(element, open[open.length - 1]);
    if (open.push(element) > MAX_DEPTH) {
      throw new InputError(`The XML is nested deeper than the limit of ${MAX_DEPTH} levels, at line ${parser.line}.`);
    }
  });
  parser.on("closetag", () => {
    const element = open.pop();
    // A list that has grown keeps spare room, and the spaces between elements mean nothing.
    if (element?.children.length)
      Object.assign(element, { children: element.children.slice(), text: element.text.trim() });
  });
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
  let found = element ? [element] : [];
  for (const name of path.split("/")) {
    const parents = found;
    found = [];
    for (const { children } of parents) for (const child of children) if (child.name === name) found.push(child);
  }
  return found;
}

export function find(element: XmlElement | undefined, path: string): XmlElement | undefined {
  return path.includes("/") ? findAll(element, path)[0] : element?.children.find((child) => child.name === path);
}

export function textAt(element: XmlElement | undefined, path: string): string | undefined {
  return find(element, path)?.text.trim();
}
