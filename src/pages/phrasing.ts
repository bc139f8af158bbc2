import { phraseEnds } from "../analysis/phrases.ts";
import { wordsVoice } from "../score/lyrics.ts";
import { soundingNotes } from "../score/notes.ts";
import { endOf, type Note, type Score } from "../score/score.ts";
import { oncePer } from "../theory/once.ts";

/** Where one line of the poem or phrase of the tune ends, and where the next starts: later, if there is a rest. */
export interface LineEnd {
  readonly end: number;
  readonly next: number;
}

/** In notes. "Holy, Holy, Holy!" is not three lines. */
const SHORTEST_LINE = 6;
/** So many verses that all run on outweigh what the tune suggests. */
const VERSES_TO_OVERRULE = 2;

/** For each note, the share of the verses in which it comes after a stop, opens with a capital, or is within a word. */
function cuesOf(notes: readonly Note[]): { verses: number; stop: number; capital: number; inWord: number }[] {
  const before = new Map<number, { text: string; hyphen: boolean }>();
  return notes.map(({ lyrics = [] }) => {
    const share = (test: (syllable: (typeof lyrics)[number]) => unknown): number =>
      lyrics.filter(test).length / Math.max(lyrics.length, 1);
    const cues = {
      verses: lyrics.length,
      stop: share(({ verse }) => /[.,;:!?–—…]\p{P}*$/u.test(before.get(verse)?.text ?? "")),
      capital: share(({ text }) => /^\P{L}*\p{Lu}/u.test(text)),
      inWord: share(({ verse }) => before.get(verse)?.hyphen),
    };
    for (const syllable of lyrics) before.set(syllable.verse, syllable);
    return cues;
  });
}

/** The ends of the tune's phrases, corrected by the stops and capitals of its words. */
export const lineEndsOf = oncePer((score: Score): readonly LineEnd[] => {
  const notes = soundingNotes(score.voices[wordsVoice(score)]).filter(({ pitch }) => pitch);
  if (notes.length === 0) return [];
  const ends = phraseEnds(score, notes);
  const cues = cuesOf(notes);
  const sung = cues.some(({ verses }) => verses > 0);
  // The tune may mislead by a note, as in "O come, let us adore | Him,".
  const stopNear = (i: number): number => [i, i + 1, i - 1].find((k) => cues[k]?.stop > 0.5) ?? i;
  const opening = new Set(
    notes.flatMap((_, i) => (ends.has(notes[i - 1]) ? (cues[i].verses > 1 ? i : stopNear(i)) : [])),
  );
  const likelihood = cues.map(({ verses, stop, capital, inWord }, i) => {
    const heard = opening.has(i);
    if (!sung) return +heard;
    const runsOn = inWord > 0.5 || (verses >= VERSES_TO_OVERRULE && stop + capital === 0);
    if (runsOn || (verses === 0 && cues[i - 1]?.verses > 0)) return 0;
    const read = verses >= VERSES_TO_OVERRULE ? capital === 1 || stop === 1 : capital + stop === 2;
    return heard || read ? +heard + stop + capital : 0;
  });
  const starts = [0, notes.length];
  for (const i of [...notes.keys()].filter((i) => likelihood[i] > 0).sort((a, b) => likelihood[b] - likelihood[a])) {
    const plain = !sung || (opening.has(i) && cues[i].stop + cues[i].capital >= 1);
    if (plain || starts.every((other) => Math.abs(other - i) >= SHORTEST_LINE)) starts.push(i);
  }
  return starts
    .slice(2)
    .sort((a, b) => a - b)
    .map((i) => ({ end: endOf(notes[i - 1]), next: notes[i].start }));
});
