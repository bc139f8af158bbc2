import { between, endOf, sortedTimes, spanAt, type Span } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import { PERFECT_FIFTH } from "../../theory/interval.ts";
import type { Tone } from "../../theory/pitch.ts";
import type { Figure } from "./beats.ts";
import type { Cell, Setting } from "./cells.ts";
import { hasTone } from "./changes.ts";
import { clashWith } from "./clashes.ts";
import { keysOf, OCTAVE, sameSound, shifted, smoothest, type Press } from "./keys.ts";
import { during, sungAt } from "./singers.ts";

// The left hand, where it has the bass alone.

/** C2 to A3. */
const RANGE = { low: 36, high: 57 };
/** Where the bass sounds best. Under a figure it stands lower, to ring on. */
const CENTRE: Readonly<Record<Figure, number>> = { chords: 46, broken: 45, "bass-and-chords": 45 };
/** The lower key of the last octave: A1 to G♯2. */
const LAST_OCTAVE = { low: 33, high: 44 };
const COST = {
  offCentre: 0.04,
  overASinger: 12,
  eachSemitone: 0.35,
  seventh: 4,
  beyondOctave: 30,
  againstTheBasses: 3,
};

interface BassNote extends Span {
  readonly tone: Tone;
  readonly cell: Cell;
}

/** The bass at a time: what the basses sing, or else the chord's own. */
export function bassToneAt({ singers }: Setting, { change }: Cell, time: number): Tone {
  return spanAt(singers.bass, time)?.tone ?? change.bass;
}

/** Under block chords it goes wherever the basses do. Under a figure it leaves them only on a note of the chord. */
function notesIn(setting: Setting, cell: Cell, figure: Figure): BassNote[] {
  const { bass } = setting.singers;
  // A march lifts its bass for the afterbeat, and a waltz holds it under both.
  const span = figure === "bass-and-chords" && cell.steps.length === 2 ? cell.steps[0] : cell;
  const moves = during(bass, span).filter((note, i, all) => {
    const before = all[i - 1];
    if (!before || before.midi === note.midi) return false;
    const wasPassing = all.slice(0, i).every(({ tone }) => !hasTone(cell.change, tone));
    return figure === "chords" || wasPassing;
  });
  const times = sortedTimes([span.start, ...moves.map(({ start }) => start), endOf(span)]);
  return between(times).map((own) => ({ ...own, cell, tone: bassToneAt(setting, cell, own.start) }));
}

/** While a chord stands on its root, every second bass note is its fifth. */
function alternated(setting: Setting, notes: readonly BassNote[]): BassNote[] {
  const { score, singers } = setting;
  const result: BassNote[] = [];
  for (const [i, note] of notes.entries()) {
    const { change, leads, held } = note.cell;
    const [root] = change.tones;
    const fifth = root + PERFECT_FIFTH;
    const [before, after]: (BassNote | undefined)[] = [result[i - 1], notes[i + 1]];
    const again = before?.cell.change === change && before.tone === root && note.tone === root;
    const onDownbeat = (own?: Span): boolean => !!own && barAt(score, own.start).downbeat === own.start;
    // A waltz has one bass note a bar. Other meters keep the root for the downbeat, and so does a sung bass.
    const weak = !onDownbeat(note) || (onDownbeat(before) && singers.bass.length === 0);
    const free = change.freeBass || singers.bass.length === 0;
    const arrives = after && sameSound(after.tone, fifth);
    const rubs = (): boolean => !!clashWith(setting, change, keysOf([fifth], RANGE.low, RANGE.high)[0], note);
    const takesFifth = again && weak && free && leads && !held && !arrives && change.tones.includes(fifth) && !rubs();
    result.push(takesFifth ? { ...note, tone: fifth } : note);
  }
  return result;
}

function leapCost(semitones: number): number {
  const size = Math.abs(semitones);
  return COST.eachSemitone * size + (size > OCTAVE ? COST.beyondOctave : size > 9 && size < OCTAVE ? COST.seventh : 0);
}

/** The bass line, in the octaves that keep it smooth and under the singers. The last note is an octave. */
export function bassLine(setting: Setting, cells: readonly Cell[], figure: Figure): Press[] {
  const plain = cells.flatMap((cell) => notesIn(setting, cell, figure));
  const notes = figure === "bass-and-chords" ? alternated(setting, plain) : plain;
  const ways = notes.map((note) => {
    const { tone, start, cell } = note;
    const lowest = Math.min(...sungAt(setting.singers.all, start).map(({ midi }) => midi));
    const sung = spanAt(setting.singers.bass, start);
    const last = cell.held === "last" && endOf(note) === endOf(cell);
    const { low, high } = last ? LAST_OCTAVE : RANGE;
    return keysOf([tone], low, high).map((key) => ({
      keys: last ? [key, shifted(key, 1)] : [key],
      under: sung?.tone === tone && !last ? sung.midi - key.midi : NaN,
      cost: COST.offCentre * (key.midi - CENTRE[figure]) ** 2 + (key.midi > lowest ? COST.overASinger : 0),
    }));
  });
  const line = smoothest(ways, (from, to) => {
    const leap = to.keys[0].midi - from.keys[0].midi;
    const turns = leap !== 0 && Math.abs(to.under - from.under) > 0;
    return leapCost(leap) + (turns ? COST.againstTheBasses : 0);
  });
  return line.map(({ keys }, i) => ({ start: notes[i].start, length: notes[i].length, keys }));
}
