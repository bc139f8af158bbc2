import type { Shape } from "../engraving/shape.ts";
import type { Score } from "../score/score.ts";
import type { PageOptions, Pdf } from "./options.ts";
import { pdfOf } from "./pdf.ts";
import { setPages, type Pages } from "./set-pages.ts";
import { familiesOf, svgOf } from "./svg.ts";
import { isMusic, typefacesFor, type Typefaces } from "./typefaces.ts";

// Makes pages from a score as performed, in Node, in a worker or on the page. It is large, so load it on demand.

/** The pages of the PDF, for a browser to show. */
export interface Proof extends Pages {
  /** The fonts of the words as CSS lists them, and the files of those that the app does not have already. */
  readonly families: string;
  readonly fonts: readonly {
    readonly name: string;
    readonly bytes: Uint8Array;
  }[];
}

const MOST_NAMED = 12;

function wordsIn({ text, attributes, children }: Shape): string[] {
  if (text === undefined) return children.flatMap(wordsIn);
  return isMusic(text, `${attributes["font-family"] ?? "Bravura"}`) ? [] : [text];
}

function missingCharacters({ sheets }: Pages, { runsOf }: Typefaces): string[] {
  const runs = sheets.flatMap(wordsIn).flatMap(runsOf);
  const missing = [...new Set(runs.filter(({ face }) => !face).map(({ text }) => text))];
  if (missing.length === 0) return [];
  const codeOf = (letter: string): string => `U+${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  const named = missing.slice(0, MOST_NAMED).map((letter) => `${letter} (${[...letter].map(codeOf).join(" ")})`);
  const more = missing.length > MOST_NAMED ? `, or ${missing.slice(MOST_NAMED).join(" ")}` : "";
  return [`No font has ${named.join(", ")}${more}. The PDF shows a box for each, unless you give it a font that does.`];
}

async function typeset(score: Score, options: PageOptions): Promise<[Pages, Typefaces]> {
  const type = await typefacesFor(score, options.font);
  const pages = setPages(score, options, type.measure);
  return [
    {
      ...pages,
      notices: [...pages.notices, ...missingCharacters(pages, type)],
    },
    type,
  ];
}

export async function writePdf(score: Score, options: PageOptions = {}): Promise<Pdf> {
  const [pages, type] = await typeset(score, options);
  return {
    bytes: await pdfOf(pages, type, score),
    pages: pages.sheets.length,
    notices: pages.notices,
  };
}

export async function proofOf(score: Score, options: PageOptions = {}): Promise<Proof> {
  const [pages, type] = await typeset(score, options);
  const further = type.faces.filter((face) => face !== type.music && face.name !== "Academico");
  return {
    ...pages,
    families: familiesOf(type),
    fonts: further.map(({ name, bytes }) => ({ name, bytes })),
  };
}

/** The whole score as one picture. */
export async function writeSvg(score: Score, options: PageOptions = {}): Promise<string> {
  const type = await typefacesFor(score, options.font);
  return svgOf(setPages(score, options, type.measure, true), type, score.title);
}
