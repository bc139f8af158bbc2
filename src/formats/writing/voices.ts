import { indexAt, perVoice, spanAt, VOICES } from "../../score/score.ts";
import type { Note, Score, Span, Syllable, Voice } from "../../score/score.ts";
import { grouped } from "../lists.ts";

export const PART_NAMES = perVoice((voice) => voice[0].toUpperCase() + voice.slice(1));
/** "Choir Aahs" in General MIDI, counted from 1. */
export const CHOIR_PROGRAM = 53;

function wordsOf(notes: readonly Note[]): string {
  const verses = grouped(
    notes.flatMap((note) => note.lyrics ?? []),
    (syllable) => syllable.verse,
  );
  return [...verses.values()].map((verse) => verse.map(({ text }) => text).join("")).join("\n");
}

/** Lays the words of `lead` under another voice. A syllable that finds no note of its own joins the one before. */
function underlaid(notes: readonly Note[], lead: readonly Note[]): Note[] {
  const sung = notes.filter((note, i) => note.pitch && !notes[i - 1]?.tie);
  const worded = lead.filter((note) => note.lyrics?.length);
  const given = new Map<Note, Syllable[]>();
  worded.forEach(({ start, lyrics = [] }, i) => {
    const next: Note | undefined = sung[indexAt(sung, start - 1) + 1];
    const note = next && next.start < (worded[i + 1]?.start ?? Infinity) ? next : sung[indexAt(sung, start)];
    if (!note || !spanAt(notes, start)?.pitch) return;
    const verses = new Map(given.get(note)?.map((syllable) => [syllable.verse, syllable]));
    for (const syllable of lyrics) {
      const before = verses.get(syllable.verse);
      const text = before ? before.text + (before.hyphen ? "" : " ") + syllable.text : syllable.text;
      verses.set(syllable.verse, { ...syllable, text });
    }
    given.set(note, [...verses.values()]);
  });
  return notes.map((note) => (given.has(note) ? { ...note, lyrics: given.get(note) } : note));
}

/** In open score each voice has the words under its own staff. In closed score the same words are written once. */
export function withWordsFor(score: Score, openScore: boolean): Score {
  const words = VOICES.map((voice) => wordsOf(score.voices[voice]));
  const lead: Voice | undefined = VOICES[words.findIndex(Boolean)];
  if (!lead) return score;
  const voices = perVoice((voice, i) => {
    const notes = score.voices[voice];
    if (openScore) return words[i] ? notes : underlaid(notes, score.voices[lead]);
    return words[i] && words.indexOf(words[i]) < i ? notes.map((note) => ({ ...note, lyrics: undefined })) : notes;
  });
  return { ...score, voices };
}

/** The notes of a voice on which slurs begin and end. */
export function slurEnds(notes: readonly Note[]): Map<Note, "start" | "stop"> {
  const ends = new Map<Note, "start" | "stop">();
  let under: Note[] = [];
  for (const note of notes) {
    if (note.pitch) under.push(note);
    if (note.slur && note !== notes.at(-1)) continue;
    if (under.length > 1) ends.set(under[0], "start").set(under[under.length - 1], "stop");
    under = [];
  }
  return ends;
}

/** A fermata is written once on a staff: for the outer voice, or for the inner one where the outer is empty. */
export function showsFermata(score: Score, voice: Voice, head: Span, openScore: boolean): boolean {
  const outer = voice === "alto" ? "soprano" : voice === "tenor" ? "bass" : undefined;
  const time = score.fermatas.find((at) => at >= head.start && at < head.start + head.length);
  return time !== undefined && (openScore || !outer || !spanAt(score.voices[outer], time));
}
