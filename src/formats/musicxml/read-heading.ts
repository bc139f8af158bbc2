import { cheapest } from "../lists.ts";
import type { Heading } from "../reading/file-music.ts";
import { oneLine } from "../reading/notation.ts";
import { childrenOf, findAll, textAt, type XmlElement } from "../xml.ts";

/** Where a file only prints its heading, the title is the largest text and the composer stands at the right. */
function printedHeading(root: XmlElement): { title?: string; composer?: string } {
  const credits = childrenOf(root, "credit").filter(({ attributes }) => (attributes.page ?? "1") === "1");
  const typed = (type: string): string | undefined =>
    textAt(
      credits.find((credit) => textAt(credit, "credit-type") === type),
      "credit-words",
    );
  const untyped = credits.filter((credit) => !textAt(credit, "credit-type")).flatMap((c) => findAll(c, "credit-words"));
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
