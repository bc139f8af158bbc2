import { Accidental, Beam, Dot, ModifierContext, StaveNote, StaveTie, TickContext, Tuplet } from "vexflow/core";
import type { RenderContext, Stave } from "vexflow/core";
import { VOICES } from "../score/score.ts";
import { pitchOnStep } from "../theory/pitch.ts";
import type { Head } from "./bar-plan.ts";
import type { PlacedColumn, System, SystemBar } from "./layout.ts";
import { yOf, type DrawnHead } from "./locate.ts";
import * as M from "./metrics.ts";

const ACCIDENTALS = ["bb", "b", "n", "#", "##"];
const FERMATA = { above: "\ue4c0", below: "\ue4c1" };
const FERMATA_POINTS = 27;
/** The solver's notes are printed small, as an editor's additions are. */
const GENERATED_POINTS = 24;

interface Engraved {
  readonly head: Head;
  readonly note: StaveNote;
}

export function drawNotes(context: RenderContext, system: System, staves: readonly Stave[][]): DrawnHead[] {
  const bars = system.bars.map((bar, i) => {
    const notes = bar.columns.flatMap((column) =>
      column.heads.filter((head) => !head.hidden).map((head) => engrave(head, column)),
    );
    // Beams take the flags off their notes, so they come before the notes are spaced.
    const beams = runs(notes, (head) => head.beam).map((run) => ({ run, mark: new Beam(run.map(({ note }) => note)) }));
    for (const column of bar.columns)
      place(
        notes.filter(({ head }) => head.start === column.start),
        column,
        bar,
        staves[i],
      );
    return { notes, beams };
  });

  const all = bars.flatMap(({ notes }) => notes);
  for (const { notes, beams } of bars) {
    for (const { mark } of beams) mark.postFormat();
    const pinnedLast = notes.toSorted((a, b) => Number(a.head.pinned) - Number(b.head.pinned));
    for (const { head, note } of pinnedLast) inInkOf(context, head, () => note.setContext(context).draw());
    const brackets = runs(notes, (head) => head.bracket).map((run) => ({ run, mark: tupletOver(run) }));
    for (const { run, mark } of [...beams, ...brackets])
      inInkOf(context, run[0].head, () => mark.setContext(context).draw());
  }
  for (const voice of VOICES)
    drawTies(
      context,
      all.filter(({ head }) => head.voice === voice),
    );

  return all.map((engraved) => {
    const { head, note } = engraved;
    const drawn = {
      head,
      x: (note.getNoteHeadBeginX() + note.getNoteHeadEndX()) / 2,
      y: yOf(system, head.voice, head.step),
    };
    if (head.fermata) drawFermata(context, system, engraved, drawn.x);
    return drawn;
  });
}

function inInkOf(context: RenderContext, head: Head, draw: () => void): void {
  context.openGroup(head.pinned ? "pinned" : "generated");
  draw();
  context.closeGroup();
}

function engrave(head: Head, column: PlacedColumn): Engraved {
  const { letter, alter, octave } = head.pitch ?? pitchOnStep(head.step, 0);
  const note = new StaveNote({
    keys: [`${letter}${alter === 0 ? "" : ACCIDENTALS[alter + 2]}/${octave}`],
    duration: `${head.value}${head.pitch ? "" : "r"}`,
    dots: head.dots,
    clef: M.staffOf(head.voice) === 0 ? "treble" : "bass",
    stemDirection: M.stemsUp(head.voice) ? 1 : -1,
  });
  // In unison with a pinned note the head is shared, so it keeps its full size.
  const shared = column.heads.some(
    (other) => other.pinned && other.step === head.step && M.staffOf(other.voice) === M.staffOf(head.voice),
  );
  if (!shared && !head.pinned && head.pitch) note.noteHeads[0].setFontSize(GENERATED_POINTS);
  if (head.accidental) note.addModifier(new Accidental(ACCIDENTALS[alter + 2]));
  for (let dot = 0; dot < head.dots; dot++) Dot.buildAndAttach([note]);
  return { head, note };
}

/** Puts a column's notes where the layout says. VexFlow settles seconds, unisons, dots and accidentals on each staff. */
function place(notes: readonly Engraved[], column: PlacedColumn, bar: SystemBar, staves: readonly Stave[]): void {
  const shared = staves.map(() => new ModifierContext());
  for (const { head, note } of notes) {
    const staff = M.staffOf(head.voice);
    note.setStave(staves[staff]);
    // Rests are placed by the plan, so they stay out of VexFlow's own collision rules.
    note.addToModifierContext(head.pitch ? shared[staff] : new ModifierContext());
  }
  for (const { head, note } of notes) {
    const ticks = new TickContext().addTickable(note).preFormat().setX(0);
    const x = head.fillsBar ? (column.x + bar.x + bar.width) / 2 - M.HEAD_WIDTH : column.x;
    ticks.setX(x - note.getAbsoluteX());
  }
}

/** The notes of a bar that share a voice and a beam, or a voice and a bracket. */
function runs(notes: readonly Engraved[], groupOf: (head: Head) => number | null): Engraved[][] {
  const found = new Map<string, Engraved[]>();
  for (const engraved of notes.filter(({ head }) => groupOf(head) !== null)) {
    const name = `${engraved.head.voice} ${groupOf(engraved.head)}`;
    found.set(name, [...(found.get(name) ?? []), engraved]);
  }
  return [...found.values()];
}

function tupletOver(run: readonly Engraved[]): Tuplet {
  const { tuplet, voice, beam } = run[0].head;
  return new Tuplet(
    run.map(({ note }) => note),
    {
      numNotes: tuplet?.actual,
      notesOccupied: tuplet?.normal,
      ratioed: false,
      bracketed: beam === null || run.some(({ head }) => head.beam !== beam),
      location: M.stemsUp(voice) ? Tuplet.LOCATION_TOP : Tuplet.LOCATION_BOTTOM,
    },
  );
}

/** A tie that crosses the end of a line is drawn in two halves. */
function drawTies(context: RenderContext, voice: readonly Engraved[]): void {
  voice.forEach(({ head, note }, i) => {
    const ends = [
      ...(i === 0 && head.tiedFrom ? [{ lastNote: note }] : []),
      ...(head.tie ? [{ firstNote: note, lastNote: voice[i + 1]?.note }] : []),
    ];
    for (const notes of ends) {
      const tie = new StaveTie({ ...notes, firstIndexes: [0], lastIndexes: [0] }).setDirection(
        M.stemsUp(head.voice) ? -1 : 1,
      );
      if (!("firstNote" in notes))
        tie.renderOptions.firstXShift = note.getAbsoluteX() - 16 - note.checkStave().getTieStartX();
      inInkOf(context, head, () => tie.setContext(context).draw());
    }
  });
}

function drawFermata(context: RenderContext, system: System, { head, note }: Engraved, x: number): void {
  const above = M.stemsUp(head.voice);
  const top = system.staffY[M.staffOf(head.voice)];
  const tip =
    head.pitch && note.hasStem() ? note.getStemExtents().topY : yOf(system, head.voice, head.step + (above ? 1 : -1));
  const y = above ? Math.min(tip, top) - 5 : Math.max(tip, top + M.STAFF_HEIGHT) + 5;
  context.setFont("Bravura", FERMATA_POINTS);
  context.fillText(above ? FERMATA.above : FERMATA.below, x - 11, y);
}
