import { choirOf, melodyOf, shortName, voicesOf, type ChoirStaff, type Clef, type Part } from "../../score/choir.ts";
import { PIANO_NAME } from "../../score/piano.ts";
import type { Piano, Score } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";
import { bracketed, writtenParts, type WrittenPart } from "../writing/parts.ts";
import { lyricsOf } from "./lyrics.ts";
import { layerLines, voiceLines } from "./notes.ts";
import { block, capitalized, indented, quoted, together, variableName } from "./source.ts";

/** What the staves add to the file as they are written. */
export interface Staves {
  readonly notes: string[][];
  /** The name of each verse's variable, by its text, so that voices with the same underlay share one. */
  readonly verses: Map<string, string>;
  /** Each line of music with its instrument, for MIDI. */
  readonly tracks: { readonly variable: string; readonly played: boolean }[];
  readonly names: { readonly full: string; readonly short: string }[];
  readonly contexts: string[];
  /** What only the top staff has. */
  readonly onTop: readonly string[];
  staffCount: number;
  verseCount: number;
}

const CLEFS: Readonly<Record<Clef, string>> = { treble: "treble", "treble-8": '"treble_8"', bass: "bass" };
/** By how many voices share a staff. */
const STEMS = [[""], ["\\voiceOne", "\\voiceTwo"], ["\\voiceOne", "\\voiceFour", "\\voiceTwo"]];

function nameSettings(staves: Staves, full: string, short: string): string[] {
  staves.names.push({ full, short });
  const markup = (name: string): string =>
    name.includes("\n") ? `\\markup \\center-column { ${name.split("\n").map(quoted).join(" ")} }` : quoted(name);
  return [`instrumentName = ${markup(full)}`, `shortInstrumentName = ${markup(short)}`];
}

function context(opening: string, settings: readonly string[], lines: readonly string[]): string[] {
  if (settings.length === 0) return together(opening, lines);
  return [`${opening} \\with {`, ...indented(settings), ...together("}", lines)];
}

function voiceText(variable: string, commands: readonly (string | false)[]): string {
  return `\\new Voice = "${variable}" { ${[...commands, `\\${variable}`].filter(Boolean).join(" ")} }`;
}

/** Two voices of a keyboard's right hand make chords if they have one rhythm, and nothing of their own to show. */
function shareStems(score: Score, ...voices: Voice[]): boolean {
  const [upper, lower] = voices.map((voice) => score.voices[voice]);
  const plain = [...upper, ...lower].every(({ slur, lyrics }) => !slur && !lyrics);
  const [one, other] = [upper, lower].map((notes) =>
    notes.map((it) => [it.start, it.length, !it.pitch, !it.tie]).join(),
  );
  return plain && one === other;
}

/** A staff, and then the words of its voices. */
function staffLines(staves: Staves, score: Score, staff: ChoirStaff, part: WrittenPart, open: boolean): string[] {
  const sung = staff.parts.filter(({ voice }) => score.voices[voice].length > 0);
  const shown = sung.length > 0 ? sung : staff.parts.slice(0, 1);
  const voices = shown.map(({ voice }) => voice);
  const lyrics = voices.map((voice) => lyricsOf(score, voice));
  const id = `${variableName(voices[0])}Staff`;
  const music = voices.map((voice, i) => {
    const variable = variableName(voice);
    staves.notes.push(block(`${variable} = \\relative`, voiceLines(score, voice, voices, open)));
    staves.tracks.push({ variable, played: part.played });
    return voiceText(variable, [
      STEMS[voices.length - 1][i],
      !lyrics[i].bySlurs && "\\set melismaBusyProperties = #'()",
    ]);
  });
  if (voices.length === 3 && shareStems(score, voices[1], voices[2]))
    music.splice(1, 2, `\\new Voice { \\voiceTwo << \\${voices[1]} \\${voices[2]} >> }`);
  const words = voices.flatMap((voice, i) =>
    [...lyrics[i].verses].map(([verse, lines]) => {
      const own = variableName(`verse${verse}`);
      const name = voice === melodyOf(score) ? own : variableName(voice) + capitalized(own);
      const text = lines.join("\n");
      if (!staves.verses.has(text)) staves.verses.set(text, name);
      const isAbove = lyrics.slice(i + 1).some(({ verses }) => verses.size > 0);
      const place = isAbove
        ? `\\with { alignAboveContext = "${id}" \\override VerticalAxisGroup.staff-affinity = #DOWN } `
        : "";
      return `\\new Lyrics ${place}\\lyricsto "${variableName(voice)}" \\${staves.verses.get(text)}`;
    }),
  );
  const namesOf = (nameOf: (own: Part) => string): string => shown.map(nameOf).join("\n");
  staves.staffCount++;
  staves.verseCount += words.length;
  const settings = [
    ...(part.played
      ? []
      : nameSettings(
          staves,
          namesOf(({ name }) => name),
          namesOf((own) => shortName(own, choirOf(score))),
        )),
    ...(voices.length > 1 ? ["\\consists Merge_rests_engraver"] : []),
  ];
  // Singers' dynamics stand over the staff, clear of the words.
  const dynamics = score.dynamics?.length && (!part.played || staff === part.staves[0]);
  const lines = [
    `\\clef ${CLEFS[staff.clef]}`,
    "\\global",
    ...(staves.staffCount === 1 ? staves.onTop : []),
    ...music,
    ...(dynamics ? ["\\new Voice { \\dynamicUp \\dynamicMarks }"] : []),
  ];
  return [...context(`\\new Staff = "${id}"`, settings, lines), ...words];
}

function pianoLines(staves: Staves, score: Score, { hands, clefs }: Piano): string[] {
  const [right, left] = ["rightHand", "leftHand"].map((name, side) => {
    const layers = [name, ...(hands[side][1].length > 0 ? [`${name}Lower`] : [])].map((variable, layer) => {
      const fermata = side === 0 ? "^\\fermata" : "_\\fermata";
      staves.notes.push(block(`${variable} = \\relative`, layerLines(score, hands[side], layer, fermata)));
      staves.tracks.push({ variable, played: true });
      return voiceText(variable, [layer > 0 && "\\voiceTwo"]);
    });
    staves.staffCount++;
    return together("\\new Staff", [`\\clef ${CLEFS[clefs[side]]}`, "\\global", ...layers]);
  });
  const dynamics = score.dynamics?.length ? ["\\new Dynamics \\dynamicMarks"] : [];
  return context("\\new PianoStaff", nameSettings(staves, PIANO_NAME.full, PIANO_NAME.short), [
    ...right,
    ...dynamics,
    ...left,
  ]);
}

/** The staves that have notes, from the top down. */
export function stavesFor(score: Score, open: boolean, onTop: readonly string[]): Staves {
  const staves: Staves = {
    notes: [],
    verses: new Map(),
    tracks: [],
    names: [],
    contexts: [],
    onTop,
    staffCount: 0,
    verseCount: 0,
  };
  const used = voicesOf(score).filter((voice) => score.voices[voice].length > 0);
  const parts = writtenParts(choirOf(score), open).filter(({ voices }) =>
    voices.some((voice) => (used.length > 0 ? used.includes(voice) : voice === melodyOf(score))),
  );
  const linesOf = (part: WrittenPart): string[] => {
    const lines = part.staves.flatMap((staff) => staffLines(staves, score, staff, part, open));
    return part.played ? context("\\new PianoStaff", nameSettings(staves, part.name, part.abbreviation), lines) : lines;
  };
  const choir = bracketed(parts);
  for (const part of parts) {
    if (part === choir[0]) staves.contexts.push(...together("\\new ChoirStaff", choir.flatMap(linesOf)));
    else if (!choir.includes(part)) staves.contexts.push(...linesOf(part));
  }
  if (score.piano) staves.contexts.push(...pianoLines(staves, score, score.piano));
  return staves;
}
