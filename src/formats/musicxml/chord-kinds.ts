import { cheapest } from "../../theory/lists.ts";
import { degreesOf, intervalOf, symbolIn, type Degree } from "../../theory/symbol.ts";

// MusicXML gives a chord as a kind, with degrees added, altered or taken away.

/** The standard's kinds, each with its usual suffix. */
const STANDARD = {
  major: "",
  minor: "m",
  augmented: "+",
  diminished: "dim",
  dominant: "7",
  "major-seventh": "maj7",
  "minor-seventh": "m7",
  "diminished-seventh": "dim7",
  "augmented-seventh": "7#5",
  "half-diminished": "m7b5",
  "major-minor": "m(maj7)",
  "major-sixth": "6",
  "minor-sixth": "m6",
  "dominant-ninth": "9",
  "major-ninth": "maj9",
  "minor-ninth": "m9",
  "dominant-11th": "11",
  "major-11th": "maj11",
  "minor-11th": "m11",
  "dominant-13th": "13",
  "major-13th": "maj13",
  "minor-13th": "m13",
  "suspended-fourth": "sus4",
  "suspended-second": "sus2",
  power: "5",
};

/** Kinds that are read and never written: those of analysis, and those that programs have made up. */
const READ_ONLY = {
  Neapolitan: "",
  Italian: "7(no5)",
  German: "7",
  French: "7b5",
  Tristan: "m7b5",
  pedal: "(no3,no5)",
  "dominant-seventh": "7",
  "minor-major": "m(maj7)",
  "augmented-ninth": "9#5",
  "half-diminished-seventh": "m7b5",
  maj69: "6/9",
};

export const KIND_SUFFIXES: ReadonlyMap<string, string> = new Map(Object.entries({ ...STANDARD, ...READ_ONLY }));

/** Suffixes that everyone knows, and that have no kind of their own. */
const COMPOUNDS = ["7sus4", "9sus4", "13sus4", "7sus2", "maj7sus4", "maj7sus2", "6/9", "m6/9", "m(maj9)"];

/** A `<degree>`. An added degree is altered from a dominant chord's, and any other from the kind's own. */
export interface DegreeChange extends Degree {
  readonly type: "add" | "alter" | "subtract";
}

function ownDegrees(suffix: string): Degree[] {
  return degreesOf(suffix) ?? [];
}

function inDominant(number: number): number {
  return number === 7 ? -1 : 0;
}

function lacking(degrees: readonly Degree[], from: readonly Degree[]): Degree[] {
  return degrees.filter((degree) => !from.some((other) => intervalOf(other) === intervalOf(degree)));
}

function changed(degrees: readonly Degree[], { type, number: written, alter }: DegreeChange): Degree[] {
  // An octave, a tenth and a twelfth are the root, the third and the fifth.
  const number = [8, 10, 12].includes(written) || written > 13 ? ((written - 1) % 7) + 1 : written;
  const old = degrees.find((degree) => degree.number === number);
  if (type === "subtract") return degrees.filter((degree) => degree !== old);
  const from = type === "alter" && old ? old.alter : inDominant(number);
  // Programs write a flat seventh as -1 too, and repeat the flat fifth of a half-diminished chord. Neither means a double flat.
  const reached = Math.max(Math.min(from + alter, number === 7 ? 0 : 1), Math.min(old?.alter ?? 0, -1));
  // ♭9 and ♯9 may stand together, but either takes the place of the plain one.
  const replaces = type === "alter" || number === 7 || old?.alter === 0;
  return [...degrees.filter((degree) => !replaces || degree !== old), { number, alter: reached }];
}

/** The degrees of a chord that is given as a kind's suffix and some changes. */
export function degreesAfter(suffix: string, changes: readonly DegreeChange[]): Degree[] {
  return changes.reduce(changed, ownDegrees(suffix));
}

function changesBetween(base: readonly Degree[], degrees: readonly Degree[]): DegreeChange[] {
  let spare = lacking(base, degrees);
  const changes = lacking(degrees, base).map(({ number, alter }): DegreeChange => {
    const old = spare.find((degree) => degree.number === number);
    spare = spare.filter((degree) => degree !== old);
    return { type: old ? "alter" : "add", number, alter: alter - (old?.alter ?? inDominant(number)) };
  });
  return [...changes, ...spare.map(({ number }): DegreeChange => ({ type: "subtract", number, alter: 0 }))];
}

/** A reader that knows no degrees should still get the third right, and no note that the chord lacks. */
function distance(changes: readonly DegreeChange[]): number {
  const weight = ({ type, number }: DegreeChange): number => (number === 3 ? 4 : type === "subtract" ? 3 : 2);
  return changes.reduce((total, change) => total + weight(change), 0);
}

/** The kind that is nearest to some degrees, and what must be changed in it. */
export function kindFor(degrees: readonly Degree[]): { kind: string; changes: DegreeChange[] } {
  const kinds = Object.entries(STANDARD).map(([kind, suffix]) => ({
    kind,
    changes: changesBetween(ownDegrees(suffix), degrees),
  }));
  return cheapest(kinds, ({ changes }) => distance(changes));
}

/** Whether a suffix, after any root, stands for just these degrees. */
export function standsFor(suffix: string, degrees: readonly Degree[]): boolean {
  const symbol = symbolIn(`C${suffix}`);
  if (symbol?.root !== 0 || symbol.bass !== null) return false;
  return changesBetween(symbol.degrees, degrees).every(({ type, number }) => type === "subtract" && number === 1);
}

function spelled(base: string, degrees: readonly Degree[]): { suffix: string; cost: number } {
  const own = ownDegrees(base);
  const changes = changesBetween(own, degrees).filter(({ number }) => number !== 1);
  const gone = changes.filter(({ type }) => type === "subtract").map(({ number }) => `no${number}`);
  const added = lacking(degrees, own).map(({ number, alter }) => {
    if (number === 7) return alter === 0 ? "maj7" : "add7";
    const isTension = number === 5 || (number > 7 && own.some((degree) => degree.number === 7));
    return (alter !== 0 && isTension ? "" : "add") + (alter > 0 ? "#" : alter < 0 ? "b" : "") + number;
  });
  const words = [...added, ...gone];
  const runsOn = gone.length === 0 && (/\d$/.test(base) || (added.length === 1 && added[0].startsWith("add")));
  const tail = words.length === 0 || runsOn ? words.join("") : `(${words.join(",")})`;
  return { suffix: base + tail, cost: distance(changes) };
}

/** The plainest suffix for some degrees, if any can say them. Of two as plain, the one that starts with `usual`. */
export function suffixFor(degrees: readonly Degree[], usual: string): string | undefined {
  return [usual, ...Object.values(STANDARD), ...COMPOUNDS]
    .map((base) => spelled(base, degrees))
    .sort((a, b) => a.cost - b.cost)
    .find(({ suffix }) => standsFor(suffix, degrees))?.suffix;
}
