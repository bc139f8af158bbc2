import { AUGMENTED_UNISON } from "../../theory/interval.ts";
import { scaleTone, type Key } from "../../theory/key.ts";
import type { Tone } from "../../theory/pitch.ts";

/** Each degree, as it is sung in the Romance languages, in America and in tonic sol-fa. */
const DEGREES = ["do doh ut d", "re ré ray r", "mi me m", "fa fah f", "sol so soh s", "la lah l", "ti si te t"];
const RAISED = ["di de", "ri", "", "fi fe", "se", "li", ""];
const LOWERED = ["", "ra", "ma", "", "", "le", "ta"];

function table(rows: readonly string[], alter: number): [string, Step][] {
  return rows.flatMap((row, i) =>
    row.split(" ").flatMap((name): [string, Step][] => (name ? [[name, { degree: i + 1, alter }]] : [])),
  );
}

interface Step {
  readonly degree: number;
  /** From the major scale. 0 is whatever the key has. */
  readonly alter: number;
}

const STEPS = new Map([...table(DEGREES, 0), ...table(RAISED, 1), ...table(LOWERED, -1)]);

/** A syllable beside its own other form is the altered one: "me" beside "mi" is flat, and "si" beside "ti" is a sharp sol. */
const BESIDE = new Map<string, readonly [RegExp, Step]>([
  ["me", [/^mi$/, { degree: 3, alter: -1 }]],
  ["te", [/^(ti|mi)$/, { degree: 7, alter: -1 }]],
  ["si", [/^t[ie]$/, { degree: 5, alter: 1 }]],
]);

const SYLLABLE = /^([a-zé]+?)(#|b)?$/;

function partsOf(name: string): [syllable: string, sign: number] | undefined {
  const [, syllable, sign] = SYLLABLE.exec(name.toLowerCase()) ?? [];
  return STEPS.has(syllable) ? [syllable, sign === "#" ? 1 : sign === "b" ? -1 : 0] : undefined;
}

/** Whether some names, without their octaves, are sol-fa. "d" and "f" are notes too, and "r" is a rest. */
export function isSolFa(names: readonly string[]): boolean {
  const sung = names.filter((name) => partsOf(name));
  return 2 * sung.length > names.length && sung.some((name) => !/^[dfr][#b]?$/i.test(name));
}

export function degreeOf(name: string): number | undefined {
  return STEPS.get(partsOf(name)?.[0] ?? "")?.degree;
}

/** Reads the syllables of one tune, with do on the tonic of a key. */
export function solFaReader(names: readonly string[], key: Key): (name: string) => Tone | undefined {
  const used = [...new Set(names.flatMap((name) => partsOf(name)?.[0] ?? []))];
  return (name) => {
    const [syllable = "", sign = 0] = partsOf(name) ?? [];
    const [other, altered] = BESIDE.get(syllable) ?? [];
    const step = other && used.some((some) => other.test(some)) ? altered : STEPS.get(syllable);
    if (!step) return undefined;
    const alter = step.alter + sign;
    return scaleTone(alter === 0 ? key : { ...key, mode: "major" }, step.degree) + AUGMENTED_UNISON * alter;
  };
}
