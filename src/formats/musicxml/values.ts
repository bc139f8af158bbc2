import { InputError, quote } from "../../theory/input-error.ts";
import { LETTERS, type Letter } from "../../theory/pitch.ts";
import { textAt, type XmlElement } from "../xml.ts";

/** The number at a path. Without a `usual` one, it must be there. */
export function numberAt(element: XmlElement, path: string, usual?: number): number {
  const text = textAt(element, path);
  const value = text ? Number(text) : (usual ?? NaN);
  if (Number.isFinite(value)) return value;
  throw new InputError(
    text ? `<${path}> is ${quote(text)}, which is not a number.` : `a <${element.name}> has no <${path}>.`,
  );
}

export function letterAt(element: XmlElement, path: string): Letter {
  const letter = (textAt(element, path) ?? "").toUpperCase() as Letter;
  if (LETTERS.includes(letter)) return letter;
  throw new InputError(
    `a ${element.name}'s <${path.split("/").at(-1)}> is ${quote(letter)}, not a letter from A to G.`,
  );
}
