import type { Harmony } from "../analysis/harmony.ts";
import type { Sounding } from "../analysis/slots.ts";
import { ALL_VOICES, DESCANT, hasChord, noteIn, voicesOn, type VoiceSet } from "../analysis/sonority.ts";
import type { Fault } from "../rules/faults.ts";
import { choirOf, harmonyVoicesOf, voiceLabel } from "../score/choir.ts";
import type { Score } from "../score/score.ts";
import { hasWrittenSymbols } from "../score/symbol-row.ts";
import type { Voice } from "../score/voice.ts";
import { numeralOver, symbolOf } from "../theory/chord-symbol.ts";
import { needsOf, type Need } from "../theory/chord.ts";
import { tonesOfFigures } from "../theory/figures.ts";
import { lettersIn, PERFECT_FIFTH } from "../theory/interval.ts";
import { keyLabel } from "../theory/key.ts";
import { numeralParts, parseNumeral, type Numeral } from "../theory/numeral.ts";
import { pitchLabel, toneLabel, type Tone } from "../theory/pitch.ts";
import { listOf } from "../theory/prose.ts";
import { symbolLabel } from "../theory/symbol.ts";

// What happens in a fault, in a teacher's words.

/** The voices of a set from the top down, each by its number and by its name. */
export function voicesIn(score: Score, voices: VoiceSet): (readonly [number, Voice])[] {
  const all = [[DESCANT, "descant"] as const, ...harmonyVoicesOf(score).entries()];
  return all.filter(([voice]) => voices & (1 << voice));
}

function numeralLabel(numeral: Numeral): string {
  const { head, figures, applied } = numeralParts(numeral);
  return head + figures + applied;
}

/** Whoever wrote a symbol is answered in symbols. */
function chordLabel({ numeral, symbol, label, key }: Harmony, inSymbols: boolean): string {
  return symbol ? symbolLabel(symbol.text) : inSymbols ? symbolOf(label, key) : numeralLabel(numeral);
}

function aboveTheBass(tones: readonly Tone[], bass: Tone): Tone[] {
  return tones.toSorted((a, b) => lettersIn(a - bass) - lettersIn(b - bass));
}

function noteOf({ sonority }: Sounding, voice: number): string {
  const note = noteIn(sonority, voice);
  return note ? pitchLabel(note.pitch) : "a rest";
}

interface Scene extends Fault {
  /** The numbers of the voices at fault. */
  readonly concerned: readonly number[];
  readonly named: (voice: number) => string;
  readonly labelOf: (harmony: Harmony) => string;
}

interface Description {
  readonly name: string;
  readonly what: string;
}

/** As in "soprano G4 to A4, bass C3 to D3". */
function moves({ concerned, named, from, to }: Scene): string {
  return concerned
    .map((voice) => `${named(voice)} ${from === to ? "" : `${noteOf(from, voice)} to `}${noteOf(to, voice)}`)
    .join(", ");
}

function plainly(scene: Scene): string {
  const { voices, from, to } = scene;
  if (voices !== ALL_VOICES || !hasChord(from.sonority) || !hasChord(to.sonority)) return moves(scene);
  return (from === to ? [to] : [from, to]).map(({ sonority }) => scene.labelOf(sonority.harmony)).join(" to ");
}

/** Names the chord and the key that make a note a leading tone or a seventh. */
function inChord(scene: Scene): Partial<Description> {
  const { harmony } = scene.from.sonority;
  const key = harmony.symbol ? "" : ` in ${keyLabel(harmony.key)}`;
  return { what: `${moves(scene)}, ${scene.from === scene.to ? "in" : "from"} ${scene.labelOf(harmony)}${key}` };
}

/** The chord that the notes make as they stand, if they make one. */
function chordMade({ sonority: { notes, harmony } }: Sounding): string | undefined {
  const tones = notes.flatMap((note) => note?.tone ?? []);
  const bass = tones[tones.length - 1];
  const withFifth = new Set(tones).size < 3 ? [...tones, bass + PERFECT_FIFTH] : tones;
  const numeral = tones.length > 2 ? numeralOver(withFifth, bass, harmony.key) : undefined;
  if (!numeral || numeral.includes("sus")) return undefined;
  return harmony.symbol ? symbolLabel(symbolOf(numeral, harmony.key)) : numeralLabel(parseNumeral(numeral));
}

function wrongNotes(scene: Scene): Partial<Description> {
  const { concerned, named, to } = scene;
  const { harmony, notes, pinned } = to.sonority;
  const figures = to.slot.pinnedFigures;
  const bass = notes.findLast(Boolean);
  const asked =
    figures && bass
      ? aboveTheBass(tonesOfFigures(figures.figures, bass.tone, figures.signature), bass.tone)
      : harmony.tones;
  const chord = figures
    ? `the figures ${figures.figures.replaceAll("#", "♯").replaceAll("b", "♭")}`
    : `${pinned ? "the pinned chord " : ""}${scene.labelOf(harmony)}`;
  const outside = notes.flatMap((note, voice) =>
    note && !asked.includes(note.tone) && (concerned.includes(voice) || figures)
      ? `the ${named(voice)}'s ${noteOf(to, voice)}`
      : [],
  );
  const lowest = concerned[concerned.length - 1];
  const what =
    outside.length > 0
      ? `${listOf(outside)} ${outside.length > 1 ? "are" : "is"} not in ${chord}, which ${figures ? "ask for" : "is"} ${asked.map(toneLabel).join("–")}`
      : `the ${named(lowest)} has ${noteOf(to, lowest)}, but ${chord} stands on ${toneLabel(harmony.bass)}`;
  const made = (pinned || figures) && !to.sonority.struck ? chordMade(to) : undefined;
  return made && made !== scene.labelOf(harmony)
    ? { name: "wrong chord", what: `${what}. The notes make ${made}` }
    : { what };
}

const DEGREE_NAMES: Readonly<Record<Need, string>> = {
  third: "third",
  seventh: "seventh",
  altered: "altered note",
  root: "root",
  highest: "added note",
  fifth: "fifth",
  added: "added note",
};

function lacking(scene: Scene): Partial<Description> {
  const { sonority } = scene.to;
  const { harmony } = sonority;
  const missing = needsOf(harmony).flatMap((need, member) => {
    const spare = need === "added" || (need === "fifth" && harmony.bass === harmony.root);
    const name = member === 2 && !harmony.symbol ? "fifth" : DEGREE_NAMES[need];
    return spare || voicesOn(sonority, member) ? [] : `its ${name} (${toneLabel(harmony.tones[member])})`;
  });
  return missing.length > 0 ? { what: `${scene.labelOf(harmony)} lacks ${listOf(missing)}` } : {};
}

function passing({ concerned: [voice], named, from, to }: Scene): Partial<Description> {
  const midi = (at: Sounding, own: number): number => at.sonority.notes[own]?.midi ?? NaN;
  // The voice at fault may have dragged its neighbour past its own last note.
  const [mover, other] =
    [
      [voice, voice - 1],
      [voice, voice + 1],
      [voice + 1, voice],
      [voice - 1, voice],
    ].find(([a, b]) => (a - b) * (midi(to, a) - midi(from, b)) > 0) ?? [];
  if (mover === undefined || other === undefined) return {};
  return { what: `the ${named(mover)}'s ${noteOf(to, mover)} passes the ${named(other)}'s ${noteOf(from, other)}` };
}

/** How many semitones lie between the two voices at fault. */
function apart({ concerned: [high, low] }: Scene, { sonority }: Sounding): number {
  return Math.abs(Number(noteIn(sonority, high)?.midi) - Number(noteIn(sonority, low)?.midi));
}

const BY_RULE: Readonly<Record<string, (scene: Scene) => Partial<Description>>> = {
  vocabulary: wrongNotes,
  "incomplete-chord": lacking,
  overlap: passing,
  "doubled-leading-tone": inChord,
  "leading-tone": inChord,
  "unresolved-seventh": inChord,
  "doubled-dissonance": inChord,
  "parallel-octaves": (scene) =>
    apart(scene, scene.from) + apart(scene, scene.to) === 0 ? { name: "parallel unisons" } : {},
  "accented-consecutives": (scene) => ({
    name: `${apart(scene, scene.to) % 12 === 0 ? "octaves" : "fifths"} from chord to chord`,
  }),
  misspelling: (scene) => {
    const {
      concerned: [voice],
      named,
      to,
    } = scene;
    const { harmony, notes } = to.sonority;
    const meant = toneLabel(harmony.tones[notes[voice]?.member ?? 0]);
    return { what: `the ${named(voice)}'s ${noteOf(to, voice)} should be ${meant}, in ${scene.labelOf(harmony)}` };
  },
  "six-four": (scene) => {
    const { harmony } = scene.to.sonority;
    return harmony.sixFour ? { what: `${scene.labelOf(harmony)} over ${toneLabel(harmony.bass)}` } : {};
  },
};

export function describe(score: Score, fault: Fault): Description {
  const voices = voicesIn(score, ALL_VOICES | (1 << DESCANT));
  const scene: Scene = {
    ...fault,
    concerned: voicesIn(score, fault.voices).map(([voice]) => voice),
    labelOf: (harmony) => chordLabel(harmony, hasWrittenSymbols(score)),
    named: (voice) => voiceLabel(choirOf(score), voices.find(([own]) => own === voice)?.[1] as Voice),
  };
  return { name: fault.rule.name, what: plainly(scene), ...BY_RULE[fault.rule.id]?.(scene) };
}
