import { hasFermata } from "../../score/note-edits.ts";
import { writtenStrikes, type WrittenStrike } from "../../score/piano.ts";
import { isBarRest, writtenRhythm } from "../../score/rhythm.ts";
import { endOf, spanAt, type Hand, type Score } from "../../score/score.ts";
import type { PlacedBar } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import type { Pitch } from "../../theory/pitch.ts";
import { breathesAfter, showsFermata, slurEnds } from "../writing/voices.ts";
import { barByBar } from "./form.ts";
import { durationText, fraction, pitchText, ticksOf, writablePitch } from "./notation.ts";

function lengthText({ value, dots, tuplet, length }: WrittenStrike): string {
  const [written, sounding] = [ticksOf(value, dots) * (tuplet?.normal ?? 1), length * (tuplet?.actual ?? 1)];
  // Four times either is whole, even for a 128th with two dots.
  return value + ".".repeat(dots) + (written === sounding ? "" : `*${fraction(4 * sounding, 4 * written)}`);
}

/** Writes the bars of one line in turn, for `\relative`. A length is given at the start of a bar, and where it changes. */
function barWriter(
  marksOf: (head: WrittenStrike) => string,
): (heads: readonly WrittenStrike[], bar: PlacedBar) => string {
  let before: Pitch | undefined;
  const pitchesText = (own: readonly Pitch[]): string => {
    const pitches = own.map(writablePitch);
    const texts = pitches.map((pitch, i) => pitchText(pitch, pitches[i - 1] ?? before));
    before = pitches[0];
    return texts.length > 1 ? `<${texts.join(" ")}>` : texts[0];
  };
  return (heads, bar) => {
    if (!heads.some(({ note }) => note)) return `s${durationText(bar.length)}`;
    if (heads.every(({ note }) => note && !note.pitch) && isBarRest({ ...heads[0], length: bar.length }, bar)) {
      const marks = heads.map(marksOf);
      if (heads.length === 1 || marks.join("") === "") return `R${durationText(bar.length)}${marks[0]}`;
    }
    const texts = heads.map((head, i) => {
      const { note, tuplet, pitches } = head;
      const length = lengthText(head);
      return [
        tuplet && tuplet !== heads[i - 1]?.tuplet ? `\\tuplet ${tuplet.actual}/${tuplet.normal} { ` : "",
        pitches.length > 0 ? pitchesText(pitches) : note ? "r" : "s",
        i > 0 && length === lengthText(heads[i - 1]) && tuplet === heads[i - 1].tuplet ? "" : length,
        head.tie ? "~" : "",
        note ? marksOf(head) : "",
        tuplet && tuplet !== heads[i + 1]?.tuplet ? " }" : "",
      ].join("");
    });
    return texts.join(" ");
  };
}

/** `staff` lists the voices that share its staff, from the top. */
export function voiceLines(score: Score, voice: Voice, staff: readonly Voice[], open: boolean): string[] {
  const notes = score.voices[voice];
  const slurs = slurEnds(notes);
  const above = staff.slice(0, staff.indexOf(voice));
  const write = barWriter((head) => {
    const { note } = head;
    const slur = note && slurs.get(note);
    const breathedAbove = above.some((other) => {
      const theirs = spanAt(score.voices[other], endOf(head) - 1);
      return theirs?.pitch && endOf(theirs) === endOf(head);
    });
    return [
      slur === "start" && head.start === note?.start ? "(" : "",
      note && slur === "stop" && endOf(head) === endOf(note) ? ")" : "",
      showsFermata(score, voice, head, open) ? "\\fermata" : "",
      breathesAfter(score, head) && !breathedAbove ? " \\breathe" : "",
    ].join("");
  });
  // A staff has room for two rests at a time, so the middle voice of a keyboard's three shows none.
  const inMiddle = above.length > 0 && voice !== staff.at(-1);
  const shown = inMiddle ? notes.filter(({ pitch }) => pitch) : notes;
  return barByBar(score, (bar) =>
    write(
      writtenRhythm(shown, bar).map((head) => ({ ...head, pitches: head.note?.pitch ? [head.note.pitch] : [] })),
      bar,
    ),
  );
}

/** One of a hand's two rhythms. The first turns its stems up only in the bars that have the second. */
export function layerLines(score: Score, hand: Hand, layer: number, fermata: string): string[] {
  const write = barWriter((head) => (layer === 0 && hasFermata(score, head) ? fermata : ""));
  let shared = false;
  return barByBar(score, (bar) => {
    const wasShared = shared;
    shared = layer === 0 && !!spanAt(hand[1], bar.start);
    const stems = shared === wasShared ? "" : shared ? "\\voiceOne " : "\\oneVoice ";
    return stems + write(writtenStrikes(hand[layer], bar), bar);
  });
}
