import { jumpLabel } from "../../score/repeats.ts";
import type { DynamicMark, Score } from "../../score/score.ts";
import type { PlacedBar } from "../../score/timeline.ts";
import { printedVerses } from "../writing/verses.ts";
import { tag, type Content, type Markup } from "../xml-text.ts";
import { VERSE_CREDIT } from "./read-heading.ts";

function direction(shown: Markup, sound?: Readonly<Record<string, string | number>>): Markup {
  return tag("direction", [tag("direction-type", shown), sound && tag("sound", null, sound)], { placement: "above" });
}

function closingWords(text: string): Markup {
  return tag("words", text, { justify: "right", "font-style": "italic" });
}

export function openingDirections(score: Score, bar: PlacedBar): Content {
  const tempo = bar.index === 0 ? score.tempo : bar.tempo;
  return [
    !!bar.section && direction(tag("rehearsal", bar.section)),
    bar.segno && direction(tag("segno"), { segno: "segno" }),
    bar.coda && direction(tag("coda"), { coda: "coda" }),
    !!tempo && direction(tag("metronome", [tag("beat-unit", "quarter"), tag("per-minute", tempo)]), { tempo }),
  ];
}

export function closingDirections(score: Score, { toCoda, fine, jump, index }: PlacedBar): Content {
  return [
    toCoda && direction(closingWords("To Coda"), { tocoda: "coda" }),
    fine && direction(closingWords("Fine"), { fine: "yes" }),
    jump &&
      direction(closingWords(jumpLabel(score, index)), jump === "D.C." ? { dacapo: "yes" } : { dalsegno: "segno" }),
  ];
}

/** Singers have their dynamics over the staff, clear of the words. `delay` is in divisions. */
export function dynamicElement({ mark }: DynamicMark, delay: number, played: boolean): Markup {
  const offset = delay > 0 && tag("offset", delay, { sound: "yes" });
  return tag("direction", [tag("direction-type", tag("dynamics", tag(mark))), offset], {
    placement: played ? "below" : "above",
  });
}

/** In tenths of a staff space, on the A4 page that programs assume. */
const PAGE = { left: 85, middle: 600, right: 1115, title: 1600, composer: 1500, verses: 400 };

/** Verses that have no notes. Programs that find any credit print no heading of their own, so that comes too. */
export function credits(score: Score): Content {
  const verses = printedVerses(score);
  const credit = (type: string, text: string, x: number, y: number, justify: string): Content =>
    text !== "" &&
    tag(
      "credit",
      [tag("credit-type", type), tag("credit-words", text, { "default-x": x, "default-y": y, justify, valign: "top" })],
      { page: 1 },
    );
  return (
    verses.length > 0 && [
      credit("title", score.title, PAGE.middle, PAGE.title, "center"),
      credit("composer", score.composer, PAGE.right, PAGE.composer, "right"),
      credit(VERSE_CREDIT, verses.join("\n\n"), PAGE.left, PAGE.verses, "left"),
    ]
  );
}
