import type { Ear } from "../../analysis/analyse.ts";
import type { Harmony } from "../../analysis/harmony.ts";
import { hearingsOf, type Hearing } from "../../analysis/hearings.ts";
import { known } from "../../analysis/known-chords.ts";
import { givenNote, type GivenNote } from "../../analysis/moment.ts";
import { figureOf } from "../../analysis/non-chord-tones.ts";
import { NON_CHORD_TONE } from "../../analysis/sonority.ts";
import type { Vertical } from "../../analysis/verticals.ts";
import { crossing } from "../../rules/catalog/crossing.ts";
import { spacing } from "../../rules/catalog/spacing.ts";
import type { Rule } from "../../rules/rule.ts";
import { FORBIDDEN } from "../../rules/ruling.ts";
import { chordsKnownIn } from "../../styles/ear.ts";
import type { Style } from "../../styles/style.ts";
import { midiOf, pitchClassOf, pitchName, spell, toneOf, type Pitch } from "../../theory/pitch.ts";

/** One way to sing a vertical, with some of its notes changed. */
export interface Changed extends Hearing {
  /** The voices that differ from the score, one bit each. */
  readonly changed: number;
}

function chordsFor({ slot, named }: Vertical, style: Style): readonly Harmony[] {
  if (slot.pinnedChord || style.pace === "note") return style.vocabulary(slot);
  return [...named, ...style.vocabulary(slot), ...chordsKnownIn(slot.key).map(({ harmony }) => harmony)];
}

function otherNotes(note: GivenNote, { tones }: Harmony, [low, high]: readonly [number, number]): Pitch[] {
  const pitches: Pitch[] = [];
  for (let midi = low; midi <= high; midi++) {
    const tone = tones.find((own) => pitchClassOf(own) === midi % 12);
    if (tone !== undefined && (midi !== midiOf(note.pitch) || tone !== toneOf(note.pitch)))
      pitches.push(spell(midi, tone));
  }
  return pitches;
}

/** Every way to hear a vertical when exactly the voices in `changed` are given other notes. Those are chord tones. */
export function withChanges(vertical: Vertical, changed: number, style: Style, ear: Ear): Changed[] {
  const { slot } = vertical;
  const written = slot.given.map((_, voice) => givenNote(slot, voice));
  const stays = (note: GivenNote, { mask }: { mask: number }): boolean =>
    (mask & (1 << pitchClassOf(toneOf(note.pitch)))) !== 0 ||
    note.start < slot.start ||
    figureOf(note, slot.start) !== "free";
  // Most voicings cross or gape, and those are not worth hearing out.
  const forbids = (rule: Rule): boolean =>
    style.rules.some((ruling) => ruling.rule === rule && ruling.cost === FORBIDDEN);
  const ordered = forbids(crossing) ? 0 : -Infinity;
  const widest = style.limits.gaps.map((gap) => (forbids(spacing) ? gap : Infinity));
  const voicings = new Map<string, (Pitch | null)[]>(changed ? [] : [["", written.map((note) => note && note.pitch)]]);
  const chords = new Map(changed ? chordsFor(vertical, style).map((harmony) => [`${harmony.tones}`, harmony]) : []);
  for (const harmony of chords.values()) {
    let found: (Pitch | null)[][] = [[]];
    written.forEach((note, voice) => {
      const other = note && changed & (1 << voice);
      const choices = other
        ? otherNotes(note, harmony, style.limits.ranges[voice])
        : !note
          ? [null]
          : stays(note, known(harmony)) || slot.pinnedChord
            ? [note.pitch]
            : [];
      const fits = (upper: Pitch | null, lower: Pitch | null): boolean =>
        !upper ||
        !lower ||
        !(changed & (3 << (voice - 1))) ||
        (ordered <= midiOf(upper) - midiOf(lower) && midiOf(upper) - midiOf(lower) <= widest[voice - 1]);
      found = found.flatMap((above) =>
        choices.filter((pitch) => fits(above.at(-1) ?? null, pitch)).map((pitch) => [...above, pitch]),
      );
    });
    for (const pitches of found) voicings.set(`${pitches.map((pitch) => pitch && pitchName(pitch))}`, pitches);
  }
  return [...voicings.values()].flatMap((pitches) => {
    const given = slot.given.map((note, voice) =>
      note && note !== "rest" ? { ...note, pitch: pitches[voice] as Pitch } : note,
    );
    const fresh = pitches.reduce(
      (mask, pitch, voice) => (pitch && changed & (1 << voice) ? mask | (1 << pitchClassOf(toneOf(pitch))) : mask),
      0,
    );
    return hearingsOf({ ...vertical, slot: { ...slot, given } }, ear, ({ mask }) => (fresh & ~mask) === 0)
      .filter(({ sonority: { notes, harmony } }) =>
        notes.every(
          (note, voice) =>
            !note ||
            !(changed & (1 << voice)) ||
            harmony.tones.length === 0 ||
            (note.member !== NON_CHORD_TONE && harmony.tones[note.member] === note.tone),
        ),
      )
      .map(({ sonority, cost }) => ({ sonority, cost, changed }));
  });
}
