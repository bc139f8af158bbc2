import { PIANO_NAME } from "../../score/piano.ts";
import type { AccompanimentRecord } from "../partsong/accompaniment.ts";
import type { Notices } from "../reading/notices.ts";
import { INTRODUCTION_KEPT, recordedAccompaniment, withNoIntroduction } from "../reading/recorded-piano.ts";
import { eventsOf, textOf, type Sequence, type Timed } from "./events.ts";
import { ACCOMPANIMENT_MARK, KEY_MARK } from "./marks.ts";

/** What the writer says again where the singers start. */
function isRestated(event: Timed): boolean {
  const lasting = ["setTempo", "timeSignature", "keySignature"].includes(event.type);
  return lasting || (event.type === "text" && event.text.startsWith(KEY_MARK));
}

function from(ticks: number, { tracks, events, resolution }: Sequence): Sequence {
  const moved = events.map((own) =>
    own.flatMap((event) => {
      if (event.start >= ticks) return { ...event, start: event.start - ticks };
      return event.start === 0 && !isRestated(event) ? event : [];
    }),
  );
  return {
    resolution,
    events: moved,
    tracks: tracks.map((track) => ({
      ...track,
      events: moved[events.indexOf(track.events)],
      notes: track.notes.map((note) => ({ ...note, start: note.start - ticks, end: note.end - ticks })),
    })),
  };
}

/** A file of Partsong's own without the piano's track and its introduction, and the record of them. */
export function withoutPianoTrack(
  all: Sequence,
  notices: Notices,
): { sequence: Sequence; accompaniment?: AccompanimentRecord } {
  const texts = eventsOf(all.events[0] ?? [], "text").map(textOf);
  const text = texts.find((own) => own.startsWith(ACCOMPANIMENT_MARK))?.slice(ACCOMPANIMENT_MARK.length);
  const record = recordedAccompaniment(text, notices);
  if (record?.piano === undefined) return { sequence: all, accompaniment: record };
  const piano = all.events.slice(1).findLast((own) => eventsOf(own, "trackName").map(textOf)[0] === PIANO_NAME.full);
  const sequence = {
    ...all,
    events: all.events.filter((own) => own !== piano),
    tracks: all.tracks.filter(({ events }) => events !== piano),
  };
  if (!record.lead) return { sequence, accompaniment: record };
  const { ticks } = record.lead;
  if (sequence.tracks.every(({ notes }) => notes.every(({ start }) => start >= ticks)))
    return { sequence: from(ticks, sequence), accompaniment: { ...record, lead: undefined } };
  notices.add(INTRODUCTION_KEPT);
  return { sequence, accompaniment: withNoIntroduction(record) };
}
