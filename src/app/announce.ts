import { choirOf, partOf } from "../score/choir.ts";
import { localKeyAt } from "../score/local-key.ts";
import { hasFermata, noteAt } from "../score/note-edits.ts";
import { endOf, QUARTER, spanAt, type Score } from "../score/score.ts";
import { positionLabel, scoreLength } from "../score/timeline.ts";
import { keyLabel } from "../theory/key.ts";
import { parseNumeral, type Triad } from "../theory/numeral.ts";
import { pitchLabel, type Pitch } from "../theory/pitch.ts";
import { durationOf, type Cursor } from "./state/entry.ts";

const VALUES = ["whole", "half", "quarter", "eighth", "sixteenth", "thirty-second", "sixty-fourth"];
const DEGREES = ["one", "two", "three", "four", "five", "six", "seven"];
const INVERSIONS = ["", "first inversion", "second inversion", "third inversion"];
const NAMED = {
  N: "Neapolitan",
  It: "Italian sixth",
  Fr: "French sixth",
  Ger: "German sixth",
  Cad: "cadential six-four",
};

/** Screen readers pass over ♯ and ♭. */
function spoken(text: string): string {
  const signs = { "♯♯": "double sharp", "♭♭": "double flat", "♯": "sharp", "♭": "flat" };
  return Object.entries(signs)
    .reduce((said, [sign, name]) => said.replaceAll(sign, ` ${name} `), text)
    .replace(/ +/g, " ");
}

export function spokenPitch(pitch: Pitch): string {
  return spoken(pitchLabel(pitch));
}

function spokenTriad({ accidental, degree, quality }: Triad): string {
  return `${accidental < 0 ? "flat " : accidental > 0 ? "sharp " : ""}${DEGREES[degree - 1]} ${quality}`;
}

/** "V65/ii" is "five seven of two minor, first inversion": a reader would spell out the letters. */
function spokenNumeral(text: string): string {
  const numeral = parseNumeral(text);
  const { name, seventh, quality, sus, of, inversion } = numeral;
  const triad = spokenTriad(numeral).replace("diminished", seventh === "minor" ? "half-diminished" : "$&");
  const chord = !seventh
    ? triad
    : quality === "major" && seventh !== "major"
      ? triad.replace("major", "seven")
      : `${triad} seven`;
  const position = name && name !== "N" ? "" : INVERSIONS[inversion];
  return [(name ? NAMED[name] : chord) + (sus ? ` sus ${sus}` : "") + (of ? ` of ${spokenTriad(of)}` : ""), position]
    .filter(Boolean)
    .join(", ");
}

function spokenLength(length: number): string {
  const duration = durationOf(length);
  if (!duration) return `${Number((length / QUARTER).toFixed(2))} quarters`;
  return (duration.dotted ? "dotted " : duration.triplet ? "triplet " : "") + VALUES[Math.log2(duration.value)];
}

export interface Announcement {
  /** For the status line. */
  readonly shown: string;
  /** For a screen reader, with all that the eye takes from the staff. */
  readonly spoken: string;
}

export function announce(score: Score, { selection, range }: Pick<Cursor, "selection" | "range">): Announcement {
  const choir = choirOf(score);
  if (range) {
    const names = range.voices.map((voice) => partOf(choir, voice).name);
    const voices = names.length > 1 && names.length === choir.parts.length ? "All voices" : names.join(", ");
    const last = Math.max(
      selection?.start ?? 0,
      ...range.voices.map((voice) => spanAt(score.voices[voice], endOf(range) - 1)?.start ?? 0),
      range.start,
    );
    const span = `${positionLabel(score, range.start)} to ${positionLabel(score, last)}`;
    return { shown: `${voices} · ${span}`, spoken: `${voices}, ${span}, selected.` };
  }
  if (!selection) return { shown: "", spoken: "" };

  const voice = partOf(choir, selection.voice).name;
  const note = noteAt(score, selection);
  const time = note?.start ?? selection.start;
  const place = time < scoreLength(score) ? positionLabel(score, time) : "after the last bar";
  const chord = spanAt(score.chords, time);
  const harmony =
    chord &&
    `Chord: ${spokenNumeral(chord.numeral)}, in ${spoken(keyLabel(localKeyAt(score, time)))}${chord.pinned ? ", pinned" : ""}.`;
  if (!note)
    return { shown: `${voice} · ${place} · empty`, spoken: `${voice}, empty, ${place}. ${harmony ?? ""}`.trim() };

  const owner = note.pinned ? "pinned" : "not pinned";
  const marks = [note.tie && "tied", note.slur && "slurred", hasFermata(score, note) && "fermata"].filter(Boolean);
  const said = [
    `${voice} ${note.pitch ? spokenPitch(note.pitch) : "rest"}`,
    spokenLength(note.length),
    ...marks,
    place,
    owner,
  ];
  const words = note.lyrics && `Words: ${note.lyrics.map(({ text }) => text).join(", ")}`;
  return {
    shown: `${voice} ${note.pitch ? pitchLabel(note.pitch) : "rest"} · ${place} · ${owner}`,
    spoken: [`${said.join(", ")}.`, harmony, words].filter(Boolean).join(" "),
  };
}
