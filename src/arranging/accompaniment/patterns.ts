import { byStart, endOf, startingIn, type Span } from "../../score/score.ts";
import { without } from "../../score/notes.ts";
import { barAt } from "../../score/timeline.ts";
import { bassLine, bassToneAt } from "./bass.ts";
import type { Figure } from "./beats.ts";
import { cellsOf, type Cell, type Setting } from "./cells.ts";
import { hasTone } from "./changes.ts";
import { clashWith, cleared } from "./clashes.ts";
import { OCTAVE, shifted, type Hands, type PianoKey, type Press } from "./keys.ts";
import { during, sungAt, type SungLine } from "./singers.ts";
import { leftHandChords, rightHandChords, type Position } from "./voicings.ts";

/**
 * How a chord is broken over so many steps. 0, 1 and 2 are its keys from the bottom, and 3 is the lowest an octave up.
 * Two steps rock between the upper keys and the lowest, so that even a short chord is heard whole.
 */
const BROKEN: readonly (readonly (readonly number[])[])[] = [
  [[0, 1, 2]],
  [[1, 2], [0]],
  [[0], [1], [2]],
  [[0], [1], [2], [1]],
  [[0], [1], [2], [3], [2]],
  [[0], [1], [2], [3], [2], [1]],
];
/** The left hand starts from its bass. */
const BROKEN_FROM_BASS = BROKEN.with(1, [[0], [1, 2]]);
/** A tune that goes lower than G3 is played an octave higher, to leave the left hand room. */
const LOWEST_TUNE = 55;
const HIGHEST_KEY = 108;

function positionsOf(setting: Setting, cells: readonly Cell[]): { positions: Position[]; places: number[] } {
  const positions: Position[] = [];
  const places = cells.map((cell) => {
    const { start, length, change, held } = cell;
    const sung = during(setting.singers.bass, cell).find(({ tone }) => hasTone(change, tone));
    const bass = bassToneAt(setting, cell, Math.max(sung?.start ?? start, start));
    const before = positions.at(-1);
    // A hand stays where it is for a bar, and may then follow the tune.
    const stays =
      before?.change === change && before.bass === bass && before.start >= barAt(setting.score, start).start;
    if (stays && held !== "last") positions[positions.length - 1] = { ...before, length: endOf(cell) - before.start };
    else
      positions.push({
        start,
        length,
        change,
        bass: hasTone(change, bass) ? bass : change.bass,
        last: held === "last",
      });
    return positions.length - 1;
  });
  return { positions, places };
}

/** Block chords move with the singers, and are held while they hold. */
function withTheSingers({ singers }: Setting, steps: readonly Span[]): Span[] {
  const struck: Span[] = [];
  for (const step of steps) {
    const last = struck.at(-1);
    const moves =
      startingIn(singers.tune, step)[0]?.start === step.start || sungAt(singers.all, step.start).length === 0;
    if (!last || moves) struck.push(step);
    else struck[struck.length - 1] = { start: last.start, length: last.length + step.length };
  }
  return struck;
}

function brokenChord(
  setting: Setting,
  cell: Cell,
  chord: readonly PianoKey[],
  figures: typeof BROKEN,
  below: number,
): Press[] {
  const { steps, change } = cell;
  const octave = shifted(chord[0], 1);
  const fromBass = figures === BROKEN_FROM_BASS;
  const reaches = octave.midi > chord[chord.length - 1].midi && octave.midi < below;
  const keys = [...chord, ...(reaches ? [octave] : [])];
  // With no octave to rise to, six steps are three twice over. More than six go in fours or sixes.
  const size = steps.length > figures.length ? (steps.length % 4 === 0 ? 4 : 6) : steps.length;
  const figure = figures[size > 4 && keys.length < 4 ? 2 : size - 1];
  let before: PianoKey | undefined;
  return steps.flatMap((step, i) => {
    const places = cell.pushed && i === 0 ? figures[0][0] : figure[i % figure.length];
    const wanted = [...new Set(places.map((place) => keys[place] ?? keys[place % 2 === 0 ? keys.length - 1 : 0]))];
    const next = i + 1 < steps.length ? keys[figure[(i + 1) % figure.length][0]] : undefined;
    const isClear = (key: PianoKey): boolean => (fromBass && key === keys[0]) || !clashWith(setting, change, key, step);
    const awkwardness = (key: PianoKey): number =>
      Math.abs(key.midi - wanted[0].midi) + (key === before || key === next ? OCTAVE : 0);
    const instead = (): PianoKey[] =>
      keys
        .filter(isClear)
        .sort((a, b) => awkwardness(a) - awkwardness(b))
        .slice(0, 1);
    const played = wanted.some(isClear) ? wanted.filter(isClear) : instead();
    before = played.at(-1);
    return played.length > 0 ? { ...step, keys: played.sort((a, b) => a.midi - b.midi) } : [];
  });
}

/** An afterbeat's chord comes with the bass where it has no beat of its own, or brings a new chord on one. */
function opensWithChord({ steps, leads, pushed }: Cell): boolean {
  return steps.length === 1 || !leads || pushed;
}

function pressesOf(line: SungLine): Press[] {
  return line.map(({ start, length, midi, tone }) => ({ start, length, keys: [{ midi, tone }] }));
}

function inOneLine(right: readonly Press[], left: readonly Press[]): Hands {
  return [
    [right, right],
    [left, left],
  ];
}

/** The bass in the left hand, and the figure in the right. Where no chord is known, the right hand has the tune. */
export function overTheBass(setting: Setting, figure: Figure): Hands {
  const cells = cellsOf(setting, figure);
  const left = bassLine(setting, cells, figure);
  const { positions, places } = positionsOf(setting, cells);
  const chords = rightHandChords(setting, positions, left, figure);
  const right = cells.flatMap((cell, i) => {
    const keys = chords[places[i]];
    if (figure === "broken" && cell.steps.length > 1) return brokenChord(setting, cell, keys, BROKEN, Infinity);
    const steps =
      figure === "chords" ? withTheSingers(setting, cell.steps) : cell.steps.slice(opensWithChord(cell) ? 0 : 1);
    const floor = Math.max(0, ...during(left, cell).flatMap((press) => press.keys.map(({ midi }) => midi)));
    return steps.flatMap((step) => cleared(setting, cell.change, { ...step, keys }, [floor, Infinity], !!cell.held));
  });
  const alone = setting.singers.tune.flatMap((note) => during(setting.changes, note).reduce(without, [note]));
  return inOneLine([...right, ...pressesOf(alone)].sort(byStart), left);
}

/** The tune in the right hand, and the bass with the figure in the left. */
export function underTheTune(setting: Setting, figure: Figure): Hands {
  const heights = setting.singers.tune.map(({ midi }) => midi);
  const [lowest, highest] = [
    heights.reduce((a, b) => Math.min(a, b), Infinity),
    heights.reduce((a, b) => Math.max(a, b), 0),
  ];
  const octaves = Math.max(
    Math.min(Math.ceil((LOWEST_TUNE - lowest) / OCTAVE), Math.floor((HIGHEST_KEY - highest) / OCTAVE)),
    0,
  );
  const tune = setting.singers.tune.map((note) => ({ ...note, ...shifted(note, octaves) }));
  const cells = cellsOf(setting, figure);
  const { positions, places } = positionsOf(setting, cells);
  const chords = leftHandChords(positions, tune);
  const left = cells.flatMap((cell, i): Press[] => {
    const keys = chords[places[i]];
    if (keys.length === 0) return [];
    const [bass, ...upper] = keys;
    const below = Math.min(...during(tune, cell).map(({ midi }) => midi));
    const chord = (span: Span, withBass: boolean): Press[] => {
      const press = { start: span.start, length: span.length, keys: upper };
      const parts = cleared(setting, cell.change, press, [bass.midi, Math.min(below, bass.midi + OCTAVE + 1)]);
      if (!withBass && parts.length > 0 && upper.length > 0) return parts;
      const whole = parts.reduce((sum, { length }) => sum + length, 0) === span.length;
      return whole ? parts.map((part) => ({ ...part, keys: [bass, ...part.keys] })) : [{ ...press, keys: [bass] }];
    };
    if (figure === "chords" || cell.steps.length === 1) return chord(cell, true);
    if (figure === "broken") return brokenChord(setting, cell, keys, BROKEN_FROM_BASS, below);
    return cell.steps.flatMap((step, k) =>
      k > 0 || opensWithChord(cell) ? chord(step, k === 0) : { ...step, keys: [bass] },
    );
  });
  return inOneLine(pressesOf(tune), left);
}
