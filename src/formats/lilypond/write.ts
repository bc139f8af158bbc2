import type { Score } from "../../score/score.ts";
import { withWordsFor } from "../../score/underlay.ts";
import type { WriteOptions } from "../writing/options.ts";
import { marksByBar } from "./form.ts";
import { globalLines, signLines } from "./global.ts";
import { harmonyRows } from "./harmony.ts";
import { textVerses } from "./lyrics.ts";
import { block, quoted, quotedLines, together } from "./source.ts";
import { stavesFor, type Staves } from "./staves.ts";

/** The height of a staff in points, unless a system would then be taller than a page. */
const STAFF_SIZE = 18;
/** What a system may take of a Letter page, in points, and what its rows need, in heights of a staff. */
const HEIGHT = { page: 620, staff: 3, text: 0.8 };
/** Of a part's name at the usual size, in millimetres. */
const NAME = { letter: 2, margin: 3 };
const COLUMNS = { title: 50, composer: 90 };

function headerLines({ title, composer }: Score): string[] {
  const field = (name: keyof typeof COLUMNS, text: string, column: string): string[] => {
    const lines = text.trim() ? quotedLines(text, COLUMNS[name]) : [];
    return lines.length > 1 ? block(`${name} = \\markup ${column}`, lines) : lines.map((line) => `${name} = ${line}`);
  };
  return [
    ...field("title", title, "\\center-column"),
    ...field("composer", composer, "\\right-column"),
    "tagline = ##f",
  ];
}

function layoutLines({ names }: Staves): string[] {
  const room = (texts: readonly string[]): number =>
    NAME.margin + NAME.letter * Math.max(...texts.flatMap((text) => text.split("\n")).map(({ length }) => length));
  return [
    `indent = ${room(names.map(({ full }) => full))}\\mm`,
    `short-indent = ${room(names.map(({ short }) => short))}\\mm`,
    ...block("\\context", ["\\Staff", "\\numericTimeSignature"]),
    // Hyphens would otherwise drop out where syllables stand close.
    ...block("\\context", [
      "\\Lyrics",
      "\\override LyricHyphen.minimum-distance = #0.8",
      "\\override LyricSpace.minimum-distance = #0.8",
    ]),
  ];
}

function midiScore({ tracks }: Staves, hasDynamics: boolean): string[] {
  const staves = tracks.flatMap(({ variable, played }) => [
    `\\new Staff = ${quoted(variable)} \\with { midiInstrument = "${played ? "acoustic grand" : "choir aahs"}" }`,
    `  \\new Voice << \\global ${hasDynamics ? "\\dynamicMarks " : ""}\\${variable} >>`,
  ]);
  return [
    "% For MIDI: a track for each voice, with each \\repeat played out.",
    ...block("\\score", [...together("\\unfoldRepeats", staves), "\\midi { }"]),
  ];
}

/** The score as source for LilyPond 2.24, with a variable for each voice and verse. */
export function writeLilyPond(source: Score, options: WriteOptions = {}): string {
  const score = withWordsFor(source, !!options.open);
  const { dynamics = [] } = score;
  const signs = signLines(score);
  const staves = stavesFor(score, !!options.open, signs.length > 0 ? ["\\signs"] : []);
  const { above, below } = harmonyRows(score, options);
  const texts = staves.verseCount + 2 * (above.length + below.length);
  const size = Math.min(STAFF_SIZE, Math.floor(HEIGHT.page / (HEIGHT.staff * staves.staffCount + HEIGHT.text * texts)));
  const contexts = [...above.flatMap((row) => row.context), ...staves.contexts, ...below.flatMap((row) => row.context)];
  const dynamicLines = marksByBar(score, dynamics, ({ mark }, duration) => `s${duration}\\${mark}`);
  const paragraphs = [
    ['\\version "2.24.0"', '\\language "english"'],
    [`#(set-global-staff-size ${Math.max(size, 1)})`],
    block("\\header", headerLines(score)),
    block("\\paper", ["markup-system-spacing.padding = #2", "system-system-spacing.padding = #3"]),
    block("global =", globalLines(score)),
    ...(signs.length > 0 ? [block("signs =", signs)] : []),
    ...staves.notes,
    ...(dynamics.length > 0 ? [block("dynamicMarks =", dynamicLines)] : []),
    ...[...staves.verses].map(([text, name]) => block(`${name} = \\lyricmode`, text.split("\n"))),
    ...[...above, ...below].flatMap((row) => row.definitions),
    block("\\score", [...together("", contexts), ...block("\\layout", layoutLines(staves))]),
    ...textVerses(score),
    midiScore(staves, dynamics.length > 0),
  ];
  return `${paragraphs.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
