import { withoutPiano } from "../../score/piano.ts";
import { playedBars } from "../../score/repeats.ts";
import { mapVoices, movedBy, type Bar, type Pattern, type Piano, type Score } from "../../score/score.ts";
import { scoreLength, timeline } from "../../score/timeline.ts";
import { oncePer } from "../../theory/once.ts";
import type { Setting } from "./cells.ts";
import { changesOf } from "./changes.ts";
import { doubled } from "./doubling.ts";
import { introductionTo } from "./introduction.ts";
import type { Hands, Lines } from "./keys.ts";
import { clefFor, written } from "./layers.ts";
import { overTheBass, underTheTune } from "./patterns.ts";
import { singersOf } from "./singers.ts";

/** One voice is no harmony, so doubling gives it chords. Without chords, there is only doubling. */
function accompanying(setting: Setting, pattern: Pattern): Hands {
  const { singers, changes } = setting;
  if (pattern === "doubling" && singers.harmony.length < 2) return underTheTune(setting, "chords");
  return pattern === "doubling" || changes.length === 0 ? doubled(singers.harmony) : overTheBass(setting, pattern);
}

/** An introduction has the tune on top. A hymn's is played as it is sung, and a figure is set going under it. */
function introducing(setting: Setting, pattern: Pattern): Hands {
  const { harmony, tune, bass } = setting.singers;
  const hymn = (pattern === "doubling" || pattern === "chords") && harmony[0] === tune && bass.length > 0;
  if (hymn || (setting.changes.length === 0 && harmony.length > 1)) return doubled(harmony);
  return underTheTune(setting, pattern === "doubling" ? "chords" : pattern);
}

/** The piece's bars, with the signs that keep a reader from going back into an introduction. */
function withReturnSigns(score: Score): Bar[] {
  const firstRepeat = score.bars.find(({ repeatStart, repeatTimes }) => repeatStart || repeatTimes);
  const played = playedBars(score);
  const repeats =
    !!firstRepeat && !firstRepeat.repeatStart && played.some((bar, i) => bar.index === 0 && played[i - 1]?.repeatTimes);
  // Beside a segno of the piece's own, a D.C. stays one, and is worded for it.
  const toSign =
    score.bars.some(({ jump }) => jump === "D.C.") && !score.bars.some(({ segno, jump }) => segno || jump === "D.S.");
  return score.bars.map((bar, i) => {
    const opening = i === 0 && { ...(repeats && { repeatStart: true }), ...(toSign && { segno: true }) };
    return opening || (toSign && bar.jump) ? { ...bar, ...opening, ...(toSign && bar.jump && { jump: "D.S." }) } : bar;
  });
}

function withIntroduction(score: Score, { score: own }: Setting): Score {
  const lead = scoreLength(own);
  const bars = own.bars.map((bar, i): Bar => ({
    ...bar,
    introduction: true,
    ...(i === own.bars.length - 1 && { doubleBar: true }),
  }));
  const rests = timeline(own).map(({ start, length }) => ({ start: start - lead, length, pitch: null, pinned: true }));
  return {
    ...score,
    bars: [...bars, ...withReturnSigns(score)],
    voices: mapVoices(score, (voice) => (score.voices[voice].length > 0 ? [...rests, ...score.voices[voice]] : [])),
    chords: [...own.chords.map((chord) => movedBy(chord, -lead)), ...score.chords],
  };
}

/**
 * The score as performed: with its accompaniment written out in `piano`, and any introduction before time 0. Apply it
 * last, just before a score is drawn, played or exported. A score without accompaniment comes back as it is.
 */
export const asPerformed = oncePer((piece: Score): Score => {
  const score = withoutPiano(piece);
  // In an exercise, the piano would give the answer away.
  if (!score.accompaniment || score.exercise) return score;
  const { pattern, introduction } = score.accompaniment;
  const singers = singersOf(score);
  const flowing = pattern === "broken" || pattern === "bass-and-chords" || score.chords.some(({ symbol }) => symbol);
  const needsChords = pattern !== "doubling" || introduction || singers.harmony.length < 2;
  const setting = { score, singers, changes: needsChords ? changesOf(score, singers, flowing) : [] };
  const opening = introduction ? introductionTo(setting) : null;

  const performed = opening ? withIntroduction(score, opening) : score;
  const [before, lead] = opening ? [introducing(opening, pattern), scoreLength(opening.score)] : [null, 0];
  const [right, left] = accompanying(setting, pattern).map((lines, hand): Lines => {
    const [upper, lower] = lines.map((line, i) => [
      ...(before?.[hand][i] ?? []).map((press) => movedBy(press, -lead)),
      ...line,
    ]);
    return [upper, lower];
  });
  const piano: Piano = {
    hands: [written(right, performed), written(left, performed)],
    clefs: [clefFor(right, "treble"), clefFor(left, "bass")],
    sungBars: score.bars,
  };
  return { ...performed, piano };
});
