import type { Slot } from "../analysis/slots.ts";
import { NON_CHORD_TONE, sung, type Sonority, type Sung } from "../analysis/sonority.ts";
import { pulseLength } from "../analysis/syncopation.ts";
import { judgeOf, type Judge } from "../rules/judge.ts";
import { FORBIDDEN } from "../rules/ruling.ts";
import { barLength, Strength, strengthIn } from "../score/meter.ts";
import type { Range } from "../score/range.ts";
import { endOf, QUARTER } from "../score/score.ts";
import type { Setting } from "../solver/realize/realize.ts";
import type { Costs, Style } from "../styles/style.ts";
import { inSignature, signatureOf } from "../theory/key.ts";
import { entry } from "../theory/once.ts";
import { letterOf, mod, pitchClassOf, spell } from "../theory/pitch.ts";

// Where the tune holds a long note or rests, and the chord stays, a lower voice walks on towards its next note.

/** A lull lasts at least so long, and so many times the tune's usual note. */
const SHORTEST_LULL = { ticks: 3 * QUARTER, usualNotes: 2 };
/** In semitones: how far a voice strays from the note that it had, and its widest move. */
const REACH = { bass: 7, other: 5 };
const PRICES = {
  /** A pulse on which the leading voice does not move: a strong one, the last, and any other. */
  still: { strong: 70, last: 45, weak: 22 },
  /** By semitones moved. */
  move: { bass: [0, 0, 0, 14, 14, 18, FORBIDDEN, 22], other: [0, 0, 0, 16, 16, 34] },
  /** Going straight back to the note before. */
  rocking: 22,
  passingNote: 8,
  wideArrival: 70,
  /** A second voice joins in only where it moves with the first, in thirds or sixths or against it. */
  company: { inStep: -18, alone: 60 },
};
const IMPERFECT = [3, 4, 8, 9];

type Entry = Setting[number];

interface Lull {
  /** What is sung as it begins, and then from each pulse on. */
  readonly parts: Setting;
  /** What follows: the next slot, and any that a jump leads to. */
  readonly goals: Setting;
}

interface Listener extends Pick<Costs, "voicing"> {
  readonly judge: Judge;
  readonly ranges: readonly Range[];
}

/** The best line so far to a note. `move` is the last that it made, in semitones. */
interface Line {
  readonly sonority: Sonority;
  readonly move: number;
  readonly cost: number;
  readonly before: Line | null;
}

function standsStill(before: Entry, { slot, sonority }: Entry): boolean {
  return (
    endOf(before.slot) === slot.start &&
    !slot.onset &&
    !slot.mustStrike &&
    sonority.harmony === before.sonority.harmony &&
    sonority.notes.every(
      (note, voice) => voice === slot.roles.melody || note?.midi === before.sonority.notes[voice]?.midi,
    )
  );
}

function cutAtPulses({ slot, ...sung }: Entry): Entry[] {
  const { meter, downbeat } = slot;
  const pulse = pulseLength(meter);
  const starts = [slot.start];
  for (let time = slot.start - ((slot.start - downbeat) % pulse) + pulse; time < endOf(slot); time += pulse)
    starts.push(time);
  return starts.map((start, i) => {
    const length = (starts[i + 1] ?? endOf(slot)) - start;
    const strength = strengthIn(meter, (start - downbeat) % barLength(meter));
    const goesOn = i > 0 && {
      onset: false,
      mustStrike: false,
      syllable: false,
      afterBreath: false,
      landing: false,
      opens: null,
    };
    return {
      ...sung,
      slot: { ...slot, ...goesOn, start, length, strength, jumps: i + 1 < starts.length ? [] : slot.jumps },
    };
  });
}

/** The notes of the chord within reach, and those of the scale between them. */
function notesNear({ midi }: Sung, { harmony: { tones, key } }: Sonority, reach: number, [low, high]: Range): Sung[] {
  const scale = Array.from({ length: 7 }, (_, i) => inSignature(i, signatureOf(key)));
  const others = scale.filter((tone) => !tones.some((own) => letterOf(own) === letterOf(tone)));
  return [...tones, ...others].flatMap((tone, member) => {
    const below = midi - mod(midi - pitchClassOf(tone), 12);
    return [below, below + 12]
      .filter((own) => own !== midi && Math.abs(own - midi) <= reach && own >= low && own <= high)
      .map((own) => sung(spell(own, tone), member < tones.length ? member : NON_CHORD_TONE, false));
  });
}

function withNote(
  { harmony, notes, descant, pinned, struck }: Sonority,
  voice: number,
  note: Sung,
  first: Sonority,
): Sonority {
  return { harmony, notes: notes.with(voice, note), descant, pinned, struck: struck ?? first };
}

/** The cheapest line for one voice, and what it saves. `leader` is a voice that has a line already. */
function bestLine(
  { parts, goals }: Lull,
  voice: number,
  leader: number | null,
  listener: Listener,
): { gain: number; sonorities: Sonority[] } {
  const { judge, voicing, ranges } = listener;
  const [{ slot: opening, sonority: first }] = parts;
  const kind = voice === opening.roles.bass ? "bass" : "other";
  const midiIn = ({ notes }: Sonority, own = voice): number => notes[own]?.midi ?? NaN;
  const passes = ({ notes }: Sonority): boolean => notes[voice]?.member === NON_CHORD_TONE;
  const near = notesNear(first.notes[voice] as Sung, first, REACH[kind], ranges[voice]);

  const choices = new Map<Sonority, (readonly [Sonority, number])[]>();
  const choicesFor = (plain: Sonority): (readonly [Sonority, number])[] =>
    entry(choices, plain, () =>
      [plain, ...near.map((note) => withNote(plain, voice, note, first))].map(
        (own) =>
          [
            own,
            judge.sonority(own) +
              voicing(own.struck ? own : { ...own, struck: own }) +
              (passes(own) ? PRICES.passingNote : 0),
          ] as const,
      ),
    );

  /** A note outside the chord is reached by step, and left by step in the same direction. */
  function stepCost(from: Line, to: Sonority): number {
    const move = midiIn(to) - midiIn(from.sonority);
    const step = move !== 0 && Math.abs(move) <= 2;
    if ((passes(to) && !step) || (passes(from.sonority) && !(step && move * from.move > 0))) return FORBIDDEN;
    const own =
      (PRICES.move[kind][Math.abs(move)] ?? FORBIDDEN) + (move !== 0 && move === -from.move ? PRICES.rocking : 0);
    return own < FORBIDDEN ? own + judge.motion(from.sonority, to, false, FORBIDDEN) : own;
  }

  /** The way into what follows. It may be as wide as the plain setting's, but a rest resolves no passing note. */
  function arrivalCost(from: Line, to: Sonority, afterBreath: boolean): number {
    if (passes(from.sonority)) return afterBreath ? FORBIDDEN : stepCost(from, to);
    const leap = PRICES.move[kind][Math.abs(midiIn(to) - midiIn(from.sonority)) || 0] ?? FORBIDDEN;
    return Math.min(leap, PRICES.wideArrival) + judge.motion(from.sonority, to, afterBreath, FORBIDDEN);
  }

  function rhythmCost(i: number, from: Sonority, to: Sonority): number {
    const { strength, length, meter } = parts[i].slot;
    const move = midiIn(to) - midiIn(from);
    // No move comes hard on the heels of the tune's note, or for less than a pulse.
    const room =
      Math.min(length, parts[i].slot.start - opening.start) >= pulseLength(meter) && strength >= Strength.Beat;
    if (!room) return move === 0 ? 0 : FORBIDDEN;
    if (passes(to) && strength > Strength.Beat) return FORBIDDEN;
    if (leader === null)
      return move !== 0
        ? 0
        : PRICES.still[strength > Strength.Beat ? "strong" : i === parts.length - 1 ? "last" : "weak"];
    const led = midiIn(to, leader) - midiIn(from, leader);
    const agrees = led * move < 0 || IMPERFECT.includes(Math.abs(midiIn(to) - midiIn(to, leader)) % 12);
    return move === 0 ? 0 : PRICES.company[led !== 0 && agrees ? "inStep" : "alone"];
  }

  const start: Line = { sonority: first, move: 0, cost: 0, before: null };
  const extended = (before: Line, i: number, [sonority, own]: readonly [Sonority, number]): Line => {
    const rhythm = rhythmCost(i, before.sonority, sonority);
    const cost = before.cost + own + rhythm + (own + rhythm < FORBIDDEN ? stepCost(before, sonority) : 0);
    return { sonority, move: midiIn(sonority) - midiIn(before.sonority) || before.move, cost, before };
  };
  const cheapest = (lines: readonly Line[]): Line => lines.reduce((a, b) => (b.cost < a.cost ? b : a));
  const finished = (line: Line): Line => ({
    ...line,
    cost: goals.reduce((sum, { slot, sonority }) => sum + arrivalCost(line, sonority, slot.afterBreath), line.cost),
  });

  let [lines, plain] = [[start], start];
  for (let i = 1; i < parts.length; i++) {
    const [earlier, options] = [lines, choicesFor(parts[i].sonority)];
    plain = extended(plain, i, options[0]);
    lines = options
      .map((option) => cheapest(earlier.map((line) => extended(line, i, option))))
      .filter(({ cost }) => cost < FORBIDDEN);
    if (lines.length === 0) return { gain: 0, sonorities: [] };
  }
  const best = cheapest(lines.map(finished));
  const sonorities: Sonority[] = [];
  for (let line: Line | null = best; line; line = line.before) sonorities.unshift(line.sonority);
  return { gain: best.cost < FORBIDDEN ? finished(plain).cost - best.cost : 0, sonorities };
}

/** One voice leads, and another may keep it company. */
function filled(lull: Lull, listener: Listener, leader: number | null = null): Setting | null {
  const { roles } = lull.parts[0].slot;
  const free = [...lull.parts[0].sonority.notes.keys()].filter(
    (voice) =>
      voice !== roles.melody &&
      voice !== leader &&
      lull.parts.every(({ sonority }) => sonority.notes[voice]?.given === false),
  );
  const [best] = free
    .map((voice) => ({ voice, ...bestLine(lull, voice, leader, listener) }))
    .filter(({ gain }) => gain > 0)
    .sort((a, b) => b.gain - a.gain || b.voice - a.voice);
  if (!best) return null;
  const parts = lull.parts.map((part, i) => ({ ...part, sonority: best.sonorities[i] }));
  return (leader === null && filled({ ...lull, parts }, listener, best.voice)) || parts;
}

function usualNote(setting: Setting): number {
  const onsets = setting.filter(({ slot }) => slot.onset).map(({ slot }) => slot.start);
  const lengths = onsets.slice(1).map((time, i) => time - onsets[i]);
  return lengths.sort((a, b) => a - b)[lengths.length >> 1] ?? 0;
}

/** Keeps a setting moving. The chords stay, and so does every hard rule. */
export function withFills(setting: Setting, style: Style, { voicing }: Costs): Setting {
  const listener: Listener = { judge: judgeOf(style), ranges: style.limits.ranges, voicing };
  const shortest = Math.max(SHORTEST_LULL.ticks, SHORTEST_LULL.usualNotes * usualNote(setting));
  const runs: Entry[][] = [];
  setting.forEach((own, i) => {
    if (i > 0 && standsStill(setting[i - 1], own)) runs[runs.length - 1].push(own);
    else runs.push([own]);
  });
  const lastNote = setting.findLast(({ slot }) => slot.onset)?.slot.start ?? 0;
  const landingOf = ({ to, afterBreath }: Slot["jumps"][number]): Entry[] =>
    setting.filter(({ slot }) => slot.start === to).map((own) => ({ ...own, slot: { ...own.slot, afterBreath } }));
  return runs.flatMap((run, i) => {
    const [{ slot: first }, { slot: last }] = [run[0], run[run.length - 1]];
    const jumpsOut = run.slice(0, -1).some(({ slot }) => slot.jumps.length > 0);
    if (endOf(last) - first.start < shortest || first.fermata || last.final || first.start >= lastNote || jumpsOut)
      return run;
    const goals = [runs[i + 1][0], ...last.jumps.flatMap(landingOf)];
    return filled({ parts: run.flatMap(cutAtPulses), goals }, listener) ?? run;
  });
}
