import { closingRoom, openingRoom, type BarPlan, type Column } from "../engraving/bar-plan.ts";
import { DYNAMIC_GLYPHS, type Sign } from "../engraving/form-signs.ts";
import * as M from "../engraving/metrics.ts";
import { headerWidths, stretchFor } from "../engraving/spacing.ts";
import { LABEL_GAP, wordRoom, type AlignedWord } from "../engraving/word-place.ts";
import { endOf, QUARTER } from "../score/score.ts";

// An engraver's spacing. The editor gives every beat room for a click, and plans each bar by itself so that an edit
// stays local. On paper each gap is a spring that follows its note's length, and each pair of neighbouring words or
// labels is a rod that holds apart all the springs between them, over barlines too.

/** The room of a quarter note before a line is stretched. A note twice as long gets half as much again. */
const QUARTER_WIDTH = 37;
const GROWTH = 0.6;
/** A student needs room to write. */
const HANDWRITING = 1.7;
/** After a syllable, in ems. */
const WORD_GAP = { space: 0.36, hyphen: 0.56 };
const MARK_GAP = 9;
/** The lanes of a column's own rooms that hold numerals and figures. */
const LABEL_LANES = [1, 2];

/** Something written at a column, which must clear the next thing in its row. */
export interface Room {
  readonly row: string;
  readonly left: number;
  readonly right: number;
}

export function roomsAt(column: Column, { measure, wordSize, symbolSize }: M.Lettering): Room[] {
  const { words, symbol, dynamic, left, right } = column;
  const capo = symbol?.capo?.heading;
  const sung = words.flatMap((own, staff) => {
    const rooms = own.map((word) => wordRoom(word, measure, wordSize));
    return own.flatMap(({ text, verse, hyphen, label }, i): Room | [] => {
      if (!text) return [];
      const numbered = label && Math.max(...rooms.map(([before]) => before)) + measure(label, wordSize) + LABEL_GAP;
      const gap = wordSize * (hyphen ? WORD_GAP.hyphen : WORD_GAP.space);
      return {
        row: `${staff} ${verse}`,
        left: numbered || rooms[i][0],
        right: rooms[i][1] + gap,
      };
    });
  });
  return [
    ...sung,
    ...LABEL_LANES.flatMap((lane) =>
      left[lane] + right[lane] > 0 ? { row: `${lane}`, left: left[lane], right: right[lane] } : [],
    ),
    ...(symbol
      ? [{ row: "symbols", left: capo ? measure(`${capo} `, symbolSize) : 0, right: symbol.width + MARK_GAP }]
      : []),
    ...(dynamic
      ? [
          {
            row: "dynamics",
            left: 0,
            right: DYNAMIC_GLYPHS[dynamic].width + MARK_GAP,
          },
        ]
      : []),
  ];
}

/** A beat on which nothing starts is part of the column before. */
function withoutEmptyBeats(columns: readonly Column[]): Column[] {
  const kept: Column[] = [];
  for (const column of columns) {
    const { heads, strikes, chord, key, symbol, figures, dynamic } = column;
    const last = kept.at(-1);
    if (!last || last.breath || heads.length + strikes.length > 0 || chord || key || symbol || figures || dynamic)
      kept.push(column);
    else {
      const right = last.right.with(0, Math.max(last.right[0], column.right[0]));
      kept[kept.length - 1] = {
        ...last,
        right,
        length: last.length + column.length,
        breath: column.breath,
      };
    }
  }
  return kept;
}

/** The syllables that are held over further notes. */
function melismasIn(plans: readonly BarPlan[]): Set<AlignedWord> {
  const [held, last] = [new Set<AlignedWord>(), new Map<string, AlignedWord>()];
  for (const { words } of plans.flatMap(({ columns }) => columns)) {
    words.forEach((own, staff) => {
      for (const word of own) {
        const row = `${staff} ${word.verse}`;
        if (word.text) last.set(row, word);
        else held.add(last.get(row) ?? word);
      }
    });
  }
  return held;
}

function enlargedSign(sign: Sign, { measure, enlargement }: M.Lettering): Sign {
  const words = sign.parts.filter((part) => typeof part === "string").join("");
  return { ...sign, width: sign.width + measure(words, M.SIGN_SIZE) * (enlargement - 1) };
}

interface Spring {
  least: number;
  readonly ideal: number;
}

function springsOf(plan: BarPlan, columns: readonly Column[], width: number): Spring[] {
  const heads = columns.flatMap((column) => [...column.heads, ...column.strikes]);
  return columns.map(({ start, length, right }, i) => {
    // A column that another voice cuts short has only its share of the shortest note that sounds in it.
    const sounding = heads.filter((head) => head.start <= start && start < endOf(head));
    const shortest = sounding.length > 0 ? Math.min(...sounding.map((head) => head.length)) : length;
    return {
      least: right[0] + (columns[i + 1]?.left[0] ?? closingRoom(plan)),
      ideal: (width * (shortest / QUARTER) ** GROWTH * length) / shortest,
    };
  });
}

function holdApart(springs: readonly Spring[], distance: number): void {
  const widthAt = (stretch: number): number =>
    springs.reduce((sum, { least, ideal }) => sum + Math.max(least, stretch * ideal), 0);
  if (widthAt(0) >= distance) return;
  const stretch = stretchFor(distance, widthAt);
  for (const spring of springs) spring.least = Math.max(spring.least, stretch * spring.ideal);
}

/** The plans of all the bars, spaced for paper. `handwriting` keeps every beat, with room to write on it. */
export function respaced(plans: readonly BarPlan[], lettering: M.Lettering, handwriting: boolean): BarPlan[] {
  const melismas = melismasIn(plans);
  const enlarged = lettering.symbolSize / M.SYMBOL_SIZE;
  const spaced = plans.map((plan) => {
    const columns = (handwriting ? plan.columns : withoutEmptyBeats(plan.columns)).map((column): Column => ({
      ...column,
      words: column.words.map((own) => own.map((word) => (melismas.has(word) ? { ...word, flush: true } : word))),
      symbol: column.symbol && {
        ...column.symbol,
        width: column.symbol.width * enlarged,
      },
    }));
    const gaps = springsOf(plan, columns, QUARTER_WIDTH * (handwriting ? HANDWRITING : 1));
    return {
      ...plan,
      signs: plan.signs.map((sign) => enlargedSign(sign, lettering)),
      columns,
      gaps,
      lead: openingRoom(columns[0]),
    };
  });

  const springs = spaced.flatMap(({ gaps }) => gaps);
  const rods: { from: number; to: number; length: number }[] = [];
  const last = new Map<string, { index: number; right: number }>();
  // What does not stretch, the signs and the padding after each barline, is counted from the start.
  let [index, rigid] = [0, 0];
  for (const plan of spaced) {
    const { key, meter } = headerWidths(plan, false);
    rigid += key + meter + plan.lead;
    for (const column of plan.columns) {
      for (const { row, left, right } of roomsAt(column, lettering)) {
        const before = last.get(row);
        if (before)
          rods.push({
            from: before.index,
            to: index,
            length: before.right + left - rigid,
          });
        last.set(row, { index, right: right + rigid });
      }
      index++;
    }
  }
  for (const { from, to, length } of rods.sort((a, b) => a.to - a.from - (b.to - b.from)))
    holdApart(springs.slice(from, to), length);
  return spaced;
}
