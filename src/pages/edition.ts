import { sameData } from "../engraving/excerpt.ts";
import type { View } from "../engraving/view.ts";
import { briefOf } from "../exercises/brief.ts";
import { allPinned, asPrinted, exerciseIn } from "../exercises/sheet.ts";
import { choirOf, melodyOf, partOf } from "../score/choir.ts";
import { withoutPiano } from "../score/piano.ts";
import { mapVoices, type Score } from "../score/score.ts";
import { hasWrittenSymbols } from "../score/symbol-row.ts";
import { withWordsFor } from "../score/underlay.ts";
import type { PageOptions, Preset } from "./options.ts";

/** What is printed of a piece, before anything is placed. */
export interface Edition {
  readonly preset: Preset;
  /** Holds nothing that is not to be printed. */
  readonly score: Score;
  readonly view: View;
  /** An exercise's instructions. */
  readonly brief: string;
  /** Who has answered it. */
  readonly student: string;
}

export function usualPreset(score: Score): Preset {
  if (!score.exercise) return "choir";
  const untouched = sameData(allPinned(score).voices, allPinned(score.exercise.sheet).voices);
  return untouched ? "worksheet" : "full";
}

/** Those who sing and play songs read symbols, and not numerals. */
function isSong(score: Score): boolean {
  const style = score.settings?.style;
  return hasWrittenSymbols(score) || !!score.capo || style === "folk" || style === "song";
}

type Shown = Required<Pick<PageOptions, keyof View | "piano">>;

/** What a preset shows of a piece, unless it is told otherwise. */
export function shownBy(preset: Preset, score: Score): Shown {
  const song = isSong(score);
  return {
    open: preset === "full" && !score.exercise,
    numerals: (preset === "full" || preset === "worksheet") && !song,
    symbols: song || preset === "lead-sheet",
    figures: false,
    piano: preset === "choir" || preset === "full",
  };
}

/** An exercise as it was handed out, or the pins of any other piece: nothing of a student's or of the solver's. */
function givensOf(score: Score): Score {
  const { sheet } = exerciseIn(score);
  return {
    ...sheet,
    title: score.title,
    chords: sheet.chords.filter(({ pinned }) => pinned),
  };
}

/** The tune on a staff of its own. */
function tuneOf(score: Score): Score {
  const melody = melodyOf(score);
  const choir = {
    name: "",
    melody,
    parts: [{ ...partOf(choirOf(score), melody), name: "", staff: 0 }],
  };
  return {
    ...score,
    choir,
    voices: mapVoices({ choir }, () => withWordsFor(score, true).voices[melody]),
  };
}

export function editionOf(piece: Score, options: PageOptions): Edition {
  const preset = options.preset ?? usualPreset(piece);
  const usual = shownBy(preset, piece);
  const { open = usual.open, numerals = usual.numerals, symbols = usual.symbols, figures = usual.figures } = options;
  const sung = usual.piano && (options.piano ?? true) ? piece : withoutPiano(piece);
  const own = preset === "worksheet" ? givensOf(sung) : preset === "lead-sheet" ? tuneOf(sung) : sung;
  const analysed = preset === "full" || preset === "worksheet";
  const { exercise } = piece;
  const score: Score = {
    ...own,
    // Written symbols and pinned figures are engraved in any view, so they must be taken out.
    ...(!symbols && {
      chords: own.chords.map((chord) => ({ ...chord, symbol: undefined })),
      capo: undefined,
    }),
    ...(!figures && !analysed && { figures: undefined }),
  };
  return {
    preset,
    score: exercise || preset === "worksheet" ? asPrinted(score) : score,
    view: { open, numerals, symbols, figures },
    brief: exercise && analysed ? briefOf(exercise) : "",
    student: (preset !== "worksheet" && exercise?.student) || "",
  };
}
