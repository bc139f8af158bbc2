import { checkSize } from "../../score/limits.ts";
import { byStart, endOf, movedBy, type Span } from "../../score/score.ts";
import { barAt, scoreLength, timeline } from "../../score/timeline.ts";
import { InputError } from "../../theory/input-error.ts";
import { grouped, sum } from "../../theory/lists.ts";
import { checkNoteCount } from "../limits.ts";
import { onGrid, sharedBars, withoutHiddenStart } from "./bars.ts";
import type { FileLine, FileMusic, FilePart, Heading, Label, Mark } from "./file-music.ts";
import { formOf, type PlacedMark } from "./form.ts";
import { linesByStaff, TOO_MANY_AT_ONCE } from "./lines.ts";
import { LEFT_OUT, type Notices } from "./notices.ts";
import { readPartName } from "./part-names.ts";
import { withSymbolsSpread } from "./shared-notes.ts";

function hasMusic({ bars }: FilePart): boolean {
  return bars.some(
    ({ notes, labels }) => notes.some((note) => note.pitch) || labels.some(({ kind }) => kind !== "text"),
  );
}

function isPlayed({ keyboard, bars }: FilePart): boolean {
  return !!keyboard || bars.some(({ notes }) => notes.some(({ staff }) => staff > 1));
}

function isDynamic({ kind }: Mark): boolean {
  return kind === "dynamic";
}

/** The places that a part keeps for a voice that is still to be written, as `FileMusic` lists them. */
function emptyPlacesIn(part: FilePart, hasLines: boolean): string[] {
  const { name, bars } = part;
  const notes = bars.flatMap((bar) => bar.notes);
  if (!hasLines) {
    const otherUse = bars.some(({ labels, notices }) => labels.length > 0 || notices.includes(LEFT_OUT.unpitched));
    return (isPlayed(part) || otherUse) && readPartName(name).divisions.length === 0 ? [] : [name];
  }
  const voices = [...grouped(notes, ({ staff, voice }) => `${staff} ${voice}`).values()];
  const length = sum(bars, (bar) => bar.length);
  return voices
    .filter((own) => !own.some((note) => note.pitch) && 2 * sum(own, (rest) => rest.length) > length)
    .map(() => "");
}

/** Lines up the parts of a notated file, bar by bar, and sorts their notes into lines. */
export function fromParts(heading: Heading, all: readonly FilePart[], notices: Notices): FileMusic {
  checkNoteCount(sum(all, ({ bars }) => sum(bars, (bar) => bar.notes.length)));
  const parts = all.filter((part) => hasMusic(part) || (heading.ours && part.bars.length > 0));
  if (parts.length === 0) {
    const drums = all.some(({ bars }) => bars.some((bar) => bar.notices.includes(LEFT_OUT.unpitched)));
    throw new InputError(`The file has no pitched notes${drums ? ", only percussion" : ""}.`);
  }
  // Before any work on the notes of a piece that is too long.
  for (const { bars } of parts)
    checkSize(
      bars.length,
      sum(bars, (bar) => bar.length),
    );
  const written = parts.map((part) => part.bars.map((bar) => onGrid(withSymbolsSpread(bar))));
  const barsOf = heading.ours ? written : withoutHiddenStart(written);
  const shared = sharedBars(barsOf, heading.ours);
  const numberAt = (time: number): string => `${barAt(shared, time).number}`;

  const marks: PlacedMark[] = [];
  const singersHaveDynamics = all.some((part) => !isPlayed(part) && part.bars.some((bar) => bar.marks.some(isDynamic)));
  for (const part of all) {
    const accompanies = singersHaveDynamics && isPlayed(part);
    const index = parts.indexOf(part);
    (barsOf[index] ?? part.bars).forEach((bar, i) => {
      const span: Span | undefined = shared.spans[Math.max(index, 0)][i];
      for (const what of bar.notices) notices.add(what, bar.number ?? numberAt(span?.start ?? Infinity));
      for (const mark of span ? bar.marks : []) {
        const start = span.start + Math.min(Math.round(mark.start), span.length);
        if (!accompanies || !isDynamic(mark)) marks.push({ ...mark, start, closing: start === endOf(span) });
      }
    });
  }
  for (const [what, time] of shared.notices) notices.add(what, numberAt(time));

  const lines: FileLine[] = [];
  parts.forEach(({ name, keyboard, voices, clefs }, part) => {
    const notes = barsOf[part].map((bar, i) => inPiece(bar.notes, shared.spans[part][i]));
    const staves = linesByStaff(notes, heading.ours, (time) => notices.add(TOO_MANY_AT_ONCE, numberAt(time)));
    for (const staffLines of staves) {
      const staff = (lines.at(-1)?.staff ?? -1) + 1;
      const place = { part, partName: name, partVoices: voices, staff, keyboard: keyboard ?? staves.length > 1 };
      lines.push(...staffLines.map((line) => ({ ...line, ...place, clef: clefs?.get(line.notes[0].staff) })));
    }
  });
  const labels = barsOf
    .flatMap((bars, part) => bars.flatMap((bar, i) => labelsInPiece(bar.labels, shared.spans[part][i])))
    .filter(({ start }) => start < scoreLength(shared));
  const form = formOf(shared, marks, notices);
  return {
    ...heading,
    ...form,
    modes: timeline(form).map(({ start }) => shared.modes[barAt(shared, start).index]),
    lines,
    emptyParts: all.flatMap((part) =>
      emptyPlacesIn(
        part,
        lines.some((line) => parts[line.part] === part),
      ),
    ),
    labels: labels.sort(byStart),
    notices: notices.sentences(),
  };
}

/** A whole-bar rest in a pickup claims more time than the bar has, and is cut to fit. */
function inPiece<T extends Span>(spans: readonly T[], bar: Span): T[] {
  return spans
    .filter(({ start }) => start < bar.length)
    .map((span) => ({
      ...span,
      start: bar.start + span.start,
      length: Math.min(endOf(span), bar.length) - span.start,
    }));
}

/** A symbol that stands after a bar's last note belongs to the next bar. */
function labelsInPiece(labels: readonly Label[], bar: Span): Label[] {
  const late = labels.filter(({ kind, start }) => kind === "symbol" && start >= bar.length);
  return [...inPiece(labels, bar), ...late.map((label) => movedBy(label, bar.start))];
}
