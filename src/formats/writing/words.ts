import { indexAt, spanAt, type Note, type Score, type Syllable } from "../../score/score.ts";
import { perVoice, VOICES, type Voice } from "../../score/voice.ts";
import { grouped } from "../lists.ts";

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
