import { soundingNotes } from "../score/notes.ts";
import { endOf, QUARTER, sortedTimes, spanAt } from "../score/score.ts";
import { VOICES } from "../score/voice.ts";
import { midiOf, staffStepOf } from "../theory/pitch.ts";

const RANGES = [
  [60, 79],
  [55, 74],
  [48, 67],
  [40, 60],
];

/** Counts plain faults from the written notes alone. It shares no rule with the solver, so it can check it. */
export function audit(score) {
  const lines = VOICES.map((voice) => soundingNotes(score.voices[voice]).filter((note) => note.pitch));
  const found = [];
  let before = null;
  for (const time of sortedTimes(lines.flat().map((note) => note.start))) {
    const notes = lines.map((line) => spanAt(line, time));
    const fault = (what) => found.push(`${what} at ${time / QUARTER}`);
    if (notes.includes(undefined)) {
      fault("missing voice");
      continue;
    }
    const now = notes.map((note) => midiOf(note.pitch));
    const breath =
      !before ||
      endOf(before[0]) < time ||
      (before[0] !== notes[0] && score.fermatas.some((t) => spanAt([before[0]], t)));
    notes.forEach((note, v) => {
      if (!note.pinned && (now[v] < RANGES[v][0] || now[v] > RANGES[v][1])) fault("range");
      if (now[v] < now[v + 1]) fault("crossing");
      if (v < 2 && now[v] - now[v + 1] > 12) fault("spacing");
      if (breath) return;
      const last = before.map((other) => midiOf(other.pitch));
      const leap = Math.abs(now[v] - last[v]);
      const letters = Math.abs(staffStepOf(note.pitch) - staffStepOf(before[v].pitch));
      if (!note.pinned && (leap > 12 || (leap === 3 && letters === 1))) fault("awkward leap");
      for (let low = v + 1; low < 4; low++) {
        const gap = (now[v] - now[low]) % 12;
        if (leap % 12 !== 0 && (gap === 0 || gap === 7) && gap === (last[v] - last[low]) % 12) fault("consecutives");
      }
    });
    before = notes;
  }
  return found;
}
