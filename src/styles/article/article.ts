import { meetsFigures } from "../../analysis/figured-bass.ts";
import { harmoniesOf } from "../../analysis/harmony.ts";
import * as article from "../../rules/catalog/article-rules.ts";
import { ARTICLE_TABLE } from "../../rules/catalog/article-table.ts";
import { crossing } from "../../rules/catalog/crossing.ts";
import { foreignNote } from "../../rules/catalog/foreign-note.ts";
import { range } from "../../rules/catalog/range.ts";
import { unison } from "../../rules/catalog/unison.ts";
import { forbid } from "../../rules/ruling.ts";
import { keyLabel } from "../../theory/key.ts";
import type { FourPartStyle, PartCosts } from "../style.ts";

const NUMERALS = Object.keys(ARTICLE_TABLE);

const LEAST_MOTION: PartCosts = {
  chord: () => 0,
  hold: () => 0,
  progression: () => 0,
  nonChordTone: () => 0,
  motion: (_part, semitones) => Math.abs(semitones),
  melodyWeight: 0,
};

/** The model of "Composing Four-Part Harmony with Integer Programming" (2015). */
export const ARTICLE: FourPartStyle = {
  name: "Article",
  summary: "The 2015 integer program: major keys, a chord for every note, least motion. Few real tunes fit it.",
  maxLeap: 6,
  literal: true,
  pace: "note",
  relaxes: false,
  modulates: false,
  refuses: (key) =>
    key.mode === "major"
      ? null
      : `The Article style knows only major keys, and this is ${keyLabel(key)}. Use another style.`,
  vocabulary: ({ key: home, pinnedChord, pinnedFigures }) => {
    const key = pinnedChord?.key ?? home;
    const pinned = pinnedChord?.numeral === "Cad64" ? "I64" : pinnedChord?.numeral;
    return NUMERALS.filter((text) => pinned === undefined || text === pinned)
      .map((text) => harmoniesOf(text, key)[0])
      .filter((harmony) => !pinnedFigures || meetsFigures(harmony, pinnedFigures));
  },
  numerals: () => NUMERALS,
  rules: [
    foreignNote,
    range,
    crossing,
    unison,
    article.tabledDoubling,
    article.tabledProgression,
    article.leapLimit,
    article.risingSeventhDegree,
    article.repeatedPerfectInterval,
  ].map((rule) => forbid(rule)),
  costsFor: async () => LEAST_MOTION,
};
