import { endOf } from "../../score/score.ts";
import { InputError } from "../../theory/input-error.ts";
import type { FileLine, FileMusic, Heading } from "../reading/file-music.ts";
import { formOf } from "../reading/form.ts";
import { oneLine } from "../reading/notation.ts";
import { Notices } from "../reading/notices.ts";
import { readPartName } from "../reading/part-names.ts";
import { recordedChoir, voicesByPartName, type Recorded } from "../reading/recorded-choir.ts";
import { eventsOf, readSequence, textOf, type Sequence, type Timed } from "./events.ts";
import { CHOIR_MARK, COMPOSER_MARK, FERMATA_MARK, OUR_MARK } from "./marks.ts";
import { hiddenPickup } from "./pickup.ts";
import { timingOf } from "./quantize.ts";
import { barsUpTo, meterChanges } from "./read-bars.ts";
import { withKeys } from "./read-keys.ts";
import { fromTheTop, linesOf, written, type NoticeAt } from "./read-lines.ts";
import { marksIn, symbolsIn, withBreathsFilled } from "./read-marks.ts";
import { withoutPianoTrack } from "./read-piano.ts";
import { lyricsOf } from "./read-words.ts";

const DRUM_CHANNEL = 9;
/** What MIDI plays at when a file sets no tempo. */
const USUAL_TEMPO = 120;
/** A track with chords this thick is an accompaniment. */
const KEYBOARD_LINES = 3;

/** Reads a MIDI file of type 0 or 1. Throws an `InputError` that names the cause. */
export function musicInMidi(bytes: Uint8Array): FileMusic {
  const notices = new Notices();
  const { sequence, accompaniment } = withoutPianoTrack(withBreathsFilled(readSequence(bytes)), notices);
  const events = sequence.events.flat();
  const heading = headingOf(sequence);
  const notice = (what: string): void => notices.add(what);
  // Bars get their numbers only when any pickup is known.
  const placed: Parameters<NoticeAt>[] = [];
  const noticeAt: NoticeAt = (what, time) => placed.push([what, time]);
  const tracks = sequence.tracks.filter(({ channel }) => channel !== DRUM_CHANNEL);
  const drums = tracks.length < sequence.tracks.length;
  if (drums) notice("Drums were left out");

  const played = tracks.flatMap((track) => track.notes);
  const timing = timingOf(played, heading.ours);
  if (timing === "played") notice("The timing of the performance was quantized");
  const changes = meterChanges(events, notice);
  const rough = { bars: barsUpTo(Math.floor(played.reduce((last, { end }) => Math.max(last, end), 1)), changes) };
  const found = tracks.flatMap((track) => linesOf(track, rough, timing, noticeAt));
  if (found.length === 0) throw new InputError(`The file has no pitched notes${drums ? ", only drums" : ""}.`);
  const lines = heading.ours ? found : fromTheTop(found);
  const sung = lines.map((line) => line.notes);

  // Only in our own files is the silence at the end a part of the piece.
  const ends = timing === "exact" ? eventsOf(events, "endOfTrack").map(({ start }) => Math.round(start)) : [];
  const end = [...sung.flat().map(endOf), ...ends].reduce((last, time) => Math.max(last, time));
  const pickup = heading.ours ? 0 : hiddenPickup(sung.flat(), played, changes);
  if (pickup > 0) notice("The tune seems to start with a pickup, and the barlines were moved to fit it");
  const bars = withKeys(barsUpTo(end, pickup > 0 ? changes.slice(0, 1) : changes, pickup), events, sung, notice);
  const lyrics = lyricsOf(sequence, lines, noticeAt);
  const fermatas = eventsOf(events, "text").filter(({ text }) => text === FERMATA_MARK);
  for (const [what, time] of placed) notices.addAt(what, { bars }, time);
  const recorded = choirIn(sequence, notices);
  return {
    ...heading,
    choir: recorded?.choir,
    accompaniment,
    emptyParts: emptyTracks(sequence),
    ...formOf({ bars }, marksIn(events, heading.ours), notices, USUAL_TEMPO),
    // The keys are settled here, since the spelling depends on them.
    modes: null,
    lines: lines.map(({ track, notes }): FileLine => ({
      notes: written(notes, bars, lyrics, fermatas),
      part: tracks.indexOf(track),
      partName: track.name,
      partVoices: recorded?.voices[sequence.events.indexOf(track.events) - 1],
      staff: tracks.indexOf(track),
      keyboard: track !== lines[0].track && lines.filter((line) => line.track === track).length >= KEYBOARD_LINES,
      unisons: notes.filter((note) => note.unison).map(({ start }) => start),
    })),
    labels: symbolsIn(events, heading.ours, end),
    notices: notices.sentences(),
  };
}

function trackName(events: readonly Timed[]): string {
  return eventsOf(events, "trackName").map(textOf)[0] ?? "";
}

/** The recorded choir, with the voices of each track after the first, which holds the title and the record. */
function choirIn({ events: [first = [], ...others] }: Sequence, notices: Notices): Recorded | undefined {
  const texts = eventsOf(first, "text").map(textOf);
  const record = texts.includes(OUR_MARK) ? texts.find((text) => text.startsWith(CHOIR_MARK)) : undefined;
  return recordedChoir(
    record?.slice(CHOIR_MARK.length),
    ({ parts }) =>
      voicesByPartName(
        others.map(trackName),
        parts.map(({ name, voice }) => ({ name, voices: [voice] })),
      ),
    notices,
  );
}

/** Files have empty tracks for all sorts of ends, so only those count that are named after voices. */
function emptyTracks({ events, tracks }: Sequence): string[] {
  const empty = events.slice(1).filter((own) => !tracks.some((track) => track.events === own));
  return empty.map(trackName).filter((name) => readPartName(name).divisions.length > 0);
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
