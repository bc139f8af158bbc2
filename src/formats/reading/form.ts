import { DEFAULT_TEMPO } from "../../score/create.ts";
import { MAX_SECTION_NAME, MAX_TEMPO, MIN_TEMPO } from "../../score/limits.ts";
import { barLength } from "../../score/meter.ts";
import { routesOf } from "../../score/repeats.ts";
import { byStart, endOf, sortedTimes, type Bar, type DynamicMark } from "../../score/score.ts";
import { closingSigns, openingSigns, signed, type Signs } from "../../score/signs.ts";
import { barAt, scoreLength, timeline, type PlacedBar } from "../../score/timeline.ts";
import { grouped } from "../../theory/lists.ts";
import { MAX_PASSES } from "../limits.ts";
import type { Form, Mark } from "./file-music.ts";
import { LEFT_OUT, type Notices } from "./notices.ts";

// Files put a sign wherever it looks well. A score has it at a barline.

/** A mark at its time in the piece. */
export type PlacedMark = Mark & {
  /** It was written at the end of the bar before that time. */
  readonly closing?: boolean;
};

type Barred = Pick<Form, "bars">;

function ofKind<Kind extends Mark["kind"]>(marks: readonly PlacedMark[], kind: Kind): (PlacedMark & { kind: Kind })[] {
  return marks.filter((mark): mark is PlacedMark & { kind: Kind } => mark.kind === kind);
}

function homeOf(score: Barred, { start, closing }: PlacedMark): PlacedBar {
  return barAt(score, closing ? start - 1 : start);
}

/** The bar that starts nearest to a mark. */
function openedBy(score: Barred, { start }: PlacedMark): PlacedBar {
  const bar = barAt(score, start);
  return 2 * (start - bar.start) > bar.length ? barAt(score, endOf(bar)) : bar;
}

/** Words such as "Fine" close their own bar, unless they stand just after the double bar that they belong to. */
function closedBy(score: Barred, mark: PlacedMark): PlacedBar {
  const bars = timeline(score);
  const bar = homeOf(score, mark);
  const closes = ({ doubleBar, repeatTimes, index }: PlacedBar): boolean =>
    !!(doubleBar || repeatTimes) || index === bars.length - 1;
  const before: PlacedBar | undefined = bars[bar.index - 1];
  return before && mark.start === bar.start && closes(before) && !closes(bar) && !bar.ending ? before : bar;
}

/** Of two segni with no jump, the second is the old way to write D.S. */
function withOldDalSegno(marks: readonly PlacedMark[]): readonly PlacedMark[] {
  const segni = ofKind(marks, "segno");
  const last = segni.at(-1);
  if (!last?.closing || last.start === segni[0].start || ofKind(marks, "jump").length > 0) return marks;
  return marks.map((mark) =>
    mark.kind === "segno" && mark.start === last.start ? { ...mark, kind: "jump", jump: "D.S." } : mark,
  );
}

/** Up to the jump, a bare coda sign shows where to leave. The next one shows where to go. */
function withCodasTold(score: Barred, marks: readonly PlacedMark[]): PlacedMark[] {
  const jump = ofKind(marks, "jump").findLast(({ alCoda }) => alCoda) ?? ofKind(marks, "jump").at(-1);
  const turn = jump ? endOf(homeOf(score, jump)) : (ofKind(marks, "coda sign").at(-1)?.start ?? 0);
  // The sign often stands beside words that say which it is, or beside the jump itself.
  const worded = new Set([...ofKind(marks, "coda"), ...ofKind(marks, "toCoda")].map((mark) => homeOf(score, mark)));
  return marks.flatMap((mark): PlacedMark[] => {
    if (mark.kind !== "coda sign") return [mark];
    const [{ start }, home] = [mark, homeOf(score, mark)];
    if (worded.has(home) || (jump && start < turn && start > home.start && home === homeOf(score, jump))) return [];
    const closing = mark.closing || (start > 0 && start === home.start);
    return [start < turn ? { kind: "toCoda", start, closing } : { kind: "coda", start }];
  });
}

/**
 * Where a jump stands at a short bar, the music goes on with an upbeat. A segno on that upbeat, or a Fine before it, lies
 * within a bar, which is split there.
 */
function splitsFor(score: Barred, marks: readonly PlacedMark[]): number[] {
  const [short] = ofKind(marks, "jump").map((mark) => closedBy(score, mark));
  if (!short || short.downbeat < short.start) return [];
  return marks.flatMap((mark) => {
    const bar = homeOf(score, mark);
    const [offset, whole] = [
      mark.start - bar.start,
      bar.length === barLength(short.meter) && short.length < bar.length,
    ];
    const within = mark.kind === "segno" ? offset === short.length : mark.kind === "fine" && offset <= short.length;
    return whole && within ? bar.start + short.length : [];
  });
}

function splitAt(score: Barred, times: readonly number[]): Bar[] {
  return timeline(score).flatMap(({ start, index }) => {
    const bar = score.bars[index];
    const { length, meter, signature, key, ending } = bar;
    const cut = times.find((time) => time > start && time < start + length);
    if (cut === undefined) return bar;
    return [
      signed({ length: cut - start, meter, signature, key }, { ending, ...openingSigns(bar) }),
      signed({ length: start + length - cut, meter, signature, key }, { ending, ...closingSigns(bar) }),
    ];
  });
}

/** The opening tempo, and each change that lasts for a bar or more, by the index of its bar. */
function temposOf(score: Barred, marks: readonly PlacedMark[], usual: number, notices: Notices): Map<number, number> {
  const all = [...grouped(ofKind(marks, "tempo"), ({ start }) => start).values()]
    .map(([mark]) => ({ ...mark, tempo: Math.round(mark.tempo) }))
    .filter(({ tempo }, i, some) => tempo !== some[i - 1]?.tempo);
  const tempos = new Map([[0, usual]]);
  let before = usual;
  all.forEach((mark, i) => {
    const bar = openedBy(score, mark);
    const opens = i === 0 && bar.number <= 1;
    const lasts = (all[i + 1]?.start ?? scoreLength(score)) - mark.start >= bar.length;
    const tempo = Math.min(Math.max(mark.tempo, MIN_TEMPO), MAX_TEMPO);
    if (!opens && !lasts)
      return notices.addAt("Changes of tempo that last less than a bar were left out", score, mark.start);
    if (tempo !== mark.tempo)
      notices.add(`The tempo of ${mark.tempo} was changed to ${tempo}, the nearest that Partsong plays`);
    if (tempo === before) return;
    if (!opens && bar.start !== mark.start)
      notices.addAt("A change of tempo was moved to the nearest barline", score, mark.start);
    tempos.set(opens ? 0 : bar.index, (before = tempo));
  });
  return tempos;
}

function dynamicsOf(score: Barred, marks: readonly PlacedMark[], notices: Notices): DynamicMark[] {
  const within = ofKind(marks, "dynamic").filter(({ start }) => start < scoreLength(score));
  return [...grouped(within, ({ start }) => start)].map(([start, [{ mark }, ...others]]) => {
    if (others.some((other) => other.mark !== mark)) {
      notices.addAt("Where the parts have different dynamics, all were given the top one's", score, start);
    }
    return { start, mark };
  });
}

function barSigns(score: Barred, mark: PlacedMark, notices: Notices): [PlacedBar, Signs] | undefined {
  if (mark.kind === "segno" || mark.kind === "coda") return [openedBy(score, mark), { [mark.kind]: true }];
  if (mark.kind === "section") return [openedBy(score, mark), { section: mark.name.slice(0, MAX_SECTION_NAME) }];
  if (mark.kind === "toCoda" || mark.kind === "fine") return [closedBy(score, mark), { [mark.kind]: true }];
  if (mark.kind === "jump") return [closedBy(score, mark), { jump: mark.jump }];
  if (mark.kind !== "times") return undefined;
  const home = homeOf(score, mark);
  const repeat = timeline(score).find(({ index, repeatTimes }) => repeatTimes && index >= home.index);
  if (!repeat || (repeat !== home && !home.repeatStart)) return void notices.addAt(LEFT_OUT.text, score, home.start);
  if (mark.times > MAX_PASSES) notices.addAt(LEFT_OUT.passes, score, repeat.start);
  return [repeat, { repeatTimes: Math.min(Math.max(mark.times, 2), MAX_PASSES) }];
}

function noticeLostJumps(score: Barred, marks: readonly PlacedMark[], notices: Notices): void {
  const jumps = ofKind(marks, "jump");
  const routes = jumps.length > 0 ? routesOf(score) : [];
  for (const mark of jumps) {
    const bar = closedBy(score, mark);
    const route = routes.find(({ from }) => from === bar);
    if (!route) notices.addAt("A D.S. has no segno before it, and is not followed", score, bar.start);
    else if (mark.alCoda && !route.coda) {
      notices.addAt("A jump al Coda lacks its coda or the sign that leads there", score, bar.start);
    }
  }
}

/** Puts a file's marks on its bars. `usualTempo` holds until the file gives one. */
export function formOf(
  plain: Barred,
  written: readonly PlacedMark[],
  notices: Notices,
  usualTempo = DEFAULT_TEMPO,
): Form {
  const marks = withCodasTold(plain, withOldDalSegno(written.toSorted(byStart)));
  const splits = splitsFor(plain, marks);
  const score = { bars: splitAt(plain, splits) };
  const placed = marks.map((mark) =>
    mark.kind === "fine" && splits.includes(mark.start) ? { ...mark, closing: true } : mark,
  );
  const bars = [...score.bars];
  for (const [{ index }, signs] of placed.flatMap((mark) => [barSigns(score, mark, notices)].filter((own) => !!own))) {
    bars[index] = signed(bars[index], signs);
  }
  const tempos = temposOf(score, marks, usualTempo, notices);
  for (const [index, tempo] of tempos) if (index > 0) bars[index] = signed(bars[index], { tempo });
  noticeLostJumps({ bars }, marks, notices);
  const dynamics = dynamicsOf(score, marks, notices);
  const breaths = sortedTimes(ofKind(marks, "breath").map(({ start }) => start)).filter(
    (time) => time > 0 && time <= scoreLength(score),
  );
  return {
    bars,
    tempo: tempos.get(0) ?? usualTempo,
    ...(dynamics.length > 0 && { dynamics }),
    ...(breaths.length > 0 && { breaths }),
  };
}
