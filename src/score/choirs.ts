import { at, attempt, InputError, quote } from "../theory/input-error.ts";
import { harmonyPartsOf, hasDescant, partOf, SATB, voicesOf, type Choir, type Clef, type Part } from "./choir.ts";
import { middleOf, parseRange, type NamedRange } from "./range.ts";
import { parseVoice, VOICE_IDS, type Voice } from "./voice.ts";

// The choirs that publishers print for, and the making of others.

export const MOST_VOICES = 4;
export const LONGEST_NAME = 40;

const USUAL_RANGES: Readonly<Record<Voice, NamedRange>> = {
  descant: ["C4", "A5"],
  soprano: ["C4", "G5"],
  soprano2: ["A3", "E5"],
  alto: ["G3", "D5"],
  alto2: ["F3", "C5"],
  tenor: ["C3", "G4"],
  tenor2: ["Bb2", "F4"],
  baritone: ["G2", "D4"],
  bass: ["E2", "C4"],
};

/** A range whose middle is below B3 is read from the tenor's clef, and one below F♯3 from the bass clef. */
const LOWEST_MIDDLE = { treble: 59, "treble-8": 54 };

/** A voice of a choir that is being made. Whatever is left out follows from the rest. */
export interface Singer {
  readonly voice?: Voice;
  readonly name?: string;
  readonly range?: NamedRange;
}

/** "Soprano", but "Soprano 1" beside a second. */
function usualName(voice: Voice, all: readonly Voice[]): string {
  const name = voice[0].toUpperCase() + voice.slice(1);
  return name.endsWith("2") ? name.replace("2", " 2") : all.includes(`${voice}2` as Voice) ? `${name} 1` : name;
}

function clefFor(range: NamedRange): Clef {
  const middle = middleOf(parseRange(range));
  return middle >= LOWEST_MIDDLE.treble ? "treble" : middle >= LOWEST_MIDDLE["treble-8"] ? "treble-8" : "bass";
}

/** Two women's or two men's voices share a staff, from the top down. In a duet each has its own. */
function onStaves(parts: readonly Omit<Part, "staff">[]): Part[] {
  const placed: Part[] = [];
  for (const part of parts) {
    const above = placed.at(-1);
    const alone = above && above.staff !== placed.at(-2)?.staff;
    const shares = alone && parts.length > 2 && (above.clef === "treble") === (part.clef === "treble");
    placed.push({ ...part, staff: (above?.staff ?? -1) + (shares ? 0 : 1) });
  }
  return placed;
}

function choirFrom(name: string, singers: readonly (Singer & { readonly voice: Voice })[]): Choir {
  const voices = singers.map(({ voice }) => voice);
  const parts = singers.map(({ voice, name = usualName(voice, voices), range = USUAL_RANGES[voice] }) => ({
    voice,
    name,
    range,
    clef: clefFor(range),
  }));
  return { name, parts: onStaves(parts), melody: voices[0] };
}

function standard(name: string, voices: readonly Voice[], ranges: Partial<Record<Voice, NamedRange>> = {}): Choir {
  return choirFrom(
    name,
    voices.map((voice) => ({ voice, range: ranges[voice] })),
  );
}

const FIRST_TENOR: NamedRange = ["C3", "A4"];

export const CHOIRS = {
  SATB,
  // Its few men are tenors and basses together, so the part keeps to what both can sing.
  SAB: standard("SAB", ["soprano", "alto", "baritone"], { baritone: ["A2", "D4"] }),
  SSA: standard("SSA", ["soprano", "soprano2", "alto"]),
  SSAA: standard("SSAA", ["soprano", "soprano2", "alto", "alto2"]),
  SA: standard("SA", ["soprano", "alto"]),
  TTBB: standard("TTBB", ["tenor", "tenor2", "baritone", "bass"], { tenor: FIRST_TENOR }),
  TTB: standard("TTB", ["tenor", "tenor2", "bass"], { bass: ["F2", "C4"] }),
  TB: standard("TB", ["tenor", "bass"], { bass: ["G2", "D4"] }),
  unison: choirFrom("Unison", [{ voice: "soprano", name: "Voices", range: ["Bb3", "F5"] }]),
  keyboard: {
    name: "Keyboard",
    parts: [
      { voice: "soprano", name: "Soprano", range: ["C4", "A5"], clef: "treble", staff: 0 },
      { voice: "alto", name: "Alto", range: ["G3", "F5"], clef: "treble", staff: 0 },
      { voice: "tenor", name: "Tenor", range: ["E3", "D5"], clef: "treble", staff: 0 },
      { voice: "bass", name: "Bass", range: ["D2", "C4"], clef: "bass", staff: 1 },
    ],
    melody: "soprano",
    keyboard: true,
  },
} as const satisfies Record<string, Choir>;

export type ChoirId = keyof typeof CHOIRS;
export const CHOIR_IDS = Object.keys(CHOIRS) as ChoirId[];

/** The standard choir that has just these voices, if one has. */
export function standardChoirOf(voices: readonly Voice[]): Choir | undefined {
  return Object.values<Choir>(CHOIRS).find((choir) => `${voicesOf({ choir })}` === `${voices}`);
}

/** The voices for ranges from the top down: each the nearest that still leaves one for those below. */
function voicesFor(singers: readonly Singer[], free: readonly Voice[]): { voices: Voice[]; misfit: number } {
  if (singers.length === 0) return { voices: [], misfit: 0 };
  const [{ voice: named, range }, ...lower] = singers;
  const ways = free.flatMap((voice, i) => {
    if (named && named !== voice) return [];
    const rest = voicesFor(lower, free.slice(i + 1));
    const apart = range ? Math.abs(middleOf(parseRange(range)) - middleOf(parseRange(USUAL_RANGES[voice]))) : 0;
    return { voices: [voice, ...rest.voices], misfit: apart + rest.misfit };
  });
  return ways.reduce((best, way) => (way.misfit < best.misfit ? way : best), { voices: [], misfit: Infinity });
}

function checkName(name: string, whose: string): void {
  if (name.trim() === "") throw new InputError(`${whose} needs a name.`);
  if (name.length > LONGEST_NAME)
    throw new InputError(`${quote(name)} is past the limit of ${LONGEST_NAME} letters for a name.`);
}

/** A choir of the user's own. Its voices may come in any order, and the highest has the melody. */
export function ownChoir(name: string | undefined, singers: readonly Singer[]): Choir {
  if (singers.length < 1 || singers.length > MOST_VOICES)
    throw new InputError(`A choir has one to ${MOST_VOICES} voices besides a descant, not ${singers.length}.`);
  const heights = singers.map(({ voice, name: own, range }, i) => {
    if (own !== undefined) checkName(own, `Voice ${i + 1}`);
    const twin = singers.slice(0, i).some((other) => (voice && other.voice === voice) || (own && other.name === own));
    if (twin)
      throw new InputError(`The choir has ${quote(own ?? `${voice}`)} twice. Each voice needs a name of its own.`);
    const notes = range ?? (voice && USUAL_RANGES[voice]);
    if (!notes) throw new InputError(`Voice ${i + 1} needs a range.`);
    return middleOf(at(`The range of ${own ?? voice}`, () => parseRange(notes)));
  });
  const rank = (singer: Singer): number =>
    singers.every(({ voice }) => voice) ? VOICE_IDS.indexOf(singer.voice as Voice) : -heights[singers.indexOf(singer)];
  const ordered = singers.toSorted((a, b) => rank(a) - rank(b));
  const { voices } = voicesFor(ordered, VOICE_IDS.slice(1));
  if (voices.length < ordered.length)
    throw new InputError(`The ranges put the voices out of the order ${VOICE_IDS.slice(1).join(", ")}.`);
  if (name !== undefined) checkName(name, "The choir");
  const initials = voices.map((voice) => voice[0].toUpperCase()).join("");
  return choirFrom(
    name ?? initials,
    ordered.map((singer, i) => ({ ...singer, voice: voices[i] })),
  );
}

export function withDescant(choir: Choir, wanted: boolean): Choir {
  if (hasDescant(choir) === wanted) return choir;
  const moved = harmonyPartsOf(choir).map((part) => ({ ...part, staff: part.staff + (wanted ? 1 : -1) }));
  // Over men's voices it is a high tenor's line.
  const range = moved[0].clef === "treble" ? USUAL_RANGES.descant : FIRST_TENOR;
  const descant: Part = { voice: "descant", name: "Descant", range, clef: clefFor(range), staff: 0 };
  return { ...choir, parts: wanted ? [descant, ...moved] : moved };
}

export function withMelodyIn(choir: Choir, voice: Voice): Choir {
  if (voice === "descant") throw new InputError("A descant is sung over the melody, and cannot have it.");
  return voice === choir.melody ? choir : { ...choir, melody: partOf(choir, voice).voice };
}

/** Reads "SAB", or a list of voices such as "soprano,alto,alto2" or "Children=C4-D5,Men=A2-D4". */
export function parseChoir(text: string): Choir {
  const id = CHOIR_IDS.find((own) => own.toLowerCase() === text.trim().toLowerCase());
  if (id) return CHOIRS[id];
  const items = text.split(",").map((item) => item.trim());
  if (items.length === 1 && !text.includes("=") && !attempt(() => parseVoice(text))) {
    throw new InputError(
      `${quote(text)} is not a choir. Choose ${CHOIR_IDS.join(", ")}, or list the voices, as in soprano,alto,alto2.`,
    );
  }
  const singers = items.map((item): Singer => {
    if (!item.includes("=")) return { voice: parseVoice(item) };
    const [, name, low, high] = /^(.*?)\s*=\s*([^-\s]+)\s*-\s*([^-\s]+)$/.exec(item) ?? [];
    if (!low) throw new InputError(`${quote(item)} is not a voice with its range. Write it as Men=A2-D4.`);
    const voice = attempt(() => parseVoice(name));
    return { ...(voice ? { voice } : { name }), range: [low, high] };
  });
  const others = singers.filter(({ voice }) => voice !== "descant");
  const own = ownChoir(undefined, others);
  const usual = others.length > 1 && others.every(({ range }) => !range) && standardChoirOf(voicesOf({ choir: own }));
  const choir = withDescant(usual || own, others.length < singers.length);
  const range = singers.find(({ voice }) => voice === "descant")?.range;
  return range ? { ...choir, parts: choir.parts.with(0, { ...choir.parts[0], range }) } : choir;
}

/** Whether two choirs have the same parts, whoever has the melody and with or without a descant. */
export function sameSingers(a: Choir, b: Choir): boolean {
  const [first, second] = [a, b].map((choir) =>
    JSON.stringify(harmonyPartsOf(choir).map(({ voice, name, range }) => [voice, name, range])),
  );
  return first === second && !a.keyboard === !b.keyboard;
}

export function sameChoir(a: Choir, b: Choir): boolean {
  return sameSingers(a, b) && a.name === b.name && a.melody === b.melody && hasDescant(a) === hasDescant(b);
}
