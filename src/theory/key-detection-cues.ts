import * as Interval from "./interval.ts";
import { hasMinorThird, inSignature, signatureOf, type Key, type Mode } from "./key.ts";
import type { Tone } from "./pitch.ts";

// What speaks for a key or against it. Each cue has a row and a column in the table of fitted weights.

export interface HeardNote {
  readonly tone: Tone;
  /** Length in quarter notes. */
  readonly quarters: number;
  /** Its MIDI number. Only its place among the line's other notes counts. */
  readonly height?: number;
  readonly onDownbeat?: boolean;
  readonly fermata?: boolean;
  /** It has a fermata, or a rest or the end of a section follows it. */
  readonly pauses?: boolean;
}

export interface HeardChord {
  /** From the root up. */
  readonly tones: readonly Tone[];
  readonly quarters: number;
}

/** All that is known of a passage. Any of it may be missing. */
export interface Heard {
  /** As printed; 0 also where there is none. */
  readonly signature: number;
  readonly melody?: readonly HeardNote[];
  /** Only one that goes on to the end. */
  readonly bass?: readonly HeardNote[];
  /** The notes of any other voices, in any order. */
  readonly inner?: readonly HeardNote[];
  readonly chords?: readonly HeardChord[];
}

export type Cue = (row: string, column: string, amount: number) => void;
/** Reports the cues of one passage for any key. */
export type Cues = (key: Key, cue: Cue) => void;

/** With so many notes or chords, a passage is a whole tune. A longer one repeats itself, and tells no more. */
const WHOLE_TUNE = { notes: 30, chords: 12 };
/** In quarter notes: holding a note or chord beyond this adds nothing. */
const LONGEST = { note: 2, chord: 8 };
/** A note that is this many times as long as both of its neighbours is a point of rest. */
const DWELLS = 1.9;
/** So many fermatas before the end mark a chorale, which is far more often modal than a song is. */
const CHORALE_FERMATAS = 2;

/** A dotted note is this many times as long as the next. A tune that has many is seldom an old modal one. */
const DOTTED = { ratio: 3, usualShare: 1 / 9 };

/** The interval above the tonic that sets a mode apart from major or minor. */
const OWN_NOTE: Partial<Record<Mode, number>> = {
  dorian: Interval.MAJOR_SIXTH,
  phrygian: Interval.MINOR_SECOND,
  lydian: Interval.AUGMENTED_FOURTH,
  mixolydian: Interval.MINOR_SEVENTH,
};

/** Alterations that are at home in a key, and so have weights of their own. */
const USUAL_ALTERATIONS: Record<Mode, readonly string[]> = {
  major: ["#1", "#2", "#4", "#5", "b3", "b6", "b7"],
  minor: ["#3", "#4", "#6", "#7"],
  dorian: ["#7", "b6"],
  phrygian: ["#3"],
  lydian: [],
  mixolydian: ["#7"],
};

function familyOf(key: Key): string {
  return hasMinorThird(key) ? "minor" : "major";
}

/** "5" for a note of the scale, "#7" or "b3" for a usual alteration, and "foreign" for the rest. */
function degreeOf(tone: Tone, key: Key): string {
  const number = Interval.lettersIn(tone - key.tonic) + 1;
  const change = (tone - inSignature(tone, signatureOf(key))) / Interval.AUGMENTED_UNISON;
  if (change === 0) return `${number}`;
  const name = `${change > 0 ? "#" : "b"}${number}`;
  return Math.abs(change) === 1 && USUAL_ALTERATIONS[key.mode].includes(name) ? name : "foreign";
}

function inScale(degree: string): boolean {
  return degree.length === 1;
}

/** The part of the whole that each value has. */
function sharesOf<T, V>(items: readonly T[], valueOf: (item: T) => V, sizeOf: (item: T) => number): Map<V, number> {
  const total = items.reduce((sum, item) => sum + sizeOf(item), 0);
  const shares = new Map<V, number>();
  for (const item of items) shares.set(valueOf(item), (shares.get(valueOf(item)) ?? 0) + sizeOf(item) / total);
  return shares;
}

function timeOnTones(notes: readonly HeardNote[]): Map<Tone, number> {
  return sharesOf(
    notes,
    ({ tone }) => tone,
    ({ quarters }) => Math.min(quarters, LONGEST.note),
  );
}

function signatureCues(signature: number): Cues {
  // An empty signature may be no signature at all, as in typed notes.
  const row = signature === 0 ? "empty signature" : "signature";
  return (key, cue) => {
    const sharper = signatureOf(key) - signature;
    cue("mode", key.mode, 1);
    if (sharper === 0) return;
    if (signature === 0) cue(row, "distance", Math.sqrt(Math.abs(sharper)));
    cue(row, "differs", 1);
    if (sharper === -1 && key.mode === "minor") cue(row, "minor with a flat too few", 1);
  };
}

/** How well some notes keep to the scale. One accidental says much, and each further one less. */
function scaleCues(name: string, notes: readonly HeardNote[]): Cues {
  const time = timeOnTones(notes);
  const weight = Math.sqrt(Math.min(notes.length / WHOLE_TUNE.notes, 1));
  return (key, cue) => {
    for (const [tone, share] of time) {
      const degree = degreeOf(tone, key);
      const amount = weight * Math.sqrt(share);
      if (tone - key.tonic === OWN_NOTE[key.mode]) cue(`${name}: the mode's own note`, key.mode, amount);
      if (inScale(degree)) continue;
      cue(`${name}: accidentals`, "any", amount);
      // An F sharp in a tune that has no F is likelier to belong to its scale.
      if (!time.has(inSignature(tone, signatureOf(key)))) {
        const leads = hasMinorThird(key) && degree === "#7";
        cue(`${name}: an accidental without its natural`, leads ? "leading tone" : "other", 1);
      }
      cue(degree === "foreign" ? `${name}: accidentals` : `${name}: accidentals in ${key.mode}`, degree, amount);
    }
  };
}

/** Where a line spends its time, begins, rests and ends. A fragment may stop anywhere, so its end is weighed apart. */
function lineCues(name: string, line: readonly HeardNote[]): Cues {
  if (line.length === 0) return () => {};
  const whole = Math.min(line.length / WHOLE_TUNE.notes, 1);
  const last = line[line.length - 1].tone;
  const approach = line.findLast(({ tone }) => tone !== last)?.tone;
  const rests = line
    .slice(0, -1)
    .filter(
      ({ pauses, quarters }, i) =>
        pauses || (i > 0 && quarters >= DWELLS * Math.max(line[i - 1].quarters, line[i + 1].quarters)),
    );
  const spreads = Object.entries({
    time: timeOnTones(line),
    downbeats: timeOnTones(line.filter(({ onDownbeat }) => onDownbeat)),
    "points of rest": timeOnTones(rests),
  });
  const opening = line.find(({ onDownbeat }) => onDownbeat) ?? line[0];
  const fifths = sharesOf(
    line.slice(1).map(({ tone }, i) => (line[i].tone - tone === Interval.PERFECT_FIFTH ? tone : null)),
    (tone) => tone,
    () => 1,
  );
  const chorale = line.slice(0, -1).filter(({ fermata }) => fermata).length >= CHORALE_FERMATAS;
  return (key, cue) => {
    const onDegree = (row: string, tone: Tone, amount: number): void => {
      const degree = degreeOf(tone, key);
      cue(`${name}: ${row}`, inScale(degree) ? degree : "altered", amount);
    };
    const family = familyOf(key);
    for (const [row, shares] of spreads) {
      for (const [tone, share] of shares) onDegree(`${row} in ${family}`, tone, Math.sqrt(whole * share));
    }
    for (const [tone, share] of fifths) {
      if (tone !== null) onDegree("leaps from its dominant", tone, Math.sqrt(whole * share));
    }
    onDegree(`first note in ${family}`, line[0].tone, 1);
    onDegree("first downbeat", opening.tone, 1);
    onDegree(`last note in ${family}`, last, whole);
    onDegree("last note of a fragment", last, 1 - whole);
    if (chorale) cue(`${name}: mode of a chorale`, key.mode, 1);
    if (key.mode === "phrygian") {
      for (const [tone, share] of spreads[0][1])
        onDegree("further for time in Phrygian", tone, Math.sqrt(whole * share));
    }
    if (last === key.tonic) cue(`${name}: ends on the tonic`, key.mode, whole);
    if (last === key.tonic && approach !== undefined) {
      cue(`${name}: reaches the last tonic from`, degreeOf(approach, key), 1);
    }
  };
}

/** From one note to another of a different pitch. */
interface Move {
  readonly from: HeardNote;
  readonly to: HeardNote;
}

function sharesOfMoves(moves: readonly Move[]): Map<Move, number> {
  const nameOf = ({ from, to }: Move): string => `${from.tone} ${to.tone}`;
  const kinds = new Map(moves.map((move) => [nameOf(move), move]));
  return sharesOf(
    moves,
    (move) => kinds.get(nameOf(move)) ?? move,
    () => 1,
  );
}

/** How a tune moves: from degree to degree, into its cadences and its close, and between what bounds. */
function contourCues(melody: readonly HeardNote[]): Cues {
  const line = melody.filter(({ tone }, i) => tone !== melody[i + 1]?.tone);
  if (line.length < 2) return () => {};
  const whole = Math.min(melody.length / WHOLE_TUNE.notes, 1);
  const moves = line.slice(1).map((to, i) => ({ from: line[i], to }));
  const spreads = Object.entries({
    moves: sharesOfMoves(moves),
    cadences: sharesOfMoves(moves.slice(0, -1).filter(({ to }) => to.pauses || to.quarters >= LONGEST.note)),
    close: sharesOfMoves(moves.slice(-1)),
  });
  const rising = line.filter(({ height }) => height !== undefined).sort((a, b) => (a.height ?? 0) - (b.height ?? 0));
  const dotted = melody.filter(({ quarters }, i) => quarters === DOTTED.ratio * melody[i + 1]?.quarters);
  return (key, cue) => {
    const number = ({ tone }: HeardNote): string => `${Interval.lettersIn(tone - key.tonic) + 1}`;
    for (const [kind, shares] of spreads) {
      const row = `tune: ${kind} in ${familyOf(key)}`;
      for (const [{ from, to }, share] of shares)
        cue(row, `${number(from)} to ${number(to)}`, whole * Math.sqrt(share));
    }
    if (rising.length > 0) {
      cue("tune: lowest note", number(rising[0]), whole);
      cue("tune: highest note", number(rising[rising.length - 1]), whole);
    }
    cue("tune: mode of a dotted tune", key.mode, whole * Math.sqrt(dotted.length / melody.length / DOTTED.usualShare));
  };
}

function closingBassCues(melody: readonly HeardNote[], last: HeardNote): Cues {
  const whole = Math.min(melody.length / WHOLE_TUNE.notes, 1);
  return (key, cue) => {
    const degree = degreeOf(last.tone, key);
    if (degree === "1") cue("last bass note", degree, whole);
    if (degree === "1" || degree === "5") cue("last bass note of a fragment", degree, 1 - whole);
  };
}

const NUMERALS = ["I", "II", "III", "IV", "V", "VI", "VII"];

/** "IV" or "ii" by the root and the third. A chord with no third has the scale's. */
function numeralOf({ tones }: HeardChord, key: Key): string {
  const [root] = tones;
  const degree = degreeOf(root, key);
  if (!inScale(degree)) return "altered";
  const [major, minor] = [root + Interval.MAJOR_THIRD, root + Interval.MINOR_THIRD];
  const numeral = NUMERALS[Number(degree) - 1];
  return tones.includes(major) || (!tones.includes(minor) && inScale(degreeOf(major, key)))
    ? numeral
    : numeral.toLowerCase();
}

function chordCues(chords: readonly HeardChord[]): Cues {
  if (chords.length === 0) return () => {};
  const whole = Math.min(chords.length / WHOLE_TUNE.chords, 1);
  const kinds = new Map(chords.map((chord) => [`${chord.tones}`, chord]));
  const time = sharesOf(
    chords,
    ({ tones }) => kinds.get(`${tones}`) as HeardChord,
    ({ quarters }) => Math.min(quarters, LONGEST.chord),
  );
  const isDominantSeventh = ({ tones }: HeardChord): boolean =>
    [Interval.MAJOR_THIRD, Interval.MINOR_SEVENTH].every((interval) => tones.includes(tones[0] + interval));
  const sevenths = new Set([...time.keys()].filter(isDominantSeventh).map(({ tones }) => tones[0]));
  return (key, cue) => {
    const family = familyOf(key);
    const role = (chord: HeardChord): string => {
      const numeral = numeralOf(chord, key);
      return numeral === (hasMinorThird(key) ? "i" : "I") ? "tonic" : numeral === "V" ? "dominant" : "other";
    };
    const numerals = sharesOf(
      [...time],
      ([chord]) => numeralOf(chord, key),
      ([, share]) => share,
    );
    for (const [numeral, share] of numerals) cue(`chords: time in ${family}`, numeral, Math.sqrt(whole * share));
    if (sevenths.has(key.tonic + Interval.PERFECT_FIFTH)) cue("chords: a dominant seventh", family, 1);
    cue("chords: first", role(chords[0]), 1);
    cue("chords: last", role(chords[chords.length - 1]), whole);
    cue("chords: last of a fragment", role(chords[chords.length - 1]), 1 - whole);
  };
}

export function cuesOf({ signature, melody = [], bass = [], inner = [], chords = [] }: Heard): Cues {
  const chordTones = chords.flatMap(({ tones, quarters }) => tones.map((tone) => ({ tone, quarters })));
  const hasMelody = melody.length > 0;
  const all = [
    signatureCues(signature),
    scaleCues("tune", hasMelody ? melody : bass),
    scaleCues("harmony", [...(hasMelody ? bass : []), ...inner, ...chordTones]),
    hasMelody ? lineCues("tune", melody) : lineCues("lone bass", bass),
    ...(hasMelody ? bass.slice(-1).map((last) => closingBassCues(melody, last)) : []),
    contourCues(melody),
    chordCues(chords),
  ];
  return (key, cue) => all.forEach((cues) => cues(key, cue));
}
