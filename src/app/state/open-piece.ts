import { choirOf, voicesOf, type Choir } from "../../score/choir.ts";
import { sameSingers } from "../../score/choirs.ts";
import { emptyScore } from "../../score/create.ts";
import type { Score } from "../../score/score.ts";
import type { Settings } from "../../score/settings.ts";
import type { Voice } from "../../score/voice.ts";
import { AUTO } from "../../styles/styles.ts";
import type { Example } from "./examples.ts";
import { addPiece } from "./library.ts";
import { useLastChoir } from "./my-choirs.ts";
import { hasNotes, usePiece } from "./piece.ts";
import { harmonize } from "./solving.ts";
import { forgetDeclinedSymbols } from "./symbols.ts";
import { askForSetup, endSetup } from "./view.ts";

/**
 * What the open piece hands on to the next: the course, and the limits of the same singers. The Article style, which a
 * real tune seldom fits, hands on nothing, and nor does an exercise.
 */
export function settingsCarriedTo(choir: Choir): Settings | undefined {
  const { score } = usePiece.getState();
  const { style, ranges, leaps, rules, chords, decoration } = (!score.exercise && score.settings) || {};
  const ofSingers = (limits: object = {}): object | undefined => {
    const kept = Object.entries(limits).filter(([voice]) => voicesOf({ choir }).includes(voice as Voice));
    return kept.length > 0 && sameSingers(choirOf(score), choir) ? Object.fromEntries(kept) : undefined;
  };
  const all = { style, ranges: ofSingers(ranges), leaps: ofSingers(leaps), rules, chords, decoration };
  const carried = Object.entries(all).filter(([, it]) => it !== undefined);
  return style !== "article" && carried.length > 0 ? Object.fromEntries(carried) : undefined;
}

/** A new piece is in the style that suits it, unless one is carried over. Partsong's own file that names none is in Hymn. */
function openingSettings(score: Score, saved: boolean): Settings | undefined {
  const { style = AUTO, ...others } = settingsCarriedTo(choirOf(score)) ?? {};
  if (!saved || style !== AUTO) return { style, ...others };
  return Object.keys(others).length > 0 ? others : undefined;
}

/** Opens a score as a new piece, or one that Partsong `saved`. The one that was open stays in the library. */
export function openPiece(score: Score, saved = false): void {
  const settings = score.settings ?? openingSettings(score, saved);
  forgetDeclinedSymbols();
  addPiece(settings ? { ...score, settings } : score);
}

/** The piece is there at once, and its questions stand beside it: to start writing is to skip them. */
export function newPiece(): void {
  openPiece(emptyScore(undefined, useLastChoir.getState().choir));
  askForSetup();
}

usePiece.subscribe(({ score }) => (score.chords.length > 0 || hasNotes(score, true)) && endSetup());

export function openExample({ make, style }: Example, set = false): void {
  openPiece({ ...make(), ...(style && { settings: { style } }) });
  if (set) void harmonize();
}
