import { capoRow } from "../../score/capo.ts";
import type { Score } from "../../score/score.ts";
import { numeralParts, parseNumeral } from "../../theory/numeral.ts";
import { symbolIn, symbolLabel, intervalOf, type Degree } from "../../theory/symbol.ts";
import { labelsOf, type WrittenLabel } from "../writing/labels.ts";
import type { WriteOptions } from "../writing/options.ts";
import { marksByBar } from "./form.ts";
import { syllableText } from "./lyrics.ts";
import { toneText } from "./notation.ts";
import { block, quoted } from "./source.ts";

/** A row of labels: what defines it, and the context that prints it. */
export interface Row {
  readonly definitions: readonly (readonly string[])[];
  readonly context: readonly string[];
}

/** LilyPond's short names for the steps that it stacks. */
const MODIFIERS: Readonly<Record<string, string | undefined>> = {
  "1.3.5": "",
  "1.3-.5": ":m",
  "1.3-.5-": ":dim",
  "1.3.5+": ":aug",
  "1.2.5": ":sus2",
  "1.4.5": ":sus4",
  "1.3.5.6": ":6",
  "1.3-.5.6": ":m6",
  "1.3.5.7": ":7",
  "1.3-.5.7": ":m7",
  "1.3.5.7+": ":maj7",
  "1.3-.5-.7": ":m7.5-",
  "1.3-.5-.7-": ":dim7",
  "1.4.5.7": ":7sus4",
  "1.3.5.7.9": ":9",
  "1.3-.5.7.9": ":m9",
  "1.3.5.7+.9": ":maj9",
};

/** From the root up. A chord in LilyPond has each step once, so of ♭9 and ♯9 one is left to the name. */
function stepsOf(degrees: readonly Degree[]): Degree[] {
  const byNumber = new Map([...degrees, { number: 1, alter: 0 }].map((degree) => [degree.number, degree]));
  return [...byNumber.values()].sort((a, b) => a.number - b.number);
}

/** A plain 7 is the minor seventh. */
function stepText({ number, alter }: Degree): string {
  return number + (["-", "", "+"][alter + (number === 7 ? 2 : 1)] ?? "");
}

/** Real chords, which can be transposed, with a table that has LilyPond name them as the piece does. */
function symbolRowOf(score: Score, labels: readonly WrittenLabel[]): Row {
  const names = new Map([["1.3.5", { suffix: "", entry: "" }]]);
  const lines = marksByBar(score, labels, ({ text }, duration) => {
    const symbol = symbolIn(text);
    if (!symbol) return `r${duration}`;
    const { root, suffix, bass, optional } = symbol;
    const steps = stepsOf(symbol.degrees);
    const kind = steps.map(stepText).join(".");
    if (!names.has(kind)) {
      const notes = steps.map((step) => toneText(intervalOf(step)) + (step.number > 7 ? "'" : ""));
      names.set(kind, { suffix, entry: `<${notes.join(" ")}>-\\markup ${quoted(symbolLabel(suffix))}` });
    }
    const chord =
      toneText(root) + duration + (MODIFIERS[kind] ?? `:${kind}`) + (bass === null ? "" : `/${toneText(bass)}`);
    const named = names.get(kind)?.suffix === suffix && !optional;
    return named ? chord : `\\once \\override ChordName.text = ${quoted(symbolLabel(text))} ${chord}`;
  });
  const entries = [...names.values()].map(({ entry }) => entry).filter(Boolean);
  const music = block("chordSymbols = \\chordmode", lines);
  if (entries.length === 0) return { definitions: [music], context: ["\\new ChordNames \\chordSymbols"] };
  const naming = ["chordNameExceptions = #(sequential-music-to-chord-exceptions chordSpellings #t)"];
  return {
    definitions: [block("chordSpellings =", entries), music],
    context: ["\\new ChordNames \\with {", `  ${naming}`, "} \\chordSymbols"],
  };
}

function capoRowOf(score: Score): Row[] {
  const shapes = capoRow(score);
  if (shapes.length === 0) return [];
  const lines = marksByBar(score, shapes, ({ text }, duration) => quoted(text) + duration, "\\skip ");
  const context = [
    "\\new Lyrics \\with {",
    "  \\override VerticalAxisGroup.staff-affinity = #DOWN",
    "  \\override LyricText.font-family = #'sans",
    "  \\override LyricText.font-size = #0",
    "  \\override LyricText.self-alignment-X = #LEFT",
    "} \\capoShapes",
  ];
  return [{ definitions: [block("capoShapes = \\lyricmode", lines)], context }];
}

const FIGURED = [
  "% A numeral with its figures stacked, and what follows them.",
  "#(define-markup-command (rn layout props numeral figures rest) (markup? string? markup?)",
  "   (interpret-markup layout props",
  "     #{ \\markup \\concat {",
  "          #numeral \\hspace #0.1",
  "          \\raise #0.9 \\fontsize #-4 \\override #'(baseline-skip . 1.3)",
  "          \\column #(map string (string->list figures))",
  "          #rest",
  "        } #}))",
];

function numeralRowOf(score: Score, labels: readonly WrittenLabel[]): Row {
  const textOf = ({ text, prefix }: WrittenLabel, duration: string): string => {
    const { head, figures, applied } = numeralParts(parseNumeral(text));
    const name = figures
      ? `\\markup \\rn ${[head, figures, applied].map(quoted).join(" ")} `
      : syllableText(head + applied);
    return (prefix ? `\\set stanza = ${quoted(prefix)} ` : "") + name + duration;
  };
  return {
    definitions: [FIGURED, block("numerals = \\lyricmode", marksByBar(score, labels, textOf, "\\skip "))],
    context: [
      "\\new Lyrics \\with {",
      "  \\override LyricSpace.minimum-distance = #1",
      "  \\override StanzaNumber.extra-spacing-width = #'(-1 . 0)",
      "  \\override VerticalAxisGroup.nonstaff-relatedstaff-spacing.padding = #1",
      "} \\numerals",
    ],
  };
}

const FIGURE_SIGNS: Readonly<Record<string, string>> = { "": "", "#": "+", b: "-", n: "!" };

function figureRowOf(score: Score, labels: readonly WrittenLabel[]): Row {
  const figure = (text: string): string => (/\d/.exec(text)?.[0] ?? "_") + FIGURE_SIGNS[text.replace(/\d/, "")];
  const lines = marksByBar(
    score,
    labels,
    ({ text }, duration) => `<${text.split(" ").map(figure).join(" ")}>${duration}`,
  );
  return { definitions: [block("bassFigures = \\figuremode", lines)], context: ["\\new FiguredBass \\bassFigures"] };
}

/** The rows over the staves and under them, from the top down. */
export function harmonyRows(score: Score, options: WriteOptions): { above: Row[]; below: Row[] } {
  const labels = labelsOf(score, options);
  const row = (kind: WrittenLabel["kind"], rowOf: (score: Score, own: readonly WrittenLabel[]) => Row): Row[] => {
    const own = labels.filter((label) => label.kind === kind);
    return own.length > 0 ? [rowOf(score, own)] : [];
  };
  const symbols = row("symbol", symbolRowOf);
  return {
    above: symbols.length > 0 ? [...capoRowOf(score), ...symbols] : [],
    below: [...row("figures", figureRowOf), ...row("numeral", numeralRowOf)],
  };
}
