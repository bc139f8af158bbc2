import { phraseEnds } from "../analysis/phrases.ts";
import { singableNotes } from "../score/lyrics.ts";
import { Strength } from "../score/meter.ts";
import { soundingNotes } from "../score/notes.ts";
import { endOf, indexAt, type Note, type Score, type Span } from "../score/score.ts";
import { barAt, strengthAt } from "../score/timeline.ts";
import type { Voice } from "../score/voice.ts";
import { samePitch } from "../theory/pitch.ts";

/** A note as a place for a syllable, with what speaks against each use of it. */
export interface Place {
  readonly note: Note;
  /** Against a new syllable here. */
  readonly take: number;
  /** Against holding the syllable before. It is 0 where a slur or an earlier verse says so. */
  readonly hold: number;
  /** Against ending a line here. It is 0 at the end of a phrase. */
  readonly close: number;
  /** A phrase, or half of one, ends here, so the lines after one that does not fit can start afresh. */
  readonly breathes: boolean;
}

const AGAINST = {
  takingUnderSlur: 2.5,
  /** Melismas run over weak notes, and seldom over a repeated pitch or into a longer note. */
  holding: { offbeat: 0.9, weakBeat: 1.8, strongBeat: 2.6, repeatedPitch: 3, longerNote: 0.6, intoPhrase: 4 },
  /** Within a phrase, a line is likelier to end on a long note, and before the upbeat with which the tune began. */
  closing: { withBoth: 0.4, withOne: 2, elsewhere: 4 },
};

function holdCost(score: Score, before: Span & Pick<Note, "pitch">, note: Note, opensPhrase: boolean): number {
  const { holding } = AGAINST;
  const strength = strengthAt(score, note.start);
  return (
    (strength < Strength.Beat ? holding.offbeat : strength === Strength.Beat ? holding.weakBeat : holding.strongBeat) +
    (samePitch(before.pitch, note.pitch) ? holding.repeatedPitch : 0) +
    (note.length > before.length ? holding.longerNote : 0) +
    (opensPhrase ? holding.intoPhrase : 0)
  );
}

/** The notes of a voice that can take the syllables of a verse. */
export function placesFor(score: Score, voice: Voice, verse: number): Place[] {
  const line = score.voices[voice];
  const notes = singableNotes(line);
  if (notes.length === 0) return [];
  const sounds = soundingNotes(line, (note) => !note.lyrics).filter(({ pitch }) => pitch);
  const ends = phraseEnds(score, sounds);
  const sungEarlier = notes.map(({ lyrics = [] }) => lyrics.some((it) => it.verse < verse));
  const lastSung = sungEarlier.lastIndexOf(true);
  const inBar = (time: number): number => time - barAt(score, time).downbeat;
  const { closing } = AGAINST;
  return notes.map((note, i): Place => {
    const [before, sound, after]: (Note | undefined)[] = [sounds[i - 1], sounds[i], sounds[i + 1]];
    const joined = before && endOf(before) === note.start;
    const { slur, tie } = line[indexAt(line, note.start) - 1] ?? {};
    const shown = slur || tie || (!sungEarlier[i] && i < lastSung);
    const long = !after || after.start - note.start > Math.max(after.length, before?.length ?? 0);
    const upbeat = !!after && inBar(after.start) === inBar(notes[0].start);
    // A note that was left out shifts the upbeats, but a long note among short ones still stands out.
    const likely =
      long &&
      (upbeat || sounds.slice(Math.max(i - 2, 0), i + 3).every((it) => it === sound || 2 * it.length <= sound.length));
    return {
      note,
      take: joined && slur && !sungEarlier[i] ? AGAINST.takingUnderSlur : 0,
      hold: !joined ? Infinity : shown ? 0 : holdCost(score, before, sound, ends.has(before)),
      close: ends.has(sound) ? 0 : likely ? closing.withBoth : long || upbeat ? closing.withOne : closing.elsewhere,
      breathes: ends.has(sound) || likely,
    };
  });
}
