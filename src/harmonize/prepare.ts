import { chordlessRanges, melodyTooWide } from "../advice/choir-limits.ts";
import { changeChoir, type Moved } from "../arranging/change-choir.ts";
import type { Richness } from "../arranging/substitution/substitute.ts";
import { withAccompaniment, type AccompanimentOptions } from "../score/accompaniment-options.ts";
import { choirOf, hasDescant, melodyFirst, namedRangeOf, partOf, type Choir } from "../score/choir.ts";
import { CHOIRS, parseChoir, sameSingers, withDescant, withMelodyIn } from "../score/choirs.ts";
import { parseTransposition } from "../score/key-fit.ts";
import type { Score } from "../score/score.ts";
import { transpose } from "../score/transpose.ts";
import { parseVoice, type Voice } from "../score/voice.ts";
import type { SolveOptions } from "../solver/options.ts";
import { withSaved } from "../styles/tailor.ts";
import { InputError } from "../theory/input-error.ts";

/** Who is to sing a piece, and in which key. Whatever is left out stays as the piece has it. */
export interface ChoirOptions {
  /** "SAB", or a list of voices such as "soprano,alto,alto2". */
  readonly choir?: string;
  /** The voice that sings the tune. In a new choir it is the top one. */
  readonly melody?: Voice;
  readonly descant?: boolean;
  /** "auto" for the best key for the choir, a key such as "Eb", or semitones. */
  readonly transpose?: string | number;
}

export interface HarmonizeOptions extends SolveOptions, ChoirOptions, AccompanimentOptions {
  /** Makes the chords one step richer or simpler before they are voiced. */
  readonly reharmonize?: Richness;
}

/** The choir that the options ask for, given the one that a piece has. */
export function chosenChoir(present: Choir, { choir: name, melody, descant }: ChoirOptions): Choir {
  const named = name === undefined ? present : parseChoir(`${name}`);
  const choir = sameSingers(named, present) ? present : named;
  const sung = melody === undefined ? choir : withMelodyIn(choir, parseVoice(`${melody}`));
  return withDescant(sung, descant ?? (hasDescant(named) || hasDescant(present)));
}

/**
 * Takes a piece to a choir and a key. Refuses a choir that cannot sing it: one whose ranges hold no chord, or whose
 * range for the melody, as the user gave it, is too narrow in any key.
 */
export function movedTo(score: Score, choir: Choir, { transpose: to, ranges, melody }: HarmonizeOptions): Moved {
  // A lone line is the tune, whichever voice it was read into, once a voice is named for the tune.
  const tune = melody && melodyFirst(score).find((voice) => score.voices[voice].length > 0);
  const held = (own: Score): Score => ({ ...own, settings: withSaved(own.settings, { ranges }) });
  const transposed = (own: Score): Score =>
    to === undefined ? own : transpose(own, parseTransposition(held(own), to));

  // The melody's octave is chosen last, so an exact move is made first.
  const exact = /^\s*[+−-]?\d/.test(`${to}`);
  const { score: changed, notices } = changeChoir(exact ? transposed(score) : score, choir, ranges, tune);
  const moved = exact ? changed : transposed(changed);

  const range = `${namedRangeOf(held(moved), choir.melody)}`;
  const usual = Object.values<Choir>(CHOIRS).some(({ parts }) => parts.some((part) => `${part.range}` === range));
  const impossible = chordlessRanges(held(moved)) ?? (usual ? null : melodyTooWide(held(moved)));
  if (impossible) throw new InputError(impossible);
  return { score: moved, notices };
}

/** A piece made ready for the solver: for the choir, and in the key, that the options ask for. */
export function prepared(piece: Score, all: HarmonizeOptions): Moved & { readonly options: SolveOptions } {
  const { choir, melody, descant, transpose: to, accompaniment, introduction, capo, ...options } = all;
  const score = withAccompaniment(piece, { accompaniment, introduction, capo });
  const asked = [choir, melody, descant, to].some((option) => option !== undefined);
  if (!asked) return { score, notices: [], options };
  const chosen = chosenChoir(choirOf(score), all);
  for (const voice of Object.keys({ ...options.ranges, ...options.leaps })) partOf(chosen, parseVoice(voice));
  return { ...movedTo(score, chosen, all), options };
}
