import { InputError } from "../theory/input-error.ts";
import { AUGMENTED_UNISON } from "../theory/interval.ts";
import { inSignature, signatureOf, type Key } from "../theory/key.ts";
import { alterOf, isWritable, midiOf, mod, spell, toneOf, type Tone } from "../theory/pitch.ts";
import { transposedSymbol } from "../theory/symbol.ts";
import { lowestOf } from "./choir.ts";
import { mapVoices, spanAt, type Bar, type FigurePin, type KeptChord, type Note, type Score } from "./score.ts";
import { barAt, positionLabel } from "./timeline.ts";

/** An interval: its size, and its place on the line of fifths, which gives the spelling. */
export interface Transposition {
  readonly semitones: number;
  readonly fifths: number;
}

/** Twelve fifths lead to the same sound under another name. */
const ENHARMONIC = 12;

/** A move by semitones, into the key with fewer accidentals, or of six each, into flats. */
export function bySemitones(key: Key, semitones: number): Transposition {
  if (semitones % 12 === 0) return { semitones, fifths: 0 };
  const signature = signatureOf(key);
  return { semitones, fifths: mod(signature + 7 * semitones + 6, ENHARMONIC) - 6 - signature };
}

/** The move up or down to a tonic. To the same tonic, it is an octave. */
export function toTonic(key: Key, tonic: Tone, direction: 1 | -1): Transposition {
  const fifths = tonic - key.tonic;
  const size = mod(direction * 7 * fifths, 12);
  return { semitones: direction * (fifths === 0 ? 12 : size), fifths };
}

/** A section that would need more than seven sharps or flats is respelled. */
function fifthsIn(bar: Bar, fifths: number): number {
  const beyond = [bar.signature, signatureOf(bar.key)].find((signature) => Math.abs(signature + fifths) > 7);
  return beyond === undefined ? fifths : fifths - ENHARMONIC * Math.sign(beyond + fifths);
}

/** A natural in one key is a sharp or a flat in another. Without a bass note, the signature tells which. */
function movedFigures({ figures }: FigurePin, bass: Tone | undefined, signature: number, fifths: number): string {
  return figures.replace(/([#bn])(\d?)/g, (_, sign: string, number: string) => {
    const plain = bass === undefined ? undefined : inSignature(bass + 2 * (Number(number || 3) - 1), signature);
    const undone = plain === undefined ? -Math.sign(signature) : -alterOf(plain);
    const change = sign === "#" ? 1 : sign === "b" ? -1 : undone;
    if (change === 0) return number || "3";
    const natural = plain !== undefined && alterOf(plain + fifths + AUGMENTED_UNISON * change) === 0;
    return (natural ? "n" : change > 0 ? "#" : "b") + number;
  });
}

/** Moves the whole piece: its notes, keys and figures. Numerals keep their meaning. */
export function transpose(score: Score, { semitones, fifths }: Transposition): Score {
  const fifthsAt = (time: number): number => fifthsIn(barAt(score, time), fifths);
  const moved = (key: Key, by: number): Key => ({ ...key, tonic: key.tonic + by });
  const movedChord = <Chord extends KeptChord>(chord: Chord): Chord =>
    chord.key ? { ...chord, key: moved(chord.key, fifthsAt(chord.start)) } : chord;
  const movedLine = (notes: readonly Note[]): Note[] => {
    let by = fifths;
    return notes.map((note, i) => {
      if (!notes[i - 1]?.tie) by = fifthsAt(note.start);
      if (!note.pitch) return note;
      const tone = toneOf(note.pitch) + by;
      const simpler = Math.abs(alterOf(tone)) > 2 ? tone - ENHARMONIC * Math.sign(tone) : tone;
      const pitch = spell(midiOf(note.pitch) + semitones, simpler);
      if (isWritable(pitch)) return { ...note, pitch };
      throw new InputError(`The note at ${positionLabel(score, note.start)} would lie outside A0 to C8.`);
    });
  };
  const figures = score.figures?.map((pin) => {
    const bass = spanAt(score.voices[lowestOf(score)], pin.start)?.pitch;
    const { signature } = barAt(score, pin.start);
    return { ...pin, figures: movedFigures(pin, bass ? toneOf(bass) : undefined, signature, fifthsAt(pin.start)) };
  });
  return {
    ...score,
    bars: score.bars.map((bar) => {
      const by = fifthsIn(bar, fifths);
      return { ...bar, key: moved(bar.key, by), signature: bar.signature + by };
    }),
    voices: mapVoices(score, (voice) => movedLine(score.voices[voice])),
    chords: score.chords
      .map(movedChord)
      .map((chord) =>
        chord.symbol ? { ...chord, symbol: transposedSymbol(chord.symbol, fifthsAt(chord.start)) } : chord,
      ),
    ...(score.keptChords && { keptChords: score.keptChords.map(movedChord) }),
    keys: score.keys.map((pin) => ({ ...pin, key: moved(pin.key, fifthsAt(pin.start)) })),
    ...(figures && { figures }),
  };
}
