import type { Moment } from "../../analysis/moment.ts";
import type { Slot } from "../../analysis/slots.ts";
import type { Sonority, Sung } from "../../analysis/sonority.ts";
import { barsUnder } from "../../score/bar-edits.ts";
import { melodyOf } from "../../score/choir.ts";
import { beatLength, isCompound } from "../../score/meter.ts";
import { soundingNotes } from "../../score/notes.ts";
import { between, endOf, QUARTER, sortedTimes, spanAt, type Note, type Score, type Span } from "../../score/score.ts";
import { gridOf, strengthAt } from "../../score/timeline.ts";
import type { Setting } from "../../solver/realize/realize.ts";
import type { Key } from "../../theory/key.ts";

/** A stretch in which nothing moves under the descant, and the descant cannot either. */
export interface Stretch extends Span, Pick<Slot, "strength" | "beat" | "afterBreath" | "jumps"> {
  readonly sonority: Sonority;
  /** The local key. */
  readonly key: Key;
  readonly strikes: boolean;
  /** What a listener follows under the descant: the melody, and the top voice if that is another. */
  readonly tune: Sung | null;
  readonly top: Sung | null;
  /** The melody's whole note. */
  readonly tuneNote: Span;
  /** A note of the descant may start here. */
  readonly onGrid: boolean;
  /** A new note must start here: at a new phrase, after a rest, and on either side of a jump. */
  readonly entry: boolean;
  /** It lies under the last melody note of a phrase, or of the piece. */
  readonly cadence: Moment["closes"];
  /** The user's own note or rest. */
  readonly pin: Note | undefined;
}

/** The beats of a span, and where a second note would come within each. */
function gridIn(score: Score, span: Span): number[] {
  return barsUnder(score, span)
    .flatMap((bar) => {
      const beat = beatLength(bar.meter);
      const second = isCompound(bar.meter) ? (2 * beat) / 3 : beat / 2;
      return gridOf({ ...bar, start: bar.downbeat }).flatMap((time) => (beat < QUARTER ? time : [time, time + second]));
    })
    .filter((time) => time >= span.start && time < endOf(span));
}

/** A finished setting, cut wherever a voice of it moves or the descant could. */
export function groundOf(score: Score, setting: Setting): Stretch[] {
  const melody = soundingNotes(score.voices[melodyOf(score)]);
  const pins = soundingNotes(score.voices.descant).filter(({ pinned }) => pinned);
  const noteAt = (slot: Slot): Span => spanAt(melody, slot.start) ?? slot;
  const cadences = new Map(setting.flatMap(({ slot }) => (slot.closes ? [[noteAt(slot).start, slot.closes]] : [])));
  const edges = pins.flatMap((pin) => [pin.start, endOf(pin)]);

  return setting.flatMap(({ slot, sonority, key }, i) => {
    const before: Slot | undefined = setting[i - 1]?.slot;
    const tuneNote = noteAt(slot);
    const cadence = cadences.get(tuneNote.start) ?? null;
    // Everyone arrives together on a pause and on the last chord.
    const still = slot.fermata || cadence === "piece";
    const grid = still ? [tuneNote.start] : gridIn(score, slot);
    const entry = !before || !!slot.opens || slot.landing || endOf(before) < slot.start || before.jumps.length > 0;
    const inside = [...grid, ...edges].filter((time) => time > slot.start && time < endOf(slot));
    return between(sortedTimes([slot.start, ...inside, endOf(slot)])).map((span): Stretch => {
      const first = span.start === slot.start;
      const strikes = first && !sonority.struck;
      const newChord = strikes && sonority.harmony.sound !== setting[i - 1]?.sonority.harmony.sound;
      return {
        start: span.start,
        length: span.length,
        sonority,
        key,
        strikes,
        strength: first ? slot.strength : strengthAt(score, span.start),
        beat: slot.beat,
        afterBreath: first && slot.afterBreath,
        jumps: endOf(span) === endOf(slot) ? slot.jumps : [],
        tune: sonority.notes[slot.roles.melody],
        top: sonority.notes.find(Boolean) ?? null,
        tuneNote,
        onGrid: (first && (entry || newChord)) || grid.includes(span.start) || edges.includes(span.start),
        entry: first && entry,
        cadence,
        pin: spanAt(pins, span.start),
      };
    });
  });
}
