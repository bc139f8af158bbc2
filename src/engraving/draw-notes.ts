import { Beam, StaveNote, TickContext, Tuplet } from "vexflow/core";
import type { RenderContext, Stave } from "vexflow/core";
import { pitchOnStep } from "../theory/pitch.ts";
import { headWidth } from "./clusters.ts";
import { edgeOf, type Engraved } from "./draw-curves.ts";
import { SIGNS_OF_CLEFS } from "./draw-staves.ts";
import type { Head } from "./head.ts";
import { needsLedgerLine } from "./heads.ts";
import type { System } from "./layout.ts";
import { yOf, type DrawnHead } from "./locate.ts";
import * as M from "./metrics.ts";
import { inInk, outline } from "./pen.ts";
import { USUAL_PEN } from "./sketch-pad.ts";
import type { PlacedColumn, SystemBar } from "./spacing.ts";
import { depthOn, type Staff } from "./staves.ts";

/** From double flat to double sharp. */
export const ACCIDENTAL_GLYPHS = ["\ue264", "\ue260", "\ue261", "\ue262", "\ue263"];
export const DOT = "\ue1e7";
const FERMATA = { above: "\ue4c0", below: "\ue4c1" };
const FERMATA_POINTS = 27;
/** The solver's notes are printed small, as an editor's additions are. */
const GENERATED_POINTS = 24;
const LEDGER_OVERHANG = 4;

/** Draws the notes of a bar. Ties and slurs may leave the bar, so they are drawn with the system. */
export function drawNotes(
  context: RenderContext,
  system: System,
  bar: SystemBar,
  staves: readonly Stave[],
): (Engraved & DrawnHead)[] {
  const notes = bar.columns.flatMap((column) => engraveColumn(column, system, bar, staves));
  const beams = runs(notes, (head) => head.beam).map((run) => ({ run, mark: new Beam(run.map(({ note }) => note)) }));
  for (const { run, mark } of beams)
    slant(
      mark,
      run.map(({ note }) => note),
      run.map(({ head }) => (head.stemUp ? head.step : -head.step)),
    );
  // The user's notes go on top.
  for (const pinned of [false, true]) {
    const own = notes.filter(({ head }) => head.pinned === pinned);
    if (own.length > 0) inInk(context, pinned, () => own.forEach((engraved) => drawNote(context, system, engraved)));
  }
  const brackets = runs(notes, (head) => head.bracket).map((run) => ({ run, mark: tupletOver(run) }));
  for (const { run, mark } of [...beams, ...brackets])
    inInk(context, run[0].head.pinned, () => mark.setContext(context).draw());

  return notes.map((engraved) => {
    const { head, note, host } = engraved;
    const x = (note.getNoteHeadBeginX() + note.getNoteHeadEndX()) / 2;
    if (head.fermata) drawFermata(context, system, engraved, x);
    return { head, note, host, x, y: yOf(system, head.voice, head.step) };
  });
}

/** VexFlow builds a note's head anew whenever its stem is touched, in case the stem has turned. Ours never do. */
export class SteadyNote extends StaveNote {
  override reset(): this {
    return this.noteHeads.length > 0 ? this : super.reset();
  }

  /** Set for a head on the wrong side of its stem. */
  flipped = false;

  override getStemX(): number {
    return super.getStemX() - (this.flipped ? this.getStemDirection() * (this.getGlyphWidth() - M.STEM_WIDTH) : 0);
  }
}

/** A note, and the place of its column. */
type Standing = Engraved & { readonly columnX: number };

function engraveColumn(column: PlacedColumn, system: System, bar: SystemBar, staves: readonly Stave[]): Standing[] {
  const heads = column.heads.filter((head) => !head.hidden);
  const notes = heads.map((head) => engrave(head, heads, system.staves[head.staff]).setStave(staves[head.staff]));
  return heads.map((head, i) => {
    const note = notes[i];
    const columnX = head.fillsBar ? (column.x + bar.x + bar.width) / 2 - M.HEAD_WIDTH : column.x;
    // A small head must still reach a shared stem on its right.
    const sharesStem = heads.some((other) => other !== head && other.stemOf === head.stemOf);
    const slack = sharesStem && head.stemUp !== head.flipped ? headWidth(head) - note.getGlyphWidth() : 0;
    const ticks = new TickContext().addTickable(note).preFormat().setX(0);
    ticks.setX(columnX + head.shift + slack - note.getAbsoluteX());
    return { head, note, host: notes[heads.findIndex(({ voice }) => voice === head.stemOf)], columnX };
  });
}

/** VexFlow draws the head, its stem and its flag. Where they and their signs stand is settled in the plan. */
function engrave(head: Head, column: readonly Head[], staff: Staff): StaveNote {
  const { letter, octave } = pitchOnStep(head.step, 0);
  const { clef, octavesDown } = SIGNS_OF_CLEFS[staff.clef];
  const host = column.find((other) => other !== head && other.voice === head.stemOf);
  const note = new SteadyNote({
    keys: [`${letter}/${octave + octavesDown}`],
    // A head that hangs from another's stem has no flag, and only the piece of stem that leads there.
    duration: `${host ? Math.min(head.value, 4) : head.value}${head.pitch ? "" : "r"}`,
    dots: head.dots,
    clef,
    stemDirection: head.stemUp ? 1 : -1,
  });
  note.flipped = head.flipped;
  const length = host ? Math.abs(depthOn(staff, host.step) - depthOn(staff, head.step)) : head.stemLength;
  // The stem takes its new length only when it is given its direction again.
  if (host || length < M.STEM_LENGTH) note.setStemLength(length).setStemDirection(note.getStemDirection());
  // In unison with a pinned note the head is shared, so it keeps its full size.
  const shared = column.some((other) => other.pinned && other.step === head.step && other.staff === head.staff);
  if (!shared && !head.pinned && head.pitch) note.noteHeads[0].setFontSize(GENERATED_POINTS);
  return note;
}

function drawNote(context: RenderContext, system: System, { head, note, columnX }: Standing): void {
  note.setContext(context).draw();
  if (needsLedgerLine(head, system.staves[head.staff])) {
    const y = yOf(system, head.voice, head.step);
    context.openGroup("rest-ledger");
    outline(context, [
      [note.getNoteHeadBeginX() - LEDGER_OVERHANG, y],
      [note.getNoteHeadEndX() + LEDGER_OVERHANG, y],
    ]);
    context.closeGroup();
  }
  const sign = (glyph: string, shift: number, step: number): unknown =>
    context
      .setFont(USUAL_PEN["font-family"], USUAL_PEN["font-size"])
      .fillText(glyph, columnX + shift, yOf(system, head.voice, step));
  if (head.pitch && head.accidental) sign(ACCIDENTAL_GLYPHS[head.pitch.alter + 2], head.accidentalShift, head.step);
  for (let dot = 0; dot < head.dots; dot++) sign(DOT, head.dotShift + dot * M.DOT_WIDTH, head.dotStep);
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
export function slant(beam: Beam, notes: readonly StaveNote[], heights: readonly number[]): void {
  const flat = Math.max(...heights.slice(1, -1)) >= Math.max(heights[0], heights[heights.length - 1]);
  const width = notes[notes.length - 1].getAbsoluteX() - notes[0].getAbsoluteX();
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
  const above = !system.staves[head.staff].fermatasBelow;
  const tip = edgeOf(system, engraved, above).y + (above ? -1 : 1) * (head.slur || head.slurredFrom ? 11 : 0);
  drawFermataAt(context, system, head.staff, x, tip);
}

/** On the staff's side for fermatas, clear of it and of a note that reaches to `tip`. */
export function drawFermataAt(context: RenderContext, system: System, staff: number, x: number, tip: number): void {
  const [above, top] = [!system.staves[staff].fermatasBelow, system.staffY[staff]];
  const y = above ? Math.min(tip, top) - 5 : Math.max(tip, top + M.STAFF_HEIGHT) + 5;
  context.setFont("Bravura", FERMATA_POINTS);
  context.fillText(above ? FERMATA.above : FERMATA.below, x - 11, y);
}
