import { checkSize } from "../../score/limits.ts";
import { byStart, endOf, QUARTER, type Bar, type Span, type Syllable } from "../../score/score.ts";
import { barAt, scoreLength } from "../../score/timeline.ts";
import { InputError } from "../../theory/input-error.ts";
import { cheapest, sum } from "../lists.ts";
import type { FileLine, FileMusic, FileNote, Heading } from "../reading/file-music.ts";
import { TOO_MANY_AT_ONCE } from "../reading/lines.ts";
import { oneLine, tempoOf } from "../reading/notation.ts";
import { Notices } from "../reading/notices.ts";
import { eventsOf, readSequence, textOf, type Sequence, type Timed, type Track } from "./events.ts";
import { COMPOSER_MARK, FERMATA_MARK, OUR_MARK } from "./marks.ts";
import { hiddenPickup } from "./pickup.ts";
import { asWritten, isSequenced, quantize } from "./quantize.ts";
import { barsUpTo, meterChanges } from "./read-bars.ts";
import { withKeys } from "./read-keys.ts";
import { underlay, wordsIn } from "./read-words.ts";
import { separate, type Sung } from "./separate.ts";
import { spellInKey } from "./spelling.ts";

const DRUM_CHANNEL = 9;
const [LOWEST, HIGHEST] = [21, 108];

interface TrackLine {
  readonly track: Track;
  readonly notes: readonly Sung[];
}

/** Reads a MIDI file of type 0 or 1. Throws an `InputError` that names the cause. */
export function musicInMidi(bytes: Uint8Array): FileMusic {
  const sequence = readSequence(bytes);
  const events = sequence.events.flat();
  const heading = headingOf(sequence);
  const notices = new Notices();
  const notice = (what: string): void => notices.add(what);
  const tracks = sequence.tracks.filter(({ channel }) => channel !== DRUM_CHANNEL);
  const drums = tracks.length < sequence.tracks.length;
  if (drums) notice("Drums were left out");

  const played = tracks.flatMap((track) => track.notes);
  const lastEnd = played.reduce((last, { end }) => Math.max(last, end), 0);
  checkSize(0, lastEnd);
  const changes = meterChanges(events, notice);
  const rough = { bars: barsUpTo(Math.max(Math.floor(lastEnd), 1), changes) };
  const later: [what: string, time: number][] = [];
  const sequenced = isSequenced(played);
  const lines = tracks.flatMap((track): TrackLine[] => {
    const timed =
      heading.ours && sequence.resolution % 1 === 0 ? asWritten(track.notes) : quantize(track.notes, rough, sequenced);
    const notes = timed.filter(({ midi, start, length, moved }) => {
      if (moved) later.push(["Notes that were played off the beat were moved to the nearest written time", start]);
      if (midi < LOWEST || midi > HIGHEST) later.push(["Notes outside A0 to C8 were left out", start]);
      return midi >= LOWEST && midi <= HIGHEST && length > 0;
    });
    const bends = eventsOf(track.events, "pitchBend").filter(
      ({ channel, value }) => channel === track.channel && value,
    );
    for (const { start } of bends) later.push(["Pitch bends were left out", start]);
    return separate(notes, (time) => later.push([TOO_MANY_AT_ONCE, time])).map((line) => ({ track, notes: line }));
  });
  if (lines.length === 0) throw new InputError(`The file has no pitched notes${drums ? ", only drums" : ""}.`);

  const ordered = heading.ours ? lines : fromTheTop(lines);
  const notes = ordered.flatMap((line) => line.notes);
  const marked = heading.ours
    ? eventsOf(events, "endOfTrack").map(({ start }) => ({ start: Math.round(start), length: 0 }))
    : [];
  const end = [...notes, ...marked].reduce((last, note) => Math.max(last, endOf(note)), 0);
  const pickup = heading.ours ? 0 : hiddenPickup(notes, played, changes);
  if (pickup > 0) notice("The tune seems to start with a pickup, and the barlines were moved to fit it");
  const barred = barsUpTo(end, pickup > 0 ? changes.slice(0, 1) : changes, pickup);
  const bars = withKeys(
    barred,
    events,
    ordered.map((line) => line.notes),
    notice,
  );
  const lyrics = lyricsOf(sequence, ordered, (time) =>
    later.push(["Syllables that fall on no note were left out", time]),
  );
  for (const [what, time] of later) notices.addAt(what, { bars }, time);

  const tempos = eventsOf(events, "setTempo")
    .filter(({ microsecondsPerBeat }) => microsecondsPerBeat > 0)
    .sort(byStart)
    .filter(({ start }, i, all) => start !== all[i + 1]?.start)
    .map(({ start, microsecondsPerBeat }) => ({
      tempo: 6e7 / microsecondsPerBeat,
      bar: `${barAt({ bars }, start).number}`,
    }));
  const fermatas = eventsOf(events, "text").filter((event) => textOf(event) === FERMATA_MARK);
  return {
    ...heading,
    tempo: tempos.length > 0 ? tempoOf(tempos, notices) : 120,
    bars,
    // The keys are settled here, since the spelling depends on them.
    modes: null,
    lines: ordered.map(({ track, notes: sung }): FileLine => {
      const part = tracks.indexOf(track);
      const unisons = sung.filter((note) => note.unison).map(({ start }) => start);
      return {
        notes: written(sung, bars, lyrics, fermatas),
        part,
        partName: track.name,
        staff: part,
        keyboard: false,
        unisons,
      };
    }),
    labels: [],
    notices: notices.sentences(),
  };
}

function headingOf({ events, tracks }: Sequence): Heading {
  const texts = eventsOf(events.flat(), "text").map(textOf);
  // The first track is named after the piece, unless it is one of several that play.
  const isPart = events.length > 1 && tracks.some((track) => track.events === events[0]);
  const [name] = isPart ? [] : eventsOf(events[0] ?? [], "trackName");
  const after = (mark: string): string => texts.find((text) => text.startsWith(mark))?.slice(mark.length) ?? "";
  return {
    title: oneLine(name ? textOf(name) : after("@T")),
    composer: oneLine(after(COMPOSER_MARK)),
    ours: texts.includes(OUR_MARK),
  };
}

/** Tracks come in any order, so they are sorted by the height of their top lines. */
function fromTheTop(lines: readonly TrackLine[]): TrackLine[] {
  const heights = new Map<Track, number>();
  for (const { track, notes } of lines) {
    if (!heights.has(track)) heights.set(track, sum(notes, ({ midi }) => midi) / notes.length);
  }
  return lines.toSorted((a, b) => (heights.get(b.track) ?? 0) - (heights.get(a.track) ?? 0));
}

/** Words go to the top line of their own track, or, from a track of their own, to the line that they fit best. */
function lyricsOf(
  { events }: Sequence,
  lines: readonly TrackLine[],
  lost: (time: number) => void,
): Map<Span, Syllable[]> {
  const karaoke = eventsOf(events.flat(), "text").some(({ text }) => text.startsWith("@K"));
  return new Map(
    events.flatMap((own) => {
      const words = wordsIn(own, karaoke);
      const inTrack = lines.filter(({ track }) => track.events === own);
      if (words.length === 0) return [];
      const line = cheapest(inTrack.length > 0 ? inTrack : lines, ({ notes }) => {
        const onsets = new Set(notes.map(({ start }) => Math.round((4 * start) / QUARTER)));
        return Math.round(
          (10 * words.filter(({ start }) => !onsets.has(Math.round((4 * start) / QUARTER))).length) / words.length,
        );
      });
      return [...underlay(words, line.notes, lost)];
    }),
  );
}

/** A line with its notes spelled, and with rests between them. */
function written(
  line: readonly Sung[],
  bars: readonly Bar[],
  lyrics: ReadonlyMap<Span, readonly Syllable[]>,
  fermatas: readonly Timed[],
): FileNote[] {
  const rest = (start: number, end: number): FileNote[] =>
    end > start
      ? [{ start, length: end - start, pitch: null, staff: 1, voice: "1", tie: false, fermata: false, lyrics: [] }]
      : [];
  const notes = line.flatMap((note, i): FileNote[] => {
    const { start, length, midi } = note;
    const next = line.slice(i + 1, i + 5).find((other) => other.midi !== midi)?.midi;
    const pitch = spellInKey(midi, next, barAt({ bars }, start).key);
    const fermata = fermatas.some((mark) => mark.start >= start && mark.start < start + length);
    const sung = { start, length, pitch, staff: 1, voice: "1", tie: false, fermata, lyrics: lyrics.get(note) ?? [] };
    return [...rest(i > 0 ? endOf(line[i - 1]) : 0, start), sung];
  });
  return [...notes, ...rest(endOf(line[line.length - 1]), scoreLength({ bars }))];
}
