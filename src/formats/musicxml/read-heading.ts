import { cheapest } from "../../theory/lists.ts";
import type { Heading, TextVerse } from "../reading/file-music.ts";
import { oneLine } from "../reading/notation.ts";
import { versesIn } from "../reading/text-verses.ts";
import { childrenOf, findAll, textAt, type XmlElement } from "../xml.ts";

/** The type of credit in which Partsong prints a verse. */
export const VERSE_CREDIT = "verse";
const FEWEST_LINES = 4;
const FEWEST_WORDS = 8;
const IMPRINT = /©|copyright|\b(1[5-9]|20)\d\d\b|https?:|www\.|\b(words|music|lyrics|text|tune|arr\w*)(\.|:| by)/i;

/** Text on the page is verse if it is numbered or has several lines, and does not say who made the piece. */
function versesOfCredit(credit: XmlElement): TextVerse[] {
  const type = textAt(credit, "credit-type") ?? "";
  const text = childrenOf(credit, "credit-words")
    .map((words) => words.text)
    .join("");
  if (/^(verses?|lyrics?)$/.test(type)) return versesIn(text);
  const verses = type === "" ? versesIn(text) : [];
  const isVerse = ({ number, text: own }: TextVerse): boolean =>
    !IMPRINT.test(own) &&
    own.split(/\s+/).length >= FEWEST_WORDS &&
    (!!number || own.split("\n").length >= FEWEST_LINES);
  return verses.some(isVerse) ? verses.filter((verse) => !IMPRINT.test(verse.text)) : [];
}

/** Verses stand in columns, so where all have numbers, those give the order. */
export function printedVersesOf(root: XmlElement): TextVerse[] {
  const verses = childrenOf(root, "credit").flatMap(versesOfCredit);
  return verses.every(({ number }) => number) ? verses.sort((a, b) => (a.number ?? 0) - (b.number ?? 0)) : verses;
}

/** Where a file only prints its heading, the title is the largest text and the composer stands at the right. */
function printedHeading(root: XmlElement): { title?: string; composer?: string } {
  const credits = childrenOf(root, "credit").filter(({ attributes }) => (attributes.page ?? "1") === "1");
  const typed = (type: string): string | undefined =>
    textAt(
      credits.find((credit) => textAt(credit, "credit-type") === type),
      "credit-words",
    );
  const untyped = credits
    .filter((credit) => !textAt(credit, "credit-type") && versesOfCredit(credit).length === 0)
    .flatMap((credit) => findAll(credit, "credit-words"));
  const atTop = untyped.filter(({ attributes }) => !(Number(attributes["default-y"]) < 500));
  const right = atTop.filter(({ attributes }) => (attributes.justify ?? attributes.halign) === "right");
  const others = atTop.filter((words) => !right.includes(words));
  const largest: XmlElement | undefined = cheapest(others, ({ attributes }) => -Number(attributes["font-size"]) || 0);
  return { title: typed("title") ?? largest?.text, composer: typed("composer") ?? right[0]?.text };
}

export function headingOf(root: XmlElement): Heading {
  const printed = printedHeading(root);
  const creator = findAll(root, "identification/creator").find(({ attributes }) => attributes.type === "composer");
  // MuseScore 4 keeps these placeholders when only the printed heading is edited.
  const real = (text?: string): string => oneLine(text ?? "").replace(/^(Untitled score|Composer \/ arranger)$/, "");
  return {
    title: real(textAt(root, "work/work-title")) || real(textAt(root, "movement-title")) || real(printed.title),
    composer: real(creator?.text) || real(printed.composer),
    ours: textAt(root, "identification/encoding/software") === "Partsong",
  };
}
