import { choirOf } from "../score/choir.ts";
import { soundingNotes } from "../score/notes.ts";
import { endOf, QUARTER, sortedTimes, spanAt } from "../score/score.ts";
import { midiOf, parsePitch, staffStepOf } from "../theory/pitch.ts";

/** Counts plain faults from the written notes alone. It shares no rule with the solver, so it can check it. */
export function audit(score) {
  const { parts, melody } = choirOf(score);
  const lines = parts.map(({ voice }) => soundingNotes(score.voices[voice]));
  const ranges = parts.map(({ range }) => range.map((name) => midiOf(parsePitch(name))));
  const [tune, top] = [parts.findIndex(({ voice }) => voice === melody), parts[0].voice === "descant" ? 1 : 0];
  const found = [];
  let before = null;
  for (const time of sortedTimes(lines.flat().flatMap((note) => (note.pitch ? note.start : [])))) {
    const notes = lines.map((line) => spanAt(line, time));
    const fault = (what) => found.push(`${what} at ${time / QUARTER}`);
    // Only the user and the descant may rest a voice while the others sing.
    if (notes.some((note, v) => !note || (!note.pitch && !note.pinned && v >= top))) {
      fault("missing voice");
      continue;
    }
    const heights = (own) => own.map((note) => (note.pitch ? midiOf(note.pitch) : NaN));
    const now = heights(notes);
    const breath =
      !before ||
      endOf(before[tune]) < time ||
      (before[tune] !== notes[tune] && score.fermatas.some((t) => spanAt([before[tune]], t)));
    notes.forEach((note, v) => {
      if (!note.pinned && (now[v] < ranges[v][0] || now[v] > ranges[v][1])) fault("range");
      if (v >= top && now[v] < now[v + 1]) fault("crossing");
      if (v >= top && v < parts.length - 2 && now[v] - now[v + 1] > 12) fault("spacing");
      if (breath || !note.pitch || !before[v].pitch) return;
      const last = heights(before);
      const leap = Math.abs(now[v] - last[v]);
      const letters = Math.abs(staffStepOf(note.pitch) - staffStepOf(before[v].pitch));
      if (!note.pinned && (leap > 12 || (leap === 3 && letters === 1))) fault("awkward leap");
      for (let low = v + 1; low < parts.length; low++) {
        const gap = Math.abs(now[v] - now[low]) % 12;
        if (leap % 12 !== 0 && (gap === 0 || gap === 7) && gap === Math.abs(last[v] - last[low]) % 12)
          fault("consecutives");
      }
    });
    before = notes;
  }
  return found;
}
