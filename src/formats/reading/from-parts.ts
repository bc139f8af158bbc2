import { checkSize } from "../../score/limits.ts";
import { byStart, endOf, movedBy, type Span } from "../../score/score.ts";
import { barAt, scoreLength } from "../../score/timeline.ts";
import { InputError } from "../../theory/input-error.ts";
import { checkNoteCount } from "../limits.ts";
import { grouped, sum } from "../lists.ts";
import { onGrid, sharedBars, withoutHiddenStart } from "./bars.ts";
import type { FileLine, FileMusic, FilePart, Heading, Label } from "./file-music.ts";
import { linesByStaff, TOO_MANY_AT_ONCE } from "./lines.ts";
import { tempoOf } from "./notation.ts";
import { LEFT_OUT, type Notices } from "./notices.ts";
import { readPartName } from "./part-names.ts";
import { withSymbolsSpread } from "./shared-notes.ts";

function hasMusic({ bars }: FilePart): boolean {
  return bars.some(
    ({ notes, labels }) => notes.some((note) => note.pitch) || labels.some(({ kind }) => kind !== "text"),
  );
}

/** The places that a part keeps for a voice that is still to be written, as `FileMusic` lists them. */
function emptyPlacesIn({ name, keyboard, bars }: FilePart, hasLines: boolean): string[] {
  const notes = bars.flatMap((bar) => bar.notes);
  if (!hasLines) {
    const played = keyboard || notes.some(({ staff }) => staff > 1);
    const otherUse = bars.some(({ labels, notices }) => labels.length > 0 || notices.includes(LEFT_OUT.unpitched));
    return (played || otherUse) && readPartName(name).divisions.length === 0 ? [] : [name];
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
  const shared = sharedBars(barsOf);
  const numberAt = (time: number): string => `${barAt(shared, time).number}`;

  const tempos: { tempo: number; bar: string; start: number }[] = [];
  for (const part of all) {
    const index = parts.indexOf(part);
    (barsOf[index] ?? part.bars).forEach((bar, i) => {
      const start = shared.spans[Math.max(index, 0)][i]?.start ?? Infinity;
      const number = bar.number ?? numberAt(start);
      for (const what of bar.notices) notices.add(what, number);
      for (const tempo of bar.tempos) tempos.push({ tempo, bar: number, start });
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
  return {
    ...heading,
    tempo: tempoOf(tempos.sort(byStart), notices),
    bars: shared.bars,
    modes: shared.modes,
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
