import { bassOf, harmonyPartsOf, harmonyVoicesOf, hasDescant, type Choir } from "../../score/choir.ts";
import { MOST_VOICES, withMelodyIn } from "../../score/choirs.ts";
import { byVoice, type Voice } from "../../score/voice.ts";
import type { FileLine, FileMusic } from "./file-music.ts";
import { findChoir } from "./find-choir.ts";
import { isFull, isLow, isMans, mainLines, sungLines } from "./main-lines.ts";
import { namingOf, type Naming } from "./named-voices.ts";
import { readPartName } from "./part-names.ts";

export type Assignment = Partial<Record<Voice, FileLine>>;

/** Who sings a line that is named after a voice that the choir lacks. */
const STAND_INS: Partial<Record<Voice, Voice>> = {
  baritone: "bass",
  bass: "baritone",
};

/** Lines for some voices by their names, if those leave neither a voice without a line nor a line in doubt. */
function byName(voices: readonly Voice[], sung: readonly FileLine[], { lines }: Naming): Assignment | undefined {
  const assignment: Assignment = {};
  for (const voice of voices) {
    const [line] =
      [...lines].find(([, named]) => named === voice) ??
      [...lines].find(([, named]) => !voices.includes(named) && STAND_INS[named] === voice) ??
      [];
    if (line) assignment[voice] = line;
  }
  const found = Object.values(assignment);
  return found.length === voices.length || sung.every((line) => found.includes(line)) ? assignment : undefined;
}

/** The voices of fewer lines than a choir has. Women sing the high lines and men the low, from the outside in. */
function voicesForFew(lines: readonly FileLine[], choir: Choir): Voice[] {
  const voices = harmonyVoicesOf({ choir });
  const [top, lowest] = [voices[0], voices[voices.length - 1]];
  const firstMan = harmonyPartsOf(choir).findIndex(({ voice }) => isMans(voice));
  const [first, second, third] = lines;
  if (firstMan <= 0) {
    if (!second) return [bassOf({ choir }) && first.clef === "bass" ? lowest : choir.melody];
    return [...voices.slice(0, lines.length - 1), lowest];
  }
  if (!second) return [isLow(first) && choir.melody === top ? lowest : choir.melody];
  if (!third) return [isLow(first) ? voices[voices.length - 2] : top, isLow(second) ? lowest : voices[1]];
  const withLowest = (second.staff === third.staff && second.staff !== first.staff) || isLow(second);
  return withLowest ? [top, voices[2], lowest] : [top, voices[1], isLow(third) ? lowest : voices[2]];
}

function byPosition(lines: readonly FileLine[], choir: Choir): Assignment {
  if (lines.length === 0) return {};
  const voices = harmonyVoicesOf({ choir });
  if (lines.length < voices.length)
    return Object.fromEntries(voicesForFew(lines, choir).map((voice, i) => [voice, lines[i]]));
  // Women take the upper lines of a piece for mixed voices, and not its bass.
  const main = mainLines(lines, voices.some(isMans) ? voices.length : Math.min(lines.length, MOST_VOICES));
  return byVoice(voices, (_, i) => main[i]);
}

/** Which lines of a file become which voices of a choir, unless the user says otherwise. */
export function assignVoices(music: FileMusic, choir: Choir): Assignment {
  const naming = namingOf(music);
  const voices = harmonyVoicesOf({ choir });
  const named = music.lines.find((line) => naming.lines.get(line) === "descant");
  const all = sungLines(music.lines.filter((line) => line !== named));
  const topIsSpare = all.length > voices.length && !naming.lines.has(all[0]);
  const descant = hasDescant(choir) ? (named ?? (topIsSpare ? all[0] : undefined)) : undefined;
  const sung = all.filter((line) => line !== descant);
  // The record of a file's own choir leaves no line in doubt: those that it does not know have been added since.
  const recorded = music.choir && `${harmonyVoicesOf(music)}` === `${voices}`;
  const assignment = byName(voices, recorded ? [] : sung, naming) ?? byPosition(sung, choir);
  return descant ? { descant, ...assignment } : assignment;
}

/** The choir with the melody in the one voice whose part is called so, if every voice has its line. */
export function withNamedMelody(choir: Choir, assignment: Assignment): Choir {
  const voices = harmonyVoicesOf({ choir });
  const named = voices.filter((voice) => {
    const { melody, divisions } = readPartName(assignment[voice]?.partName ?? "");
    // "Tenor Lead" on one staff says which of the two.
    return (
      melody && (divisions.length < 2 || (voice === "tenor2" && divisions.some(({ section }) => section === "lead")))
    );
  });
  return named.length === 1 && voices.every((voice) => assignment[voice]) ? withMelodyIn(choir, named[0]) : choir;
}

/** Whether the lines leave nothing to ask: a melody, a full line for every voice, or parts all named after voices. */
export function isPlain(music: FileMusic): boolean {
  const { lines } = music;
  const choir = findChoir(music);
  const assignment = assignVoices(music, choir);
  if (Object.keys(assignment).length < lines.length) return false;
  const harmony = lines.filter((line) => line !== assignment.descant);
  const allFull = harmony.length === harmonyPartsOf(choir).length && harmony.every((line) => isFull(line, harmony));
  return lines.length === 1 || allFull || namingOf(music).lines.size === lines.length;
}
