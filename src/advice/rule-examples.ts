import type { Voice } from "../score/voice.ts";

/** A few chords as typed pins, in C major unless they say otherwise. */
export type Passage = Partial<Record<Voice | "key" | "chords" | "choir", string>>;

export interface RuleExample {
  readonly wrong: Passage;
  readonly right: Passage;
}

const VOICES = ["soprano", "alto", "tenor", "bass"] as const;

/** Half-note chords, each from the top down. A voice that moves within one has its notes joined by "+". */
function passage(chords: string, more: Passage = {}, voices: readonly Voice[] = VOICES): Passage {
  const columns = chords.split(", ").map((chord) => chord.split(" "));
  const typed = (notes: string): string => (notes.includes("+") ? notes.replace("+", ":1.5 ") + ":0.5" : `${notes}:2`);
  const lines = voices.map((voice, i) => [voice, columns.map((notes) => typed(notes[i])).join(" ")]);
  return { key: "C", ...Object.fromEntries(lines), ...more } as Passage;
}

function example(wrong: string, right: string, more?: Passage, voices?: readonly Voice[]): RuleExample {
  return { wrong: passage(wrong, more, voices), right: passage(right, more, voices) };
}

const MINOR = { key: "Am" };
const IV_V = "C5 A4 F4 F3, B4 G4 D4 G3";
const V7_I = "B4 F4 D4 G3, C5 E4 C4 C3";
const CADENCE = "C5 G4 E4 G3, B4 G4 D4 G3, C5 G4 E4 C3";
const IN_MINOR = "D5 F4 A3 D3, B4 E4 G#3 E3, C5 E4 A3 A2";

/** By the id of a rule: the least that breaks it, and the same mended. */
export const RULE_EXAMPLES: Readonly<Partial<Record<string, RuleExample>>> = {
  "parallel-fifths": example("C5 F4 A3 F3, D5 D4 B3 G3", "C5 F4 A3 F3, B4 D4 G3 G3"),
  "parallel-octaves": example("C5 F4 A3 F3, B4 G4 D4 G3", IV_V),
  "contrary-fifths": example("G4 E4 G3 C3, A4 F4 C4 F2", "G4 E4 C4 C3, A4 F4 C4 F2"),
  "contrary-octaves": example("G4 D4 B3 G3, C5 E4 C4 C3", "B4 G4 D4 G3, C5 G4 E4 C3"),
  "direct-fifths": example("G4 G4 C4 E3, D5 G4 B3 G3", "E5 G4 C4 C3, D5 G4 B3 G3"),
  "direct-octaves": example("C5 G4 C4 E3, F5 A4 C4 F3", "C5 G4 C4 E3, C5 A4 C4 F3"),
  "accented-consecutives": example("F5 A4 C4+A3 F3, D5 B4 D4 G3", "F5 A4 C4+A3 F3, D5 G4 B3 G3"),
  "unequal-fifths": example("F4 D4 B3 D3, G4 E4 C4 C3", "F4 D4 B3 D3, E4 E4 C4 C3"),
  crossing: example("C5 E4 G4 C3", "C5 G4 E4 C3"),
  overlap: example("C5 E4 G3 C3, C5 E4 C4 A3", "C5 E4 G3 C3, C5 E4 A3 A2"),
  spacing: example("E5 C4 G3 C3", "E5 G4 C4 C3"),
  range: example("C6 E5 G4 C4", "C5 E4 G3 C3"),
  unison: example("G4 E4 C4 C4", "G4 E4 C4 C3"),
  "incomplete-chord": example("C5 G4 C4 C3", "C5 G4 E4 C3"),
  "doubled-leading-tone": example("B4 G4 D4 B2", "G4 G4 D4 B2"),
  "doubled-dissonance": example("F5 B4 F4 G3", "D5 B4 F4 G3"),
  "leading-tone": example("B4 G4 D4 G2, G4 E4 C4 C3", "B4 G4 D4 G2, C5 G4 E4 C3"),
  "falling-leading-tone": example("D5 F4 B3 G2, C5 E4 G3 C3", "D5 F4 B3 G2, C5 E4 C4 C3"),
  "unraised-leading-tone": example("D5 F4 A3 D3, B4 E4 G3 E3, C5 E4 A3 A2", IN_MINOR, MINOR),
  misspelling: example("D5 F4 A3 D3, B4 E4 Ab3 E3, C5 E4 A3 A2", IN_MINOR, MINOR),
  "unresolved-seventh": example("B4 F4 D4 G3, C5 G4 E4 C3", V7_I),
  "unprepared-seventh": example("G4 G4 C4 E3, C5 F4 A3 D3, B4 F4 G3 G2", "C5 G4 C4 E3, C5 F4 A3 D3, B4 F4 G3 G2"),
  "unresolved-suspension": example("C5 G4 D4 G3, D5 G4 B3 G3", "C5 G4 D4 G3, B4 G4 D4 G3", { chords: "Vsus4:2 V:2" }),
  "false-relation": example("A4 F4 D4 D3, A4 D4 D4 F#3", "A4 D4 D4 F3, A4 D4 D4 F#3"),
  "augmented-interval": example("A4 D4 F3 D3, E4 B3 G#3 E3", "A4 D4 F3 D3, G#4 B3 E3 E3", MINOR),
  "diminished-interval": example("C5 A4 F4 F3, D5 G4 D4 B2", "C5 A4 F4 F3, B4 G4 D4 G3"),
  "large-leap": example("C5 A4 F4 F2, B4 G4 D4 G3", IV_V),
  "inner-leap": example("C5 G4 E4 C3, B4 G4 G3 G2", "C5 G4 E4 C3, B4 G4 D4 G2"),
  "all-similar-motion": example("C5 G4 E4 C3, D5 A4 F4 F3", "C5 G4 E4 C3, A4 F4 D4 F3"),
  retrogression: example("D5 G4 B3 G3, D5 F4 A3 D3", "D5 F4 A3 D3, D5 G4 B3 G3"),
  "six-four": example("A4 F4 C4 F3, B4 G4 D4 D3, C5 G4 E4 C3", "C5 G4 C4 E3, B4 G4 D4 D3, C5 G4 E4 C3"),
  "weak-six-four": {
    wrong: passage(`C5 A4 F4 F3, ${CADENCE}`, { chords: "IV:2 I64:2 V:2 I:2" }),
    right: passage(`C5 G4 E4 C3, C5 A4 F4 F3, ${CADENCE}`, { chords: "I:2 IV:2 I64:2 V:2 I:2" }),
  },
  "six-four-doubling": example("C5 E4 C4 G3, B4 D4 G3 G3", "C5 G4 E4 G3, B4 G4 D4 G3", { chords: "I64:2 V:2" }),
  "six-four-resolution": example("C5 G4 E4 G3, D5 G4 B3 G3", "C5 G4 E4 G3, B4 G4 D4 G3", { chords: "I64:2 V:2" }),
  vocabulary: example("C5 G4 E4 C3, D5 A4 F4 F3", "C5 G4 E4 C3, C5 A4 F4 F3", { chords: "I:2 IV:2" }),
  clash: example("G4+F4 E4 C4 C3, E4 C4 G3 C3", "G4+F4 C4 E3 C3, E4 C4 G3 C3"),
  "hand-span": example("E5 G4 C4 C3", "E5 C5 G4 C3", { choir: "keyboard" }),
  "low-third": example("D4 G3 B2 G2", "D4 B3 G3 G2", { choir: "TTBB" }, ["tenor", "tenor2", "baritone", "bass"]),
  "six-four-chain": example("A4 F4 C4, B4 G4 D4", "A4 F4 C4, G4 D4 B3", { choir: "SSA" }, [
    "soprano",
    "soprano2",
    "alto",
  ]),
};
