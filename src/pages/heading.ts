import { shapeOf, type Shape } from "../engraving/shape.ts";
import type { Edition } from "./edition.ts";
import { LEADING, level, paragraphs, piled, textAt, wrapped, type Block, type Setting } from "./text.ts";

// Sizes here are shares of that of the words.

const TITLE = 2;
const LONG_TITLE = 1.5;
const CREDITS = 0.88;
const SMALL_PRINT = 0.72;
const QUARTER_NOTE = { glyph: "\ueca5", size: 1.5, width: 0.8, lift: 0.12 };
/** The share of the width that the credits at each side may take. */
const CREDIT_ROOM = 0.48;
const NAME_LINE = 0.4;

const RIGHTS = /^(?!words|text|music|tune|setting|arr).*(©|\(c\)|copyright|public domain|rights reserved)/i;
const POET = /^(words|text|lyrics|poem|tr\.|trans|paroles|testo|letra)(?! (and|&|und|et) mus)/i;

/** A score has one line of credits, in which a middle dot parts them. One in lower case goes on from the last. */
function creditsOf({ score }: Edition): string[] {
  return score.composer
    .replace(/(?<![.)])\s+·\s+(?=\p{Ll})/gu, " ")
    .split(/\s+·\s+|\n/)
    .flatMap((credit) => credit.trim() || []);
}

function tempoMark(tempo: number, { size }: Setting): Block {
  const { glyph, width, lift } = QUARTER_NOTE;
  const note = {
    stroke: "none",
    "font-family": "Bravura",
    "font-size": `${size * QUARTER_NOTE.size}px`,
  };
  return {
    height: size * LEADING,
    draw: (x, y) => [
      shapeOf("text", { x: x + size, y: y + size * (1 - lift), ...note }, glyph),
      textAt(`= ${Math.round(tempo)}`, x + size * (1 + width), y + size, size),
    ],
  };
}

function nameLine({ width, size, measure }: Setting): Block {
  const [label, left] = ["Name", width * (1 - NAME_LINE)];
  const rule = (x: number, y: number): Shape =>
    shapeOf("rect", {
      x: x + left,
      y,
      width: width - left,
      height: 0.4,
      stroke: "none",
    });
  return {
    height: 2 * size,
    draw: (x, y) => [textAt(label, x + left - measure(`${label} `, size), y + size, size), rule(x, y + size)],
  };
}

/** The title, the poet at the left and the composer at the right, the tempo, and an exercise's instructions. */
export function headingOf(edition: Edition, setting: Setting): Block {
  const { score, preset, brief, student } = edition;
  const { width, size, measure } = setting;
  const sized = (share: number): Setting => ({
    ...setting,
    size: size * share,
  });
  const credits = creditsOf(edition).filter((credit) => !RIGHTS.test(credit));
  const poets = credits.filter((credit) => POET.test(credit));
  const others = [...credits.filter((credit) => !POET.test(credit)), student];
  const tempo = preset === "words" || preset === "worksheet" || brief ? [] : [tempoMark(score.tempo, setting)];
  const left = piled([paragraphs(poets, "left", sized(CREDITS), width * CREDIT_ROOM), ...tempo], size / 2);
  const room = width * (poets.length > 0 ? CREDIT_ROOM : (1 + CREDIT_ROOM) / 2);
  return piled(
    [
      ...(preset === "worksheet" ? [nameLine(setting)] : []),
      paragraphs([score.title], "centre", sized(measure(score.title, size * TITLE) > width ? LONG_TITLE : TITLE)),
      level([left, paragraphs(others, "right", sized(CREDITS), room)], "top"),
      paragraphs([brief], "left", setting),
    ],
    size * 0.6,
  );
}

/** A notice of copyright, for the foot of the first page. */
export function rightsOf(edition: Edition, setting: Setting): Block {
  const rights = creditsOf(edition).filter((credit) => RIGHTS.test(credit));
  return paragraphs(rights, "centre", {
    ...setting,
    size: setting.size * SMALL_PRINT,
  });
}

/** The title and the number of a page among several, so that loose sheets can be put in order. */
export function runningFoot({ score }: Edition, page: number, pages: number, setting: Setting): Block {
  const small = { ...setting, size: setting.size * CREDITS };
  const [title = "", ...more] =
    page > 1 ? wrapped(score.title, setting.width * NAME_LINE, small.size, small.measure) : [];
  const number = paragraphs(pages > 1 ? [`${page} / ${pages}`] : [], "centre", small);
  return level([paragraphs([more.length > 0 ? `${title}…` : title], "left", small), number], "top");
}
