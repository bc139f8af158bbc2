import { beamGroups, isBarRest, isTiedFrom, type Written } from "../../score/rhythm.ts";
import { endOf, indexAt, type Note, type Score, type Syllable } from "../../score/score.ts";
import type { PlacedBar } from "../../score/timeline.ts";
import { isExtended } from "../../score/underlay.ts";
import type { Voice } from "../../score/voice.ts";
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

/** A `<note>` for each head, and a `<forward>` where the voice is empty. */
export function noteElements(context: VoiceInBar): Markup[] {
  const { score, bar, voice, open, number, upper, slurs, rhythm, accidentals, ticksPerDivision } = context;
  const beams = beamGroups(rhythm, bar);
  const staff = context.staff !== undefined && tag("staff", context.staff);
  return rhythm.map((head, i) => {
    const { note, tuplet } = head;
    const duration = tag("duration", head.length / ticksPerDivision);
    if (!note) return tag("forward", [duration, tag("voice", number), staff]);
    const { pitch } = note;
    const first = head.start === note.start;
    const tiedFrom = isTiedFrom(score.voices[voice], head);
    const ties = [...(tiedFrom ? ["stop"] : []), ...(head.tie ? ["start"] : [])];
    const wholeBar = isBarRest(head, bar);
    const slur = slurs.get(note);
    const slurHere = slur === "start" ? first : slur && endOf(head) === endOf(note);
    const notations = [
      ...ties.map((type) => tag("tied", null, { type })),
      tuplet && rhythm[i - 1]?.tuplet !== tuplet && tag("tuplet", null, { type: "start" }),
      tuplet && rhythm[i + 1]?.tuplet !== tuplet && tag("tuplet", null, { type: "stop" }),
      slurHere && tag("slur", null, { type: slur, number }),
      showsFermata(score, voice, head, open) &&
        tag("fermata", null, { type: upper === false ? "inverted" : "upright" }),
      breathesAfter(score, head) && tag("articulations", tag("breath-mark")),
    ].filter(Boolean);
    return tag("note", [
      pitch
        ? tag("pitch", [
            tag("step", pitch.letter),
            pitch.alter !== 0 && tag("alter", pitch.alter),
            tag("octave", pitch.octave),
          ])
        : tag("rest", null, { measure: wholeBar ? "yes" : undefined }),
      duration,
      ties.map((type) => tag("tie", null, { type })),
      tag("voice", number),
      !wholeBar && [
        tag("type", NOTE_TYPES[Math.log2(head.value)]),
        Array.from({ length: head.dots }, () => tag("dot")),
      ],
      pitch && first && accidentals.has(note) && tag("accidental", ACCIDENTALS[pitch.alter + 2]),
      tuplet && tag("time-modification", [tag("actual-notes", tuplet.actual), tag("normal-notes", tuplet.normal)]),
      pitch && head.value > 1 && upper !== null && tag("stem", upper ? "up" : "down"),
      staff,
      beamElements(head, beams.find((group) => group.includes(head)) ?? []),
      notations.length > 0 && tag("notations", notations),
      first && note.lyrics?.map((syllable) => lyricElement(syllable, score.voices[voice], note)),
    ]);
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
