import { indexAt, QUARTER, type Span, type Syllable } from "../../score/score.ts";
import { cheapest } from "../../theory/lists.ts";
import { symbolIn } from "../../theory/symbol.ts";
import { oneLine } from "../reading/notation.ts";
import { eventsOf, textOf, type Sequence, type Timed } from "./events.ts";
import type { NoticeAt, TrackLine } from "./read-lines.ts";
import { KARAOKE_CHORD } from "./read-marks.ts";

interface TimedSyllable extends Syllable {
  readonly start: number;
}

/** The words in a track. Karaoke files keep them in text events, and part words by spaces, not hyphens. */
function wordsIn(events: readonly Timed[], karaoke: boolean): TimedSyllable[] {
  const lyrics = eventsOf(events, "lyrics").filter(
    ({ text }) => !(text.startsWith(KARAOKE_CHORD) && symbolIn(text.slice(1))),
  );
  const found = (lyrics.length > 0 || !karaoke ? lyrics : eventsOf(events, "text"))
    .map((event) => ({ start: event.start, text: textOf(event).replace(/^[/\\]/, " ") }))
    .filter(({ text }) => lyrics.length > 0 || !/^(@|%|\w:)/.test(text));
  const spaced = found.filter(({ text }) => /^\s|\s$/.test(text)).length > 0.3 * found.length;
  return found.flatMap(({ start, text }, i) => {
    const joined = spaced && i + 1 < found.length && !/\s$/.test(text) && !/^\s/.test(found[i + 1].text);
    const syllable = oneLine(text).replace(/ ?-$/, "");
    return syllable ? [{ start, verse: 1, text: syllable, hyphen: joined || /-\s*$/.test(text) }] : [];
  });
}

/** Gives each syllable to the note that starts nearest to it, and tells `lost` of those that find none. */
function underlay(
  words: readonly TimedSyllable[],
  notes: readonly Span[],
  lost: (time: number) => void,
): Map<Span, Syllable[]> {
  const lyrics = new Map<Span, Syllable[]>();
  for (const { start, ...syllable } of words) {
    const before = Math.max(indexAt(notes, start), 0);
    const note = cheapest(notes.slice(before, before + 2), (near) => Math.abs(near.start - start));
    if (note && Math.abs(note.start - start) <= QUARTER / 2 && !lyrics.has(note)) lyrics.set(note, [syllable]);
    else lost(start);
  }
  return lyrics;
}

/** Roughly what share of the words fall on no note of a line, in tenths. */
function misfit(words: readonly TimedSyllable[], { notes }: TrackLine): number {
  const sixteenth = ({ start }: Pick<Span, "start">): number => Math.round((4 * start) / QUARTER);
  const onsets = new Set(notes.map(sixteenth));
  return Math.round((10 * words.filter((word) => !onsets.has(sixteenth(word))).length) / words.length);
}

/** Words go to the highest line that they fit: in their own track, if that has notes. */
export function lyricsOf({ events }: Sequence, lines: readonly TrackLine[], notice: NoticeAt): Map<Span, Syllable[]> {
  const karaoke = eventsOf(events.flat(), "text").some(({ text }) => text.startsWith("@K"));
  return new Map(
    events.flatMap((own) => {
      const words = wordsIn(own, karaoke);
      if (words.length === 0) return [];
      const inTrack = lines.filter(({ track }) => track.events === own);
      const line = cheapest(inTrack.length > 0 ? inTrack : lines, (some) => misfit(words, some));
      return [...underlay(words, line.notes, (time) => notice("Syllables that fall on no note were left out", time))];
    }),
  );
}
