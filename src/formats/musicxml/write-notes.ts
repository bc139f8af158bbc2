import { beamGroups, isBarRest, isTiedFrom, type Written } from "../../score/rhythm.ts";
import { endOf, indexAt, type Note, type Score, type Syllable } from "../../score/score.ts";
import type { PlacedBar } from "../../score/timeline.ts";
import { isExtended } from "../../score/underlay.ts";
import type { Voice } from "../../score/voice.ts";
import type { Pitch } from "../../theory/pitch.ts";
import { breathesAfter, showsFermata } from "../writing/voices.ts";
import { tag, type Content, type Markup } from "../xml-text.ts";
import { NOTE_TYPES } from "./note-types.ts";

const ACCIDENTALS = ["flat-flat", "flat", "natural", "sharp", "double-sharp"];

/** One voice in one bar. */
export interface VoiceInBar {
  readonly score: Score;
  readonly bar: PlacedBar;
  readonly voice: Voice;
  readonly open: boolean;
  /** Its place in its part, from 1. */
  readonly number: number;
  /** From 1, in a part that has several. */
  readonly staff: number | undefined;
  /** Whether it is the top one of the voices on its staff; null when it has the staff to itself. */
  readonly upper: boolean | null;
  readonly slurs: ReadonlyMap<Note, "start" | "stop">;
  readonly rhythm: readonly Written[];
  readonly accidentals: ReadonlySet<Note>;
  readonly ticksPerDivision: number;
}

/** One note of a head or a chord, or its rest, and what stands on it. */
interface NoteInBar extends Pick<VoiceInBar, "bar" | "number" | "staff" | "upper" | "rhythm" | "ticksPerDivision"> {
  readonly beams: readonly (readonly Written[])[];
  readonly pitch: Pitch | null;
  /** It is not the first of its chord. */
  readonly inChord?: boolean;
  readonly tiedFrom: boolean;
  readonly accidental: boolean;
  readonly notations: readonly Content[];
  readonly lyrics?: Content;
}

export function headElement(head: Written, own: NoteInBar): Markup {
  const { bar, rhythm, beams, pitch, inChord, upper } = own;
  const { tuplet } = head;
  const i = rhythm.indexOf(head);
  const ties = [...(own.tiedFrom ? ["stop"] : []), ...(head.tie ? ["start"] : [])];
  const wholeBar = isBarRest(head, bar);
  const notations = [
    ...ties.map((type) => tag("tied", null, { type })),
    !inChord && tuplet && rhythm[i - 1]?.tuplet !== tuplet && tag("tuplet", null, { type: "start" }),
    !inChord && tuplet && rhythm[i + 1]?.tuplet !== tuplet && tag("tuplet", null, { type: "stop" }),
    ...own.notations,
  ].filter(Boolean);
  return tag("note", [
    inChord && tag("chord"),
    pitch
      ? tag("pitch", [
          tag("step", pitch.letter),
          pitch.alter !== 0 && tag("alter", pitch.alter),
          tag("octave", pitch.octave),
        ])
      : tag("rest", null, { measure: wholeBar ? "yes" : undefined }),
    tag("duration", head.length / own.ticksPerDivision),
    ties.map((type) => tag("tie", null, { type })),
    tag("voice", own.number),
    !wholeBar && [tag("type", NOTE_TYPES[Math.log2(head.value)]), Array.from({ length: head.dots }, () => tag("dot"))],
    pitch && own.accidental && tag("accidental", ACCIDENTALS[pitch.alter + 2]),
    tuplet && tag("time-modification", [tag("actual-notes", tuplet.actual), tag("normal-notes", tuplet.normal)]),
    pitch && head.value > 1 && upper !== null && tag("stem", upper ? "up" : "down"),
    own.staff !== undefined && tag("staff", own.staff),
    !inChord && beamElements(head, beams.find((group) => group.includes(head)) ?? []),
    notations.length > 0 && tag("notations", notations),
    own.lyrics,
  ]);
}

/** A `<note>` for each head, and a `<forward>` where the voice is empty. */
export function noteElements(context: VoiceInBar): Markup[] {
  const { score, bar, voice, open, number, staff, upper, slurs, rhythm, accidentals, ticksPerDivision } = context;
  const beams = beamGroups(rhythm, bar);
  return rhythm.map((head) => {
    const { note } = head;
    if (!note) {
      const duration = tag("duration", head.length / ticksPerDivision);
      return tag("forward", [duration, tag("voice", number), staff !== undefined && tag("staff", staff)]);
    }
    const first = head.start === note.start;
    const slur = slurs.get(note);
    const slurHere = slur === "start" ? first : slur && endOf(head) === endOf(note);
    return headElement(head, {
      ...context,
      beams,
      pitch: note.pitch,
      tiedFrom: isTiedFrom(score.voices[voice], head),
      accidental: first && accidentals.has(note),
      notations: [
        slurHere && tag("slur", null, { type: slur, number }),
        showsFermata(score, voice, head, open) &&
          tag("fermata", null, { type: upper === false ? "inverted" : "upright" }),
        breathesAfter(score, head) && tag("articulations", tag("breath-mark")),
      ],
      lyrics: first && note.lyrics?.map((syllable) => lyricElement(syllable, score.voices[voice], note)),
    });
  });
}

function beamElements(head: Written, group: readonly Written[]): Content {
  const at = group.indexOf(head);
  return Array.from({ length: at < 0 ? 0 : Math.log2(head.value) - 2 }, (_, level) => {
    const [before, after] = [group[at - 1], group[at + 1]].map((other) => other?.value >= 8 << level);
    const hook = at === 0 ? "forward hook" : "backward hook";
    return tag("beam", before && after ? "continue" : before ? "end" : after ? "begin" : hook, { number: level + 1 });
  });
}

function lyricElement({ verse, text, hyphen }: Syllable, notes: readonly Note[], note: Note): Markup {
  let before: Syllable | undefined;
  for (let i = indexAt(notes, note.start) - 1; i >= 0 && !before; i--) {
    before = notes[i].lyrics?.find((syllable) => syllable.verse === verse);
  }
  const syllabic = before?.hyphen ? (hyphen ? "middle" : "end") : hyphen ? "begin" : "single";
  return tag("lyric", [tag("syllabic", syllabic), tag("text", text), isExtended(notes, note, verse) && tag("extend")], {
    number: verse,
  });
}
