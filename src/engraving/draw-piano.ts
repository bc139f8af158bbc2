import { Beam, StaveTie, TickContext, Tuplet, type RenderContext, type Stave, type StaveNote } from "vexflow/core";
import { entry } from "../theory/once.ts";
import { pitchOnStep } from "../theory/pitch.ts";
import { ACCIDENTAL_GLYPHS, DOT, drawFermataAt, slant, SteadyNote } from "./draw-notes.ts";
import { SIGNS_OF_CLEFS } from "./draw-staves.ts";
import type { System } from "./layout.ts";
import * as M from "./metrics.ts";
import { USUAL_PEN } from "./sketch-pad.ts";
import type { SystemBar } from "./spacing.ts";
import { depthOn } from "./staves.ts";
import type { PlannedStrike } from "./strikes.ts";

export interface DrawnStrike {
  readonly strike: PlannedStrike;
  readonly note: StaveNote;
  /** Of its column. */
  readonly x: number;
}

/** A tie from the line before starts this far ahead of its chord. */
const TIE_LEAD = 16;

function runsOf(drawn: readonly DrawnStrike[], groupOf: (strike: PlannedStrike) => number | null): DrawnStrike[][] {
  const runs = new Map<string, DrawnStrike[]>();
  for (const own of drawn) {
    const [{ staff, layer }, group] = [own.strike, groupOf(own.strike)];
    if (group !== null) entry(runs, `${staff} ${layer} ${group}`, (): DrawnStrike[] => []).push(own);
  }
  return [...runs.values()];
}

function engrave(strike: PlannedStrike, x: number, system: System, stave: Stave): DrawnStrike {
  const { steps, value, dots, rest, stemUp, shift } = strike;
  const note = new SteadyNote({
    keys: steps.map((step) => pitchOnStep(step, 0)).map(({ letter, octave }) => `${letter}/${octave}`),
    duration: `${value}${rest ? "r" : ""}`,
    dots,
    clef: SIGNS_OF_CLEFS[system.staves[strike.staff].clef].clef,
    stemDirection: stemUp ? 1 : -1,
  }).setStave(stave);
  const ticks = new TickContext().addTickable(note).preFormat().setX(0);
  ticks.setX(x + shift - note.getAbsoluteX());
  return { strike, note, x };
}

function drawStrike(context: RenderContext, system: System, { strike, note, x }: DrawnStrike): void {
  const { steps, stemUp, dots, dotShift, dotSteps } = strike;
  const staff = system.staves[strike.staff];
  const yOf = (step: number): number => system.staffY[strike.staff] + depthOn(staff, step);
  note.setContext(context).draw();
  context.setFont(USUAL_PEN["font-family"], USUAL_PEN["font-size"]);
  for (const { alter, shift, step } of strike.accidentals)
    context.fillText(ACCIDENTAL_GLYPHS[alter + 2], x + shift, yOf(step));
  for (const step of dotSteps)
    for (let dot = 0; dot < dots; dot++) context.fillText(DOT, x + dotShift + dot * M.DOT_WIDTH, yOf(step));
  if (!strike.fermata) return;
  const above = !staff.fermatasBelow;
  const stemmed = !strike.rest && note.hasStem() && stemUp === above;
  const tip = stemmed ? note.getStemExtents().topY : yOf(above ? steps[steps.length - 1] + 1 : steps[0] - 1);
  drawFermataAt(context, system, strike.staff, x + strike.shift + M.HEAD_WIDTH / 2, tip);
}

/** Draws the piano's chords of a bar. Ties may leave the bar, so they are drawn with the system. */
export function drawPiano(
  context: RenderContext,
  system: System,
  bar: SystemBar,
  staves: readonly Stave[],
): DrawnStrike[] {
  const drawn = bar.columns.flatMap(({ strikes, x }) =>
    strikes.map((strike) =>
      engrave(strike, strike.fillsBar ? (x + bar.x + bar.width) / 2 - M.HEAD_WIDTH : x, system, staves[strike.staff]),
    ),
  );
  if (drawn.length === 0) return drawn;
  // A line may end within a beam.
  const beamed = runsOf(drawn, ({ beam }) => beam).filter((run) => run.length > 1);
  const beams = beamed.map((run) => {
    const notes = run.map(({ note }) => note);
    const beam = new Beam(notes);
    slant(
      beam,
      notes,
      run.map(({ strike: { steps, stemUp } }) => (stemUp ? steps[steps.length - 1] : -steps[0])),
    );
    return beam;
  });
  context.openGroup("accompaniment");
  for (const own of drawn) drawStrike(context, system, own);
  for (const beam of beams) beam.setContext(context).draw();
  for (const run of runsOf(drawn, ({ bracket }) => bracket)) {
    const { tuplet, stemUp, beam } = run[0].strike;
    const bracketed = beam === null || run.some(({ strike }) => strike.beam !== beam);
    const location = stemUp ? Tuplet.LOCATION_TOP : Tuplet.LOCATION_BOTTOM;
    const options = { numNotes: tuplet?.actual, notesOccupied: tuplet?.normal, ratioed: false, bracketed, location };
    new Tuplet(
      run.map(({ note }) => note),
      options,
    )
      .setContext(context)
      .draw();
  }
  context.closeGroup();
  return drawn;
}

/** The upper ties of a chord curve up and the lower down. Of two layers, each curves away from the other. */
export function drawPianoTies(context: RenderContext, drawn: readonly DrawnStrike[]): void {
  for (const layer of runsOf(drawn, () => 0)) {
    layer.forEach(({ strike, note }, i) => {
      const { steps, stemUp, parted, dots, dotShift, shift } = strike;
      const ends = [
        ...(i === 0 && strike.tiedFrom ? [{ lastNote: note }] : []),
        ...(strike.tie ? [{ firstNote: note, lastNote: layer[i + 1]?.note }] : []),
      ];
      for (const notes of ends) {
        for (const key of steps.keys()) {
          const fromMiddle = key - (steps.length - 1) / 2;
          const tie = new StaveTie({ ...notes, firstIndexes: [key], lastIndexes: [key] });
          tie.setDirection((parted ? stemUp : fromMiddle === 0 ? !stemUp : fromMiddle > 0) ? -1 : 1);
          if (!("firstNote" in notes))
            tie.renderOptions.firstXShift = note.getAbsoluteX() - TIE_LEAD - note.checkStave().getTieStartX();
          else if (dots > 0)
            tie.renderOptions.firstXShift = dotShift + dots * M.DOT_WIDTH - shift - note.getGlyphWidth();
          tie.setContext(context).draw();
        }
      }
    });
  }
}
