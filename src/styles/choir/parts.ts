import { givenNote, type GivenNote, type Moment } from "../../analysis/moment.ts";
import { hasFreeBass, rolesOf, TOP, type Roles } from "../../analysis/roles.ts";
import type { Limits } from "../../rules/rule.ts";
import { SATB } from "../../score/choir.ts";
import { middleOf, parseRange, type Range } from "../../score/range.ts";
import { oncePer } from "../../theory/once.ts";
import type { Pitch } from "../../theory/pitch.ts";
import { BASS, LOWER_INNER, MELODY, UPPER_INNER } from "../style.ts";

// How the voices of a choir take after the four parts that a style knows.

const FOUR_ROLES = rolesOf(SATB);
const FOUR_RANGES = SATB.parts.map(({ range }) => parseRange(range));

/** The part whose way of moving a voice takes. Any outer voice that is neither tune nor bass moves as freely as a tenor. */
export function movesAs(voice: number, { melody, bass, lowest }: Roles): number {
  if (voice === melody) return MELODY;
  if (voice === bass) return BASS;
  return voice === TOP + 1 && voice < lowest ? UPPER_INNER : LOWER_INNER;
}

/** The part whose place in the chord a voice takes, whoever has the melody. */
export function liesAs(voice: number, { lowest }: Roles): number {
  return voice === lowest && voice !== TOP ? BASS : voice;
}

/** The note that lies in a part's range as a note lies in a voice's own. */
export function inRangeOf(part: number, midi: number, [low, high]: Range): number {
  const [partLow, partHigh] = FOUR_RANGES[part];
  const place = high > low ? (midi - low) / (high - low) : 1 / 2;
  return Math.round(partLow + place * (partHigh - partLow));
}

function byOctaves(note: GivenNote | "rest" | null, octaves: number): GivenNote | "rest" | null {
  if (!note || note === "rest" || octaves === 0) return note;
  const moved = (pitch: Pitch): Pitch => ({ ...pitch, octave: pitch.octave + octaves });
  const { pitch, before, after } = note;
  return { ...note, pitch: moved(pitch), before: before && moved(before), after: after && moved(after) };
}

/** A moment as a style sees it: the melody on top in a soprano's octave, and a bass only where the choir has one. */
export function inFourParts({ roles, ranges }: Limits): (moment: Moment) => Moment {
  const { melody, bass } = roles;
  const octaves = Math.round((middleOf(FOUR_RANGES[MELODY]) - middleOf(ranges[melody])) / 12);
  if (melody === MELODY && bass === BASS && !roles.close) return (moment) => moment;
  return oncePer((moment: Moment): Moment => {
    const sings = (voice: number): GivenNote | null => givenNote(moment, voice) ?? null;
    const inner = moment.given.flatMap((_, voice) => (voice === melody || voice === bass ? [] : (sings(voice) ?? [])));
    const given = [
      byOctaves(moment.given[melody], octaves),
      inner[0] ?? null,
      inner[1] ?? null,
      hasFreeBass(roles) ? sings(bass) : null,
    ];
    return { ...moment, roles: FOUR_ROLES, given };
  });
}
