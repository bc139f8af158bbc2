import { analyse } from "../analysis/analyse.ts";
import { rolesOf } from "../analysis/roles.ts";
import type { Sounding } from "../analysis/slots.ts";
import { hasChord, NON_CHORD_TONE } from "../analysis/sonority.ts";
import { verticalsOf } from "../analysis/verticals.ts";
import { choirOf, harmonyVoicesOf } from "../score/choir.ts";
import { soundingNotes } from "../score/notes.ts";
import {
  endOf,
  indexAt,
  mapVoices,
  overlaps,
  QUARTER,
  spanAt,
  startingIn,
  type Note,
  type Score,
  type Span,
} from "../score/score.ts";
import type { SolveOptions } from "../solver/options.ts";
import { problemOf } from "../solver/problem.ts";
import { earOf } from "../styles/ear.ts";
import { settingsOf, styleOf } from "../styles/tailor.ts";
import { InputError } from "../theory/input-error.ts";
import { settingsFor, type HarmonizeResult } from "./harmonize.ts";

/** The notes of each voice that are to be written anew. */
function freed(score: Score, span: Span, written: readonly Sounding[]): Note[][] {
  const inside = harmonyVoicesOf(score).map((voice) => startingIn(soundingNotes(score.voices[voice]), span));
  // Where the user has pinned everything, as in an opened file, only the tune stays.
  const allPinned = inside.every((notes) => notes.length > 0 && notes.every((note) => note.pinned));
  const slots = written.map(({ slot }) => slot);
  const isOrnament = (voice: number, time: number): boolean => {
    const sonority = spanAt(slots, time) && written[indexAt(slots, time)].sonority;
    return !!sonority && hasChord(sonority) && sonority.notes[voice]?.member === NON_CHORD_TONE;
  };
  return inside.map((notes, voice) => {
    const free = notes.filter((note) => (allPinned ? voice !== rolesOf(choirOf(score)).melody : !note.pinned));
    // A non-chord tone that stays needs the note on each side of it.
    return free.filter(
      (note, i) =>
        !(i === 0 && isOrnament(voice, note.start - 1)) && !(i === free.length - 1 && isOrnament(voice, endOf(note))),
    );
  });
}

/** Settings of one passage, best first, each clearly different from what is there. The rest stays note for note. */
export async function reharmonizations(
  score: Score,
  span: Span,
  options: SolveOptions = {},
): Promise<Iterable<HarmonizeResult>> {
  const style = styleOf(score, options);
  const written = analyse(verticalsOf(score, style.texture), earOf(style));
  const free = freed(score, span, written);
  if (free.every((notes) => notes.length === 0))
    throw new InputError("The selection has no notes that are free to change. Harmonize first, or unpin some.");
  const voices = mapVoices(score, (voice) => {
    // A descant goes with the chords under it, unless it is the user's own.
    const own: readonly Note[] =
      free[harmonyVoicesOf(score).indexOf(voice)] ??
      soundingNotes(score.voices[voice]).filter((note) => overlaps(note, span) && !note.pinned);
    return score.voices[voice].map((note) => ({ ...note, pinned: !spanAt(own, note.start) }));
  });
  const chords = score.chords.flatMap((chord) =>
    chord.pinned || !overlaps(chord, span) ? { ...chord, pinned: true } : [],
  );
  const problem = await problemOf({ ...score, voices, chords }, settingsOf(score, options));
  const slots = written.map(({ slot }) => slot);
  const present = problem.slots.map((slot) => ({
    slot,
    sonority: written[Math.max(indexAt(slots, slot.start), 0)].sonority,
  }));

  function restored(result: HarmonizeResult): HarmonizeResult {
    if (result.status === "infeasible") return result;
    const back = mapVoices(score, (voice) =>
      result.score.voices[voice].map((note) => (note.pinned && spanAt(score.voices[voice], note.start)) || note),
    );
    const marks = result.score.chords.map((chord) => (chord.pinned && spanAt(score.chords, chord.start)) || chord);
    // Faults elsewhere in the piece are not this passage's doing.
    const findings = result.findings.filter(
      ({ time, since }) => time * QUARTER >= span.start && since * QUARTER < endOf(span),
    );
    const lawful = result.status === "relaxed" && findings.length === 0;
    return {
      ...result,
      score: { ...result.score, voices: back, chords: marks },
      findings,
      conflict: null,
      status: lawful ? (result.gap === 0 ? "optimal" : "feasible") : result.status,
    };
  }

  return (function* () {
    for (const result of settingsFor(problem, { avoid: [present] })) yield restored(result);
  })();
}
