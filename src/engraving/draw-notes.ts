import { Accidental, Beam, Dot, ModifierContext, StaveNote, TickContext, Tuplet } from "vexflow/core";
import type { RenderContext, Stave } from "vexflow/core";
import { pitchOnStep } from "../theory/pitch.ts";
import { edgeOf, type Engraved } from "./draw-curves.ts";
import type { Head } from "./heads.ts";
import type { System } from "./layout.ts";
import { yOf, type DrawnHead } from "./locate.ts";
import * as M from "./metrics.ts";
import { inInk } from "./pen.ts";
import type { PlacedColumn, SystemBar } from "./spacing.ts";
import type { Staff } from "./staves.ts";

const ACCIDENTALS = ["bb", "b", "n", "#", "##"];
const FERMATA = { above: "\ue4c0", below: "\ue4c1" };
const FERMATA_POINTS = 27;
/** The solver's notes are printed small, as an editor's additions are. */
const GENERATED_POINTS = 24;

/** Draws the notes of a bar. Ties and slurs may leave the bar, so they are drawn with the system. */
export function drawNotes(
  context: RenderContext,
  system: System,
  bar: SystemBar,
  staves: readonly Stave[],
): (Engraved & DrawnHead)[] {
  const notes = bar.columns.flatMap((column) =>
    column.heads.filter((head) => !head.hidden).map((head) => engrave(head, column, system.staves[head.staff])),
  );
  // Beams take the flags off their notes, so they come before the notes are spaced.
  const beams = runs(notes, (head) => head.beam).map((run) => ({ run, mark: new Beam(run.map(({ note }) => note)) }));
  for (const column of bar.columns) {
    const own = notes.filter(({ head }) => head.start === column.start);
    place(own, column, bar, staves);
  }
  for (const { run, mark } of beams) slant(mark, run);
  // The user's notes go on top.
  for (const pinned of [false, true]) {
    const own = notes.filter(({ head }) => head.pinned === pinned);
    if (own.length > 0) inInk(context, pinned, () => own.forEach(({ note }) => note.setContext(context).draw()));
  }
  const brackets = runs(notes, (head) => head.bracket).map((run) => ({ run, mark: tupletOver(run) }));
  for (const { run, mark } of [...beams, ...brackets])
    inInk(context, run[0].head.pinned, () => mark.setContext(context).draw());

  return notes.map((engraved) => {
    const { head, note } = engraved;
    const x = (note.getNoteHeadBeginX() + note.getNoteHeadEndX()) / 2;
    if (head.fermata) drawFermata(context, system, engraved, x);
    return { head, note, x, y: yOf(system, head.voice, head.step) };
  });
}

/** VexFlow builds a note's head anew whenever its stem is touched, in case the stem has turned. Ours never do. */
class SteadyNote extends StaveNote {
  override reset(): this {
    return this.noteHeads.length > 0 ? this : super.reset();
  }
}

function engrave(head: Head, column: PlacedColumn, staff: Staff): Engraved {
  const { letter, alter, octave } = head.pitch ?? pitchOnStep(head.step, 0);
  const note = new SteadyNote({
    keys: [`${letter}${alter === 0 ? "" : ACCIDENTALS[alter + 2]}/${octave + (staff.octaveDown ? 1 : 0)}`],
    duration: `${head.value}${head.pitch ? "" : "r"}`,
    dots: head.dots,
    clef: staff.clef,
    stemDirection: head.stemUp ? 1 : -1,
  });
  // The stem takes its new length only when it is given its direction again.
  if (head.stemLength < M.STEM_LENGTH) note.setStemLength(head.stemLength).setStemDirection(note.getStemDirection());
  // In unison with a pinned note the head is shared, so it keeps its full size.
  const shared = column.heads.some((other) => other.pinned && other.step === head.step && other.staff === head.staff);
  if (!shared && !head.pinned && head.pitch) note.noteHeads[0].setFontSize(GENERATED_POINTS);
  if (head.accidental) note.addModifier(new Accidental(ACCIDENTALS[alter + 2]));
  for (let dot = 0; dot < head.dots; dot++) Dot.buildAndAttach([note]);
  return { head, note };
}

/** Puts a column's notes where the layout says. VexFlow settles seconds, unisons, dots and accidentals on each staff. */
function place(notes: readonly Engraved[], column: PlacedColumn, bar: SystemBar, staves: readonly Stave[]): void {
  const shared = staves.map(() => new ModifierContext());
  for (const { head, note } of notes) {
    const { staff } = head;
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

/** A beam rises a space at most, and lies flat over an inner note that sticks out. A steeper one runs into the words. */
function slant(beam: Beam, run: readonly Engraved[]): void {
  const heights = run.map(({ head }) => (head.stemUp ? head.step : -head.step));
  const flat = Math.max(...heights.slice(1, -1)) >= Math.max(heights[0], heights[heights.length - 1]);
  const width = run[run.length - 1].note.getAbsoluteX() - run[0].note.getAbsoluteX();
  // VexFlow steps from one limit to the other, and would never finish if they were equal.
  const slope = flat ? 1e-4 : Math.min(10 / Math.max(width, 1), 0.25);
  Object.assign(beam.renderOptions, { minSlope: -slope, maxSlope: slope });
  beam.postFormat();
}

function tupletOver(run: readonly Engraved[]): Tuplet {
  const { tuplet, stemUp, beam } = run[0].head;
  return new Tuplet(
    run.map(({ note }) => note),
    {
      numNotes: tuplet?.actual,
      notesOccupied: tuplet?.normal,
      ratioed: false,
      yOffset: run.some(({ head }) => head.slur || head.slurredFrom) ? (stemUp ? -10 : 10) : 0,
      bracketed: beam === null || run.some(({ head }) => head.beam !== beam),
      location: stemUp ? Tuplet.LOCATION_TOP : Tuplet.LOCATION_BOTTOM,
    },
  );
}

function drawFermata(context: RenderContext, system: System, engraved: Engraved, x: number): void {
  const { head } = engraved;
  const above = head.stemUp || system.staves[head.staff].voices.length === 1;
  const top = system.staffY[head.staff];
  const tip = edgeOf(system, engraved, above).y + (above ? -1 : 1) * (head.slur || head.slurredFrom ? 11 : 0);
  const y = above ? Math.min(tip, top) - 5 : Math.max(tip, top + M.STAFF_HEIGHT) + 5;
  context.setFont("Bravura", FERMATA_POINTS);
  context.fillText(above ? FERMATA.above : FERMATA.below, x - 11, y);
}
