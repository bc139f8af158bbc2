import { givenNote, type GivenNote, type Moment } from "../../analysis/moment.ts";
import { Strength } from "../../score/meter.ts";
import { QUARTER } from "../../score/score.ts";
import { hasMinorThird, inSignature, signatureOf } from "../../theory/key.ts";
import { packed } from "../../theory/packed.ts";
import { midiOf, toneOf } from "../../theory/pitch.ts";
import { BASS, LOWER_INNER, MELODY, UPPER_INNER } from "../style.ts";
import { barsOf, characterOf, clamp, timeInTriads, type Cue, type FittedName } from "./features.ts";

// What the network hears at each moment. Changing any of these names means fitting again.

/** What is known of a whole piece. */
interface Piece {
  readonly moments: readonly Moment[];
  readonly style: FittedName;
  readonly character: readonly string[];
  /** The index of each phrase's last moment. */
  readonly cadences: readonly number[];
  /** The bar of each moment. */
  readonly bars: readonly Bar[];
}

interface Bar {
  /** A pickup is 0. */
  readonly number: number;
  readonly moments: readonly Moment[];
  /** How it fits the primary triads. */
  readonly triadFits: readonly string[];
}

/** One moment of it, with the inputs so far. */
interface Hearing {
  readonly piece: Piece;
  readonly index: number;
  readonly moment: Moment;
  readonly family: string;
  /** In beats. */
  readonly toCadence: number;
  readonly inputs: string[];
}

/** The given voice that the network listens to. */
interface Line {
  readonly voice: number;
  readonly role: string;
  readonly note: GivenNote;
  /** The notes on either side, nearest first. */
  readonly next: readonly GivenNote[];
  readonly last: readonly GivenNote[];
  /** Its note at the cadence, in fifths above the tonic. */
  readonly goal: number | null;
}

const BY_IMPORTANCE = [MELODY, BASS, UPPER_INNER, LOWER_INNER];

/** Up to `count` notes of a voice after (1) or before (-1) the one at moment `i`, stopping at a gap. */
function notesBeside(moments: readonly Moment[], i: number, voice: number, side: number, count: number): GivenNote[] {
  const notes: GivenNote[] = [];
  let last = givenNote(moments[i], voice);
  for (let k = i + side; notes.length < count && k >= 0 && k < moments.length; k += side) {
    const note = givenNote(moments[k], voice);
    if (!note) break;
    if (note.start !== last?.start) notes.push((last = note));
  }
  return notes;
}

/** The moments on the next few beats, or on those before. */
function beatsBeside(moments: readonly Moment[], i: number, side: number, count: number): Moment[] {
  const beats: Moment[] = [];
  for (let k = i + side; beats.length < count && k >= 0 && k < moments.length; k += side)
    if (moments[k].strength >= Strength.Beat) beats.push(moments[k]);
  return beats;
}

/** In fifths above the tonic of the moment that is being heard. */
function degreeOf(note: GivenNote | null | undefined, { moment }: Hearing): number | null {
  return note ? toneOf(note.pitch) - moment.key.tonic : null;
}

function degreeAt(other: Moment | undefined, voice: number, hearing: Hearing): number | null {
  return degreeOf(other && givenNote(other, voice), hearing);
}

/** Where the moment stands in its bar, its phrase and the piece. */
function hearPlace({ piece, index, moment, family, toCadence, inputs }: Hearing): void {
  const { moments, style } = piece;
  const { key, strength, beat, length, phrase, phrases } = moment;
  const [bar, bars] = [piece.bars[index].number, piece.bars[moments.length - 1].number];
  const place = phrase === phrases - 1 ? "last" : phrase === phrases - 2 && phrase > 0 ? "late" : Math.min(phrase, 2);
  const next = moments.at(index + 1);
  inputs.push(`${style} ${family}`, `mode ${key.mode}`, ...piece.character);
  inputs.push(
    `${style} strength ${strength} ${moment.onset}`,
    `length ${clamp(2 * Math.log2(length / beat), 4)} ${beat > QUARTER}`,
    `next strength ${next?.strength} ${next?.onset}`,
    `${family} to cadence ${toCadence}`,
    `${family} phrase ${place}`,
    `${style} bar ${bar % 4} ${strength >= Strength.StrongBeat}`,
    `${family} bars left ${Math.min(bars - bar, 4)}`,
    `${family} bars gone ${Math.min(bar, 3)}`,
    `${style} quarter ${Math.floor((4 * bar) / (bars + 1))}`,
    `progress ${Math.round(4 * moment.progress)}`,
    `${style} edge ${moment.opens} ${moment.closes} ${moment.leadsTo}`,
  );
  if (moment.fermata) inputs.push("fermata");
}

function hearTonesNearby({ moment: { key, tonesNearby }, family, inputs }: Hearing): void {
  for (const tone of tonesNearby)
    inputs.push(`${family} near ${tone - key.tonic}${tone === inSignature(tone, signatureOf(key)) ? "" : "!"}`);
}

/** The degrees of any given voice. */
function hearLine(hearing: Hearing, { role, note, next, last, goal }: Line): void {
  const { family, inputs } = hearing;
  inputs.push(
    `${family} ${role} note ${degreeOf(note, hearing)}`,
    `${family} ${role} next ${degreeOf(next.at(0), hearing)}`,
    `${family} ${role} last ${degreeOf(last.at(0), hearing)}`,
    `${family} ${role} goal ${goal}`,
  );
}

const DOWNBEAT_WITHIN = 12;

function nextDownbeat(moments: readonly Moment[], i: number): Moment | undefined {
  for (let k = i + 1; k <= i + DOWNBEAT_WITHIN && k < moments.length; k++)
    if (moments[k].strength === Strength.Downbeat) return moments[k];
}

/** The melody's degrees in the rest of the bar, and the triads that the bar fits. */
function hearBar(hearing: Hearing): void {
  const { piece, index, moment, family, inputs } = hearing;
  const { moments, triadFits } = piece.bars[index];
  const degrees = new Set<number | null>();
  for (const other of moments) if (other !== moment) degrees.add(degreeAt(other, MELODY, hearing));
  for (const degree of degrees) inputs.push(`${family} S bar has ${degree}`);
  for (const fit of triadFits) inputs.push(`${family} S ${fit}`);
}

/** The melody's degrees on the beats around. */
function hearBeats(hearing: Hearing, side: number, count: number): void {
  const { piece, index, family, inputs } = hearing;
  const beats = beatsBeside(piece.moments, index, side, count);
  for (let k = 0; k < beats.length; k++)
    inputs.push(`${family} S beat ${side > 0 ? "+" : "-"}${k} ${degreeAt(beats[k], MELODY, hearing)}`);
}

/** A melody is heard in more detail than another voice. */
function hearMelody(hearing: Hearing, line: Line): void {
  const { piece, index, moment, family, toCadence, inputs } = hearing;
  const { moments, cadences, style } = piece;
  const [{ phrase, strength }, { goal }] = [moment, line];
  const note = degreeOf(line.note, hearing);
  const next = degreeOf(line.next.at(0), hearing);
  const last = degreeOf(line.last.at(0), hearing);
  const approach = degreeOf(notesBeside(moments, cadences[phrase], MELODY, -1, 1).at(0), hearing);
  const goalOf = (other: number): number | null =>
    other >= 0 && other < cadences.length ? degreeAt(moments[cadences[other]], MELODY, hearing) : null;
  inputs.push(
    `${family} S ${style} note ${note}`,
    `${family} S stress ${note} ${Math.max(strength, Strength.Offbeat)}`,
    `${family} S next downbeat ${degreeAt(nextDownbeat(moments, index), MELODY, hearing)}`,
    `${family} S move ${note} ${next}`,
    `${family} S came ${last} ${note}`,
    `${family} S cadence ${approach} ${goal}`,
  );
  hearBar(hearing);
  inputs.push(
    `${family} S two ahead ${note} ${next} ${degreeOf(line.next.at(1), hearing)}`,
    `${family} S between ${last} ${note} ${next}`,
    `${family} S goal ${goal} in ${Math.min(toCadence, 4)}`,
    `${family} S last goal ${goalOf(phrase - 1)}`,
    `${family} S next goal ${goalOf(phrase + 1)}`,
  );
  hearBeats(hearing, 1, 4);
  hearBeats(hearing, -1, 3);
}

/** The line's height, rhythm and leaps, whatever the key. */
function hearContour({ piece, moment, inputs }: Hearing, { voice, role, note, next, last }: Line): void {
  const midi = midiOf(note.pitch);
  const leap = (other?: GivenNote): number | null => (other ? clamp(midiOf(other.pitch) - midi, 7) : null);
  const longer = (other?: GivenNote): number | null => (other ? clamp(Math.log2(other.length / note.length), 2) : null);
  const stress = moment.onset && Math.min(moment.strength, Strength.StrongBeat);
  inputs.push(
    `voice ${voice} height ${Math.round(midi / 3)}`,
    `${role} lasts ${clamp(2 * Math.log2(note.length / moment.beat), 3)}`,
    `${piece.style} ${role} from ${leap(last.at(0))} ${stress}`,
    `${role} beside 0 ${longer(last.at(0))}`,
    `${role} beside 1 ${longer(next.at(0))}`,
  );
  for (let k = 0; k < next.length; k++) inputs.push(`${role} leap +${k} ${leap(next[k])}`);
  for (let k = 0; k < last.length; k++) inputs.push(`${role} leap -${k} ${leap(last[k])}`);
}

function lineAt(hearing: Hearing): Line | null {
  const { piece, index, moment } = hearing;
  for (const voice of BY_IMPORTANCE) {
    const note = givenNote(moment, voice);
    if (!note) continue;
    return {
      voice,
      role: voice === MELODY ? "S" : voice === BASS ? "B" : "I",
      note,
      next: notesBeside(piece.moments, index, voice, 1, 3),
      last: notesBeside(piece.moments, index, voice, -1, 2),
      goal: degreeAt(piece.moments[piece.cadences[moment.phrase]], voice, hearing),
    };
  }
  return null;
}

function cueAt(piece: Piece, index: number): Cue {
  const moment = piece.moments[index];
  const cadence = piece.moments[piece.cadences[moment.phrase]];
  const toCadence = beatsBeside(piece.moments, index, 1, 8).filter(({ start }) => start <= cadence.start).length;
  const family = hasMinorThird(moment.key) ? "m" : "M";
  const inputs: string[] = [];
  const hearing = { piece, index, moment, family, toCadence, inputs };
  hearPlace(hearing);
  hearTonesNearby(hearing);
  const line = lineAt(hearing);
  if (!line) return { inputs: [...inputs, `${family} free`], voice: -1, note: null, goal: null };
  hearLine(hearing, line);
  if (line.voice === MELODY) hearMelody(hearing, line);
  hearContour(hearing, line);
  return { inputs, voice: line.voice, note: degreeOf(line.note, hearing), goal: line.goal };
}

/** The cue of each moment, by its index. */
export function cuesOf(moments: readonly Moment[], style: FittedName): (index: number) => Cue {
  let number = 0;
  const bars = barsOf(moments).flatMap((own): Bar[] => {
    if (own[0].strength === Strength.Downbeat) number++;
    const triadFits = packed(timeInTriads(own).map((share, k) => `bar in triad ${k} ${Math.round(3 * share)}`));
    const bar = { number, moments: own, triadFits };
    return own.map(() => bar);
  });
  const piece: Piece = {
    moments: packed(moments),
    style,
    character: characterOf(moments, style),
    cadences: moments.flatMap((moment, i) => (moment.closes ? [i] : [])),
    bars,
  };
  return (index) => cueAt(piece, index);
}
