import type { Token } from "../score/verse-text.ts";
import type { Place } from "./places.ts";
import { together, usualSyllables, type Line, type Sung } from "./split.ts";

// The cheapest way to lay the lines of a verse along the notes, so that each ends with a phrase.

const AGAINST = {
  /** Singing two syllables as one where they may be, and as two where they usually are not. */
  joining: 1.2,
  parting: 1,
  wordAcrossPhrases: 1.5,
  /** A line that leaves notes of its phrase without words, or crowds its last syllables on to one note. */
  misfit: 6,
  eachAmiss: 0.4,
  /** Other things being equal, it is a line's last syllable that is held. */
  holdingWithin: 0.05,
  /** Words left over after the last note, or notes after the last word. Whole phrases may be an interlude or a refrain. */
  leftOver: 5,
  phrasesLeftOver: 3,
};
const MOST = { joined: 3, crowded: 4, wordless: 16, heldCost: 8 };
/** The ways that are followed further after each syllable. */
const BEAM = 40;

/** How one line came to lie. */
export interface LineFit {
  readonly line: number;
  readonly start: number;
  readonly syllables: number;
  /** Syllables beyond the notes of its phrase, which share its last note, and notes left without any. */
  readonly crowded: number;
  readonly wordless: number;
  /** The syllables that were given further notes, though no slur, "_" or earlier verse asked for it. */
  readonly held: readonly string[];
  /** The syllables that start under a slur. */
  readonly slurred: readonly string[];
  /** The notes that it covers, slurred ones counting once. */
  readonly notes: number;
}

export interface Fit {
  /** One for each place. */
  readonly tokens: readonly Token[];
  readonly lines: readonly LineFit[];
  /** The syllables for which there is no note yet, line by line. */
  readonly spare: readonly (readonly Token[])[];
  /** The notes after the last word. */
  readonly wordless: number;
}

/** One way to lay the syllables so far. Its last step put those from `first` on the place at which `before` ended. */
interface Way {
  readonly cost: number;
  /** The next free place. */
  readonly next: number;
  readonly before?: Way;
  readonly first: number;
  readonly crowded: number;
  readonly wordless: number;
}

interface Placed extends Sung {
  readonly line: Line;
  readonly closes: boolean;
  /** Its line has a typed "_", so the user is placing the melismas there. */
  readonly steered: boolean;
}

/** The ways to lay the syllables from `first` to `last` on the next place, with the notes that they then hold. */
function stepsFrom(way: Way, all: readonly Placed[], first: number, last: number, places: readonly Place[]): Way[] {
  const { holds, closes, steered, hyphen, join } = all[last];
  const within = all.slice(first, last);
  const crowded = within.filter((it) => !it.join).length;
  let cost =
    way.cost +
    places[way.next].take +
    AGAINST.joining * within.filter((it) => it.join === "may").length +
    (join === "usually" ? AGAINST.parting : 0) +
    (crowded > 0 ? AGAINST.misfit + AGAINST.eachAmiss * crowded : 0);
  const most = cost + MOST.heldCost;
  const holdAt = (i: number): number => places[i].hold && places[i].hold + (closes ? 0 : AGAINST.holdingWithin);
  const steps: Way[] = [];
  const step = (next: number, more: number, wordless = 0): unknown =>
    steps.push({ cost: cost + more, next, before: way, first, crowded, wordless });
  for (let end = Math.min(way.next + holds, places.length - 1); cost <= most; cost += holdAt(++end)) {
    const { close, breathes } = places[end];
    const goesOn = end < places.length - 1;
    if (!closes) step(end + 1, hyphen && close === 0 && goesOn ? AGAINST.wordAcrossPhrases : 0);
    else if (crowded === 0 || (breathes && goesOn)) step(end + 1, close);
    for (let skipped = 1; closes && crowded === 0 && close > 0 && skipped <= MOST.wordless; skipped++) {
      if (!places[end + skipped]?.breathes) continue;
      step(end + skipped + 1, places[end + skipped].close + AGAINST.misfit + AGAINST.eachAmiss * skipped, skipped);
    }
    if (!goesOn || (steered && places[end + 1].hold > 0)) break;
  }
  return steps;
}

/** The last syllables that may share a note with `first`: those that join it, or all that are left of a long line. */
function groupsFrom(all: readonly Placed[], first: number): number[] {
  const lasts = [first];
  let joins = true;
  for (let i = first; !all[i].closes && all[i].holds === 0 && i - first < MOST.crowded; i++) {
    joins &&= !!all[i].join && i - first < MOST.joined - 1;
    if (joins || all[i + 1].closes) lasts.push(i + 1);
  }
  return lasts;
}

/** The best way, and how many syllables it lays. */
function cheapest(all: readonly Placed[], places: readonly Place[], wait: number): [Way, number] {
  const start: Way = { cost: 0, next: Math.min(wait, places.length), first: 0, crowded: 0, wordless: 0 };
  const reached = Array.from({ length: all.length + 1 }, () => new Map<number, Way>());
  reached[0].set(start.next, start);
  let best: { way: Way; laid: number; cost: number } = { way: start, laid: 0, cost: Infinity };
  reached.forEach((ways, first) => {
    for (const way of [...ways.values()].sort((a, b) => a.cost - b.cost).slice(0, BEAM)) {
      const [noWords, noNotes] = [first === all.length, way.next === places.length];
      if (noWords || noNotes) {
        const whole = noWords && places[way.next - 1]?.close === 0;
        const cost = way.cost + (noWords && noNotes ? 0 : whole ? AGAINST.phrasesLeftOver : AGAINST.leftOver);
        if (cost < best.cost) best = { way, laid: first, cost };
        continue;
      }
      for (const last of groupsFrom(all, first)) {
        for (const step of stepsFrom(way, all, first, last, places)) {
          if (step.cost < (reached[last + 1].get(step.next)?.cost ?? Infinity)) reached[last + 1].set(step.next, step);
        }
      }
    }
  });
  return [best.way, best.laid];
}

export function fitVerse(lines: readonly Line[], places: readonly Place[]): Fit {
  const all = lines.flatMap((line) => {
    const steered = line.syllables.some(({ holds }) => holds > 0);
    return line.syllables.map((it, i): Placed => ({ ...it, line, steered, closes: i === line.syllables.length - 1 }));
  });
  const [end, laid] = cheapest(all, places, lines.at(0)?.wait ?? 0);
  const tokens = places.map((): Token => null);
  const fits = new Map<Line, LineFit>();
  for (let way = end, until = laid; way.before; until = way.first, way = way.before) {
    const group = all.slice(way.first, until);
    const { line, holds } = group[group.length - 1];
    const at = way.before.next;
    const token = together(group);
    const further = places.slice(at + 1 + holds, way.next).filter(({ hold }) => hold > 0).length;
    const later = fits.get(line);
    tokens[at] = token;
    fits.set(line, {
      line: line.number,
      start: places[at].note.start,
      syllables: (later?.syllables ?? 0) + 1 + way.crowded,
      crowded: later?.crowded ?? way.crowded,
      wordless: later?.wordless ?? way.wordless,
      held: [...(further > 0 && way.wordless === 0 ? [token.text] : []), ...(later?.held ?? [])],
      slurred: [...(places[at].take > 0 ? [token.text] : []), ...(later?.slurred ?? [])],
      notes: (later?.notes ?? 0) + 1 + further,
    });
  }
  const waiting = all.slice(laid);
  return {
    tokens,
    lines: [...fits.values()].reverse(),
    spare: [...new Set(waiting.map(({ line }) => line))].map((line) =>
      usualSyllables(waiting.filter((it) => it.line === line)),
    ),
    wordless: laid < all.length ? 0 : places.slice(end.next).filter(({ hold }) => hold > 0).length,
  };
}
