import type { Finding } from "../advice/findings.ts";
import { choirOf, partOf, voiceLabel } from "../score/choir.ts";
import { localKeyAt } from "../score/local-key.ts";
import { hasFermata, noteAt } from "../score/note-edits.ts";
import { endOf, QUARTER, spanAt, type ChordMark, type Note, type Score } from "../score/score.ts";
import { positionLabel, scoreLength } from "../score/timeline.ts";
import type { Voice } from "../score/voice.ts";
import { shownSymbol } from "../theory/chord-symbol.ts";
import { keyLabel } from "../theory/key.ts";
import { parseNumeral, type Triad } from "../theory/numeral.ts";
import { pitchLabel, type Pitch } from "../theory/pitch.ts";
import { isNoChord } from "../theory/symbol.ts";
import { durationOf, type Cursor } from "./state/entry.ts";
import { speaksSymbols } from "./state/symbols.ts";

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

const SYMBOL_WORDS: readonly (readonly [RegExp, string])[] = [
  [/\/(?=[A-G])/, " over "],
  [/[()/]/g, " "],
  [/maj|M|[Δ∆△^]/, " major "],
  [/dim|[°º]/, " diminished "],
  [/aug|\+(?!\d)/, " augmented "],
  [/ø/, " half-diminished "],
  [/(?<=^ ?[A-G][♯♭]*)(min|m|-)/, " minor "],
  [/sus|add|\d+/g, " $& "],
];

/** "F♯m7/A" is "F sharp minor 7 over A". */
function spokenSymbol(label: string): string {
  if (isNoChord(label)) return "no chord";
  return spoken(SYMBOL_WORDS.reduce((said, [sign, words]) => said.replace(sign, words), label)).trim();
}

function spokenChord(score: Score, chord: ChordMark, time: number): string {
  const key = localKeyAt(score, time);
  const name = speaksSymbols(score)
    ? spokenSymbol(shownSymbol(chord, key))
    : `${spokenNumeral(chord.numeral)}, in ${spoken(keyLabel(key))}`;
  return `Chord: ${name}${chord.pinned ? ", pinned" : ""}.`;
}

/** The faults that a note sets out from or arrives in, as "Error: Parallel fifths with the bass, to the next note". */
function faultsOf(score: Score, voice: Voice, note: Note, findings: readonly Finding[]): Finding[] {
  const sounds = (quarters: number): boolean => !!spanAt([note], Math.round(quarters * QUARTER));
  return findings
    .filter(({ voices, time, since }) => voices.includes(voice) && (sounds(time) || sounds(since)))
    .map((finding) => {
      const others = finding.voices.filter((other) => other !== voice);
      const partner = others.length === 1 ? ` with the ${voiceLabel(choirOf(score), others[0])}` : "";
      const way = !sounds(finding.time) ? ", to the next note" : !sounds(finding.since) ? ", from the note before" : "";
      const kind = finding.severity === "error" ? "Error" : "Matter of taste";
      return { ...finding, message: `${kind}: ${finding.title}${partner}${way}.` };
    });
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

export function announce(
  score: Score,
  { selection, range }: Pick<Cursor, "selection" | "range">,
  findings: readonly Finding[] = [],
): Announcement {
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
  const harmony = chord && spokenChord(score, chord, time);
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
  const faults = faultsOf(score, selection.voice, note, findings);
  return {
    shown: [
      `${voice} ${note.pitch ? pitchLabel(note.pitch) : "rest"}`,
      place,
      owner,
      ...faults.slice(0, 1).map(({ title }) => title),
    ].join(" · "),
    spoken: [`${said.join(", ")}.`, ...faults.map(({ message }) => message), harmony, words].filter(Boolean).join(" "),
  };
}
