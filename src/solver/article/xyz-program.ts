import type { Harmony } from "../../analysis/harmony.ts";
import { givenNote } from "../../analysis/moment.ts";
import type { Slot } from "../../analysis/slots.ts";
import { sung, type Sonority } from "../../analysis/sonority.ts";
import { isPerfect, isSeventhDegree } from "../../rules/catalog/article-rules.ts";
import { articleEntry } from "../../rules/catalog/article-table.ts";
import type { Costs, Style } from "../../styles/style.ts";
import { InputError } from "../../theory/input-error.ts";
import { midiOf, pitchClassOf, spell, type Tone } from "../../theory/pitch.ts";
import type { Formulation } from "../milp/flow-program.ts";
import { Program, times, type Term } from "../milp/program.ts";

/** The rule against parallels alone takes some 7,500 rows a step. */
const MAX_XYZ_STEPS = 64;

const VOICE_LETTERS = "SATB";
const LOWEST = VOICE_LETTERS.length - 1;
const WIDEST_MOVE = 127;

/** The variables of one time step. */
interface Step {
  readonly slot: Slot;
  /** x: for each voice, a column for each MIDI number in its range. */
  readonly x: readonly ReadonlyMap<number, number>[];
  /** y: a column for each chord, inversion and doubled tone. */
  readonly y: readonly { readonly harmony: Harmony; readonly doubled: Tone | null; readonly column: number }[];
}

/**
 * The article's own program, in x (pitches), y (chords) and z (distances). It is the reference for tests and the
 * baseline for benchmarks. Pitches outside a voice's range get no variable, which is the range constraint.
 */
export function xyzProgram(slots: readonly Slot[], style: Style, costs: Costs): Formulation<Sonority> {
  if (slots.length > MAX_XYZ_STEPS) {
    throw new InputError(
      `The x/y/z program is limited to ${MAX_XYZ_STEPS} chords, and this piece has ${slots.length}.`,
    );
  }
  const program = new Program();
  const steps = slots.map((slot, t) => variables(program, slot, t + 1, style));
  for (const step of steps) {
    pitchConstraints(program, step);
    pitchHarmonyConstraints(program, step);
  }
  steps.slice(1).forEach((next, t) => {
    voiceLeadingConstraints(program, steps[t], next);
    progressionConstraints(program, steps[t], next);
    intervalConstraints(program, steps[t], next, t + 1, style.limits.maxLeap, costs);
  });
  return { program, decode: (values) => steps.map((step) => sonorityOf(step, values)) };
}

function variables(program: Program, slot: Slot, t: number, style: Style): Step {
  const x = style.limits.ranges.map(([low, high], voice) => {
    const pitches = Array.from({ length: high - low + 1 }, (_, i) => low + i);
    return new Map(pitches.map((p) => [p, program.variable(`x_${t}_${VOICE_LETTERS[voice]}_${p}`)]));
  });
  const y = style.vocabulary(slot).flatMap((harmony): Step["y"] => {
    const { doubled } = articleEntry(harmony);
    const name = `y_${t}_${harmony.label}`;
    if (doubled.length === 0) return [{ harmony, doubled: null, column: program.variable(name) }];
    return doubled.map((member) => ({
      harmony,
      doubled: harmony.tones[member],
      column: program.variable(`${name}_${2 * member + 1}`),
    }));
  });
  return { slot, x, y };
}

/** The voice's pitch, as a weighted sum. */
function pitchOf(step: Step, voice: number, sign: number): Term[] {
  return [...step.x[voice]].map(([p, column]) => [column, sign * p]);
}

function columnsOn(tone: Tone, voices: Step["x"]): number[] {
  return voices.flatMap((x) => [...x].filter(([p]) => p % 12 === pitchClassOf(tone)).map(([, column]) => column));
}

function pitchConstraints(program: Program, step: Step): void {
  step.x.forEach((x, voice) => {
    program.constrain("one_pitch", times(1, [...x.values()]), "=", 1);
    if (voice < LOWEST)
      program.constrain("order", [...pitchOf(step, voice, 1), ...pitchOf(step, voice + 1, -1)], ">=", 1);
    if (!step.slot.given[voice]) return;
    // A pinned rest, or a pin out of range, leaves a row that nothing satisfies.
    const note = givenNote(step.slot, voice);
    const column = note ? x.get(midiOf(note.pitch)) : undefined;
    program.constrain("pin", column === undefined ? [] : [[column, 1]], "=", 1);
  });
}

function pitchHarmonyConstraints(program: Program, { x, y }: Step): void {
  program.constrain(
    "one_chord",
    y.map(({ column }) => [column, 1]),
    "=",
    1,
  );
  const classes = new Map(y.map(({ harmony }) => [harmony.tones.join(), harmony.tones]));
  for (const [name, tones] of classes) {
    const forms = y.filter(({ harmony }) => harmony.tones.join() === name).map(({ column }) => column);
    for (const tone of tones)
      program.constrain("chord_tone", [...times(1, forms), ...times(-1, columnsOn(tone, x))], "<=", 0);
  }
  for (const { harmony, doubled, column } of y) {
    program.constrain("bass", [[column, 1], ...times(-1, columnsOn(harmony.bass, [x[LOWEST]]))], "<=", 0);
    if (doubled !== null) program.constrain("doubling", [[column, 2], ...times(-1, columnsOn(doubled, x))], "<=", 0);
  }
}

function voiceLeadingConstraints(program: Program, step: Step, next: Step): void {
  step.x.forEach((x, voice) => {
    for (const [p, column] of x) {
      if (!isSeventhDegree(p, step.slot)) continue;
      const tonic = next.x[voice].get(p + 1);
      program.constrain("leading_tone", [[column, 1], ...times(-1, tonic === undefined ? [] : [tonic])], "<=", 0);
    }
    for (let lower = voice + 1; lower <= LOWEST; lower++) {
      for (let interval = 1; interval <= WIDEST_MOVE; interval++) {
        if (!isPerfect(interval)) continue;
        const later = pairsAt(next, voice, lower, interval);
        for (const pair of pairsAt(step, voice, lower, interval)) {
          for (const nextPair of later) program.constrain("parallel", times(1, [...pair, ...nextPair]), "<=", 3);
        }
      }
    }
  });
}

function pairsAt({ x }: Step, upper: number, lower: number, interval: number): number[][] {
  return [...x[lower]].flatMap(([p, column]) => {
    const above = x[upper].get(p + interval);
    return above === undefined ? [] : [[above, column]];
  });
}

function progressionConstraints(program: Program, step: Step, next: Step): void {
  for (const { harmony, column } of step.y) {
    const allowed = next.y.filter((chord) => articleEntry(harmony).next.includes(chord.harmony.label));
    program.constrain(
      "progression",
      [
        [column, 1],
        ...times(
          -1,
          allowed.map((chord) => chord.column),
        ),
      ],
      "<=",
      0,
    );
  }
}

function intervalConstraints(program: Program, step: Step, next: Step, t: number, maxLeap: number, costs: Costs): void {
  for (let voice = 0; voice <= LOWEST; voice++) {
    const bothPinned = step.slot.given[voice] && next.slot.given[voice];
    const name = `z_${t}_${VOICE_LETTERS[voice]}`;
    const z = program.variable(name, costs.motion(voice, 1, next.slot), bothPinned ? WIDEST_MOVE : maxLeap);
    for (const sign of [1, -1]) {
      program.constrain("interval", [[z, 1], ...pitchOf(step, voice, -sign), ...pitchOf(next, voice, sign)], ">=", 0);
    }
  }
}

function sonorityOf({ slot, x, y }: Step, values: Float64Array): Sonority {
  const { harmony } = y.filter(({ column }) => values[column] > 0.5)[0];
  const notes = x.map((columns, voice) => {
    const [midi] = [...columns].filter(([, column]) => values[column] > 0.5)[0];
    const member = harmony.tones.findIndex((tone) => pitchClassOf(tone) === midi % 12);
    const given = givenNote(slot, voice);
    return sung(given?.pitch ?? spell(midi, harmony.tones[member]), member, given !== null);
  });
  return { harmony, notes, descant: null, pinned: slot.pinnedChord !== null, struck: null };
}
