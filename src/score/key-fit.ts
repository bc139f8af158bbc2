import { attempt, InputError, quote } from "../theory/input-error.ts";
import { hasMinorThird, keyLabel, parseKey, signatureOf, type Key } from "../theory/key.ts";
import { midiOf, mod, parseTone, toneName } from "../theory/pitch.ts";
import { choirOf, harmonyVoicesOf, hasDescant, melodyOf, rangeOf, voicesOf } from "./choir.ts";
import { withNotes } from "./note-edits.ts";
import { soundingNotes } from "./notes.ts";
import { middleOf, roomyRange, type Range } from "./range.ts";
import { mapVoices, type Score } from "./score.ts";
import { bySemitones, toTonic, transpose, type Transposition } from "./transpose.ts";
import type { Voice } from "./voice.ts";

export interface KeyFit extends Transposition {
  readonly key: Key;
  /** How many notes lie outside their voice's range. */
  readonly outside: number;
}

/** Against a strain of 0 in the middle of a range and 1 at its ends: between two keys that lie alike, the easier to read. */
const COST_OF_ACCIDENTAL = 0.012;
/** And between two that read alike too, the one that the piece is in. */
const COST_OF_MOVING = 0.004;
const FARTHEST_MOVE = 36;

/** A note that is more than so many semitones outside the roomy part of its range cramps the other voices. */
const CRAMPED = 2;
/** So many cramped notes are as bad as one out of range. */
const CRAMPED_TO_ONE_OUTSIDE = 8;

function melodyRoom(score: Score): Range {
  const voices = harmonyVoicesOf(score);
  const descant = hasDescant(choirOf(score)) ? rangeOf(score, "descant") : undefined;
  return roomyRange(
    voices.map((voice) => rangeOf(score, voice)),
    voices.indexOf(melodyOf(score)),
    descant,
  );
}

/**
 * Some moves, best first: fewest notes out of range, and then the least time spent near the ends of the ranges.
 * Pinned notes are what is judged, since Harmonize writes the others to fit.
 */
export function bestMoves(score: Score, moves: readonly Transposition[], byStrain = true): KeyFit[] {
  const all = voicesOf(score).flatMap((voice) => {
    const range = rangeOf(score, voice);
    const easy = voice === melodyOf(score) ? melodyRoom(score) : range;
    return soundingNotes(score.voices[voice]).flatMap(({ pitch, length, pinned }) =>
      pitch ? { midi: midiOf(pitch), length, pinned, range, easy } : [],
    );
  });
  const notes = all.some(({ pinned }) => pinned) ? all.filter(({ pinned }) => pinned) : all;
  if (notes.length === 0) return [];
  const total = notes.reduce((sum, { length }) => sum + length, 0);
  const home = score.bars[0].key;

  const fits = moves.map((move) => {
    const key = { ...home, tonic: home.tonic + move.fifths };
    let [outside, cramped, strain] = [
      0,
      0,
      COST_OF_ACCIDENTAL * Math.abs(signatureOf(key)) + (move.fifths === 0 ? 0 : COST_OF_MOVING),
    ];
    for (const { midi, length, range, easy } of notes) {
      const moved = midi + move.semitones;
      if (moved < range[0] || moved > range[1]) outside++;
      else if (moved < easy[0] - CRAMPED || moved > easy[1] + CRAMPED) cramped++;
      strain += (length / total) * ((2 * Math.abs(moved - middleOf(easy))) / Math.max(easy[1] - easy[0], 1)) ** 3;
    }
    return { fit: { ...move, key, outside }, misfits: outside + Math.floor(cramped / CRAMPED_TO_ONE_OUTSIDE), strain };
  });
  return fits.sort((a, b) => a.misfits - b.misfits || (byStrain ? a.strain - b.strain : 0)).map(({ fit }) => fit);
}

/** The twelve keys, each in its best octave, and the best first. */
export function keysForChoir(score: Score): KeyFit[] {
  const moves = Array.from({ length: 2 * FARTHEST_MOVE + 1 }, (_, i) =>
    bySemitones(score.bars[0].key, i - FARTHEST_MOVE),
  );
  const ranked = bestMoves(score, moves);
  return ranked.filter((fit) => ranked.find((other) => mod(other.semitones - fit.semitones, 12) === 0) === fit);
}

/** Reads "auto", a key such as "Eb", or semitones such as -2. A key is taken up or down, as suits the choir. */
export function parseTransposition(score: Score, to: string | number): Transposition {
  const [text, home] = [`${to}`.trim().replace("−", "-"), score.bars[0].key];
  if (text.toLowerCase() === "auto") return keysForChoir(score)[0] ?? bySemitones(home, 0);
  if (/^[+-]?\d+$/.test(text) && Math.abs(Number(text)) <= FARTHEST_MOVE) return bySemitones(home, Number(text));
  const tonic = parseTone(text);
  if (tonic === null && !attempt(() => parseKey(text))) {
    throw new InputError(
      `Cannot transpose to ${quote(text)}. Give auto, a key such as Eb, or up to ${FARTHEST_MOVE} semitones, such as -2.`,
    );
  }
  // A bare tonic keeps the mode of the piece.
  const key = parseKey(tonic === null ? text : `${toneName(tonic)} ${home.mode}`);
  if (hasMinorThird(key) !== hasMinorThird(home))
    throw new InputError(`The piece is in ${keyLabel(home)}, and transposing cannot take it to ${keyLabel(key)}.`);
  if (key.tonic === home.tonic) return bySemitones(home, 0);
  const nearestFirst = [toTonic(home, key.tonic, -1), toTonic(home, key.tonic, 1)].sort(
    (a, b) => Math.abs(a.semitones) - Math.abs(b.semitones),
  );
  return bestMoves(score, nearestFirst)[0] ?? nearestFirst[0];
}

const OCTAVE_MOVES = [0, -1, 1, -2, 2, -3, 3].map((octaves) => ({ semitones: 12 * octaves, fifths: 0 }));

/** The score with one voice moved by octaves to where it lies best. A line that is the voice's own moves only if it must. */
export function inBestOctave(score: Score, voice: Voice, itsOwn = false): Score {
  const alone = { ...score, voices: mapVoices(score, (other) => (other === voice ? score.voices[voice] : [])) };
  const [best] = bestMoves(alone, OCTAVE_MOVES, !itsOwn);
  return best?.semitones ? withNotes(score, voice, transpose(alone, best).voices[voice]) : score;
}
