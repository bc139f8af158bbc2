import { SATB, voicesOf, type Choir } from "../../score/choir.ts";
import { CHOIRS, MOST_VOICES, withDescant } from "../../score/choirs.ts";
import { endOf } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";
import { sum } from "../../theory/lists.ts";
import { midiOf } from "../../theory/pitch.ts";
import { choirWith } from "../implied-choir.ts";
import { KEYBOARD_NAME } from "../writing/parts.ts";
import type { FileLine, FileMusic } from "./file-music.ts";
import { meanHeight } from "./lines.ts";
import { fullness, isFull, isLow, isMans, mainLines, sungLines } from "./main-lines.ts";
import { namingOf, type Naming } from "./named-voices.ts";

// Which choir a file is for. In doubt it is SATB, of which a few lines are an exercise that is still to be finished.

/** A line that sounds for less of the piece than this is a divided note here and there, not a voice. */
const STRAY = 0.1;
/** A line that is neither notes nor rests for more of the piece than this has been left to be filled in. */
const MOST_UNWRITTEN = 0.1;

/** As MIDI numbers. */
const HEIGHTS = {
  /** The lowest notes of sopranos and altos, C4 and G3, and of second altos, F3. */
  womensFloors: [60, 55],
  secondAltosFloor: 53,
  /** Women are never asked for a note below E3. */
  womensBottom: 52,
  /** Without a clef or a whole tune to go by, the lowest line of women's voices has a mean of B3 or more. */
  womensLowestMean: 59,
  /** The top two lines of men's voices have means below F♯4 and C♯4, and no note above C5. */
  mensTopMeans: [66, 61],
  mensCeiling: 72,
};
/** The share of its notes that a line may have below a voice's range, and still be that voice's. */
const MOST_BELOW = 0.1;
/** A few chords may lie high or low in any choir. A line of this many notes shows its whole compass. */
const WHOLE_TUNE = 24;

function heightsOf({ notes }: FileLine): number[] {
  return notes.flatMap(({ pitch }) => (pitch ? midiOf(pitch) : []));
}

function liesBelow(line: FileLine, floor: number): boolean {
  const heights = heightsOf(line);
  return heights.filter((height) => height < floor).length > MOST_BELOW * heights.length;
}

function hasMensClef({ clef }: FileLine): boolean {
  return clef === "bass" || clef === "treble-8";
}

function areWomens(lines: readonly FileLine[]): boolean {
  const lowest = lines[lines.length - 1];
  const heights = heightsOf(lowest);
  if (lines.some(hasMensClef) || heights.some((height) => height < HEIGHTS.womensBottom)) return false;
  if (liesBelow(lowest, HEIGHTS.secondAltosFloor)) return false;
  return (
    lowest.clef === "treble" || heights.length >= WHOLE_TUNE || meanHeight(lowest.notes) >= HEIGHTS.womensLowestMean
  );
}

function areMens(lines: readonly FileLine[]): boolean {
  const [top] = lines;
  if (lines.flatMap(heightsOf).some((height) => height > HEIGHTS.mensCeiling)) return false;
  if (hasMensClef(top)) return true;
  if (HEIGHTS.mensTopMeans.some((mean, i) => meanHeight(lines[i].notes) >= mean)) return false;
  const tooLowForWomen = HEIGHTS.womensFloors.map((floor, i) => liesBelow(lines[i], floor));
  if (top.clef === "treble") return tooLowForWomen.every(Boolean);
  return tooLowForWomen.some(Boolean) || heightsOf(top).length >= WHOLE_TUNE;
}

/** Whether every line is written out to the last chord, and the file keeps no place for another. */
function isFinished(lines: readonly FileLine[], music: FileMusic): boolean {
  const lasts = lines.flatMap(({ notes }) => notes.findLast((note) => note.pitch) ?? []);
  const lastChord = Math.max(...lasts.map(({ start }) => start));
  const written = lines.map(({ notes }) => sum(notes, (note) => note.length));
  return (
    music.emptyParts.length === 0 &&
    lines.every((line) => isFull(line, lines)) &&
    lasts.every((note) => endOf(note) > lastChord) &&
    Math.min(...written) >= (1 - MOST_UNWRITTEN) * Math.max(...written)
  );
}

/** Chords on a single staff are no choir, and nor are parts that are not laid out from high to low. */
function standAsChoir(lines: readonly FileLine[]): boolean {
  const [top, lowest] = [lines[0], lines[lines.length - 1]];
  return top.staff !== lowest.staff && meanHeight(top.notes) > meanHeight(lowest.notes);
}

function byHeights(lines: readonly FileLine[], music: FileMusic): Choir {
  if (lines.length < 3 || !standAsChoir(lines)) return SATB;
  if (lines.length >= MOST_VOICES) {
    const main = mainLines(lines, MOST_VOICES);
    if (!main.every((line) => isFull(line, main))) return SATB;
    const rightHand = main.filter(({ staff, partName }) => staff === main[0].staff && partName === KEYBOARD_NAME);
    if (main[0].keyboard && rightHand.length === MOST_VOICES - 1) return CHOIRS.keyboard;
    return areMens(main) ? CHOIRS.TTBB : areWomens(main) ? CHOIRS.SSAA : SATB;
  }
  if (!isFinished(lines, music)) return SATB;
  if (areMens(lines)) return CHOIRS.TTB;
  if (areWomens(lines)) return CHOIRS.SSA;
  return hasMensClef(lines[1]) || isLow(lines[1]) ? choirWith(["soprano", "tenor", "bass"]) : CHOIRS.SAB;
}

function byNames(voices: readonly Voice[], lines: readonly FileLine[], music: FileMusic): Choir {
  const women = voices.filter((voice) => !isMans(voice));
  if (voices.length === MOST_VOICES) return women.length === 2 ? SATB : choirWith(voices);
  const divided =
    voices.some((voice) => voice.endsWith("2")) || (voices.includes("baritone") && voices.includes("bass"));
  const finished = lines.length === voices.length && isFinished(lines, music);
  if (voices.length === 3) return divided || finished ? choirWith(voices) : SATB;
  // Two of SATB's voices are an exercise, but no exercise has its words in the tenor.
  const menSing = women.length === 0 && lines[0]?.notes.some(({ lyrics }) => lyrics.length > 0);
  return voices.length === 2 && finished && (divided || menSing) ? choirWith(voices) : SATB;
}

function withoutDescant(lines: readonly FileLine[], naming: Naming, music: FileMusic): Choir {
  const voices = naming.voices.filter((voice) => voice !== "descant");
  const named = lines.filter((line) => naming.lines.has(line));
  const others = lines.filter((line) => !named.includes(line));
  const isStray = (line: FileLine): boolean =>
    fullness(line, lines) < STRAY && named.some(({ part }) => part === line.part);
  // Beside these, a further line is a soloist's or an instrument's, and not the choir's top voice.
  const whole = voices.length === MOST_VOICES || (voices.length === 3 && voices[1] === `${voices[0]}2`);
  const namesTell = voices.length <= MOST_VOICES && (whole || others.every(isStray));
  if (namesTell) return byNames(voices, named, music);
  // So many lines that name no voice may as well be a band's.
  const band = named.length === 0 && lines.filter((line) => isFull(line, lines)).length > MOST_VOICES;
  return band ? SATB : byHeights(lines, music);
}

/** The choir that Partsong recorded in a file, or else the one that its parts' names or its lines' heights suggest. */
export function findChoir(music: FileMusic): Choir {
  if (music.choir) return music.choir;
  const naming = namingOf(music);
  // Partsong records every choir but SATB.
  if (music.ours && naming.voices.every((voice) => voicesOf({}).includes(voice))) return SATB;
  const below = music.lines.filter((line) => naming.lines.get(line) !== "descant");
  return withDescant(withoutDescant(sungLines(below), naming, music), naming.voices.includes("descant"));
}
