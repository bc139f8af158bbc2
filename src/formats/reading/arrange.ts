import { voicesOf } from "../../score/choir.ts";
import { emptyScore } from "../../score/create.ts";
import { fitToBars } from "../../score/notes.ts";
import { endOf, mapVoices, sortedTimes, type Note, type Score } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import { withoutSuppliedWords } from "../../score/underlay.ts";
import type { Voice } from "../../score/voice.ts";
import { InputError, quote } from "../../theory/input-error.ts";
import { grouped } from "../../theory/lists.ts";
import { isWritable, type Pitch } from "../../theory/pitch.ts";
import type { Reading } from "../pasted.ts";
import { usualChoices, type Choices, type VoiceChoice } from "./choices.ts";
import { withChords, withFigures } from "./chord-pins.ts";
import type { FileLine, FileMusic, Line } from "./file-music.ts";
import { withKeys } from "./keys.ts";
import { chordLabels, withNumeralVersesAsLabels } from "./labels.ts";
import { Notices } from "./notices.ts";
import { withRecordedAccompaniment } from "./recorded-piano.ts";
import { withVersesOf } from "./text-verses.ts";

export interface Opened {
  /** Every note that was read is pinned, unless the choices say otherwise. */
  readonly score: Score;
  /** What was left out or changed, in sentences for the user. */
  readonly notices: readonly string[];
  /** For typed text that can be read in other ways: how it was read, and the text that asks for the other. */
  readonly readings?: readonly Reading[];
  /** For an unedited MusicXML file of Partsong's own: the score with the pins and settings that it had. */
  readonly asWritten?: Score;
}

/** Makes a score of the lines and chords that are chosen from a file. */
export function arrange(file: FileMusic, choices: Choices = usualChoices(file)): Opened {
  const music = withNumeralVersesAsLabels(file);
  const notices = new Notices();
  const { choir } = choices;
  const used = voicesOf(choices).flatMap((voice) => music.lines[choices.voices[voice]?.line ?? -1] ?? []);
  noticeUnused(music, used, notices);
  const { title, composer, tempo, bars, dynamics, breaths } = music;
  const notes: Score = {
    ...emptyScore(bars, choir),
    title,
    composer,
    tempo,
    voices: mapVoices(choices, (voice) => {
      const choice = choices.voices[voice];
      return choice ? notesOf(music, voice, choice, used, notices) : [];
    }),
    fermatas: fermatasOf(used),
    ...(dynamics && { dynamics }),
    ...(breaths && { breaths }),
    ...(music.exercise && { exercise: music.exercise, settings: music.exercise.sheet.settings }),
  };
  const labels = chordLabels(music, notices);
  const keyed = withKeys(music.ours ? withoutSuppliedWords(notes) : notes, music, labels, notices);
  const pinned = choices.chords ? withFigures(withChords(keyed, labels, music.ours), music, notices) : keyed;
  const score = withRecordedAccompaniment(
    withVersesOf(pinned, music.verses ?? [], music.ours, notices),
    music.accompaniment,
  );
  const asWritten = music.asWritten?.(score);
  return { score, notices: [...music.notices, ...notices.sentences()], ...(asWritten && { asWritten }) };
}

function noticeUnused(music: FileMusic, used: readonly FileLine[], notices: Notices): void {
  const whole: string[] = [];
  for (const lines of grouped(music.lines, (line) => line.part).values()) {
    const name = lines[0].partName ? quote(lines[0].partName) : `number ${lines[0].part + 1}`;
    const unused = lines.filter((line) => !used.includes(line));
    if (unused.length === lines.length) whole.push(name);
    else {
      for (const { pitch, start } of unused.flatMap((line) => line.notes)) {
        if (pitch) notices.addAt(`Further notes of the part ${name} were left out`, music, start);
      }
    }
  }
  if (whole.length > 0) {
    notices.add(whole.length > 1 ? `The parts ${whole.join(", ")} were left out` : `The part ${whole[0]} was left out`);
  }
}

function moved(pitch: Pitch, octaves: number, voice: Voice): Pitch {
  const result = { ...pitch, octave: pitch.octave + octaves };
  if (!isWritable(result)) throw new InputError(`Moved that far, the ${voice} would lie outside A0 to C8.`);
  return result;
}

function lastSung(line: Line): number {
  return line.findLast((note) => note.pitch)?.start ?? 0;
}

function notesOf(
  music: FileMusic,
  voice: Voice,
  { line, pinned, octaves }: VoiceChoice,
  used: readonly FileLine[],
  notices: Notices,
): Note[] {
  const { notes, unisons } = music.lines[line];
  for (const time of unisons) notices.addAt("A lone note on a staff for two was given to both voices", music, time);
  // In an unfinished exercise, the bars of rest that follow a voice's last note are there to be filled in.
  const last = lastSung(notes);
  // A descant rests where it will.
  const unfinished =
    !music.ours && voice !== "descant" && used.some((other) => lastSung(other.notes) >= endOf(barAt(music, last)));
  const kept = unfinished ? notes.filter((note) => note.start <= last) : notes;
  if (kept.length < notes.length) {
    notices.add("Where a voice stops before the others, its remaining rests were left for the solver to fill");
  }
  return fitToBars(
    kept.map(({ start, length, pitch, tie, slur, lyrics }) => ({
      start,
      length,
      pitch: pitch && moved(pitch, octaves, voice),
      pinned,
      tie,
      slur,
      lyrics: pitch && lyrics.length > 0 ? lyrics : undefined,
    })),
    music,
  );
}

/** The voices' fermatas for one pause end together, and the pause begins with the last of them. */
function fermatasOf(lines: readonly FileLine[]): number[] {
  const marked = grouped(
    lines.flatMap((line) => line.notes.filter((note) => note.fermata)),
    (note) => note.start,
  );
  const starts = sortedTimes(marked.keys());
  return starts.filter((start, i) => !marked.get(start)?.some((note) => endOf(note) > (starts[i + 1] ?? Infinity)));
}
