// tsx scripts/syllables/lines.ts FILE...: how lines are fitted, in files whose syllables name their line (A1 A2 … B1). See docs/editing.md.
import { readFileSync } from "node:fs";
import { musicInAbc, tunesIn } from "../../src/formats/abc/read.ts";
import { arrange } from "../../src/formats/reading/arrange.ts";
import { wordsVoice } from "../../src/score/lyrics.ts";
import { fitVerse, type Fit } from "../../src/words/fit.ts";
import { placesFor } from "../../src/words/places.ts";
import { splitVerse } from "../../src/words/split.ts";

const SYLLABLES_TOO_MANY = [1, 2, -3];
const totals = { tunes: 0, laid: 0, falseAlarms: 0, planted: 0, named: 0 };

/** The numbers of the lines that the pane would point out. Words left over count against the last. */
function pointedOut({ lines, spare, wordless }: Fit): number[] {
  const amiss = lines
    .filter((it) => it.crowded + it.wordless + it.held.length + it.slurred.length > 0)
    .map(({ line }) => line);
  return [...new Set([...amiss, ...(spare.length + wordless > 0 ? [lines.length] : [])])];
}

for (const file of process.argv.slice(2)) {
  const { score } = arrange(musicInAbc(tunesIn(readFileSync(file, "utf8"))[0]));
  const places = placesFor(score, wordsVoice(score), 1);
  const published = places.map(({ note }) => note.lyrics?.find(({ verse }) => verse === 1)?.text);
  const names = published.flatMap((text) => text?.[0] ?? []);
  const lengths = [...names.join("").matchAll(/(.)\1*/g)].map(([run]) => run.length);
  if (lengths.length < 2 || published.some((text) => text && !/^[A-Z]\d+$/.test(text))) continue;
  const fitted = (counts: readonly number[]): Fit =>
    fitVerse(splitVerse(counts.map((n) => "la ".repeat(n)).join("\n"), "en"), places);
  const fit = fitted(lengths);
  totals.tunes++;
  totals.laid += Number(published.every((text, i) => !text === !fit.tokens[i]));
  totals.falseAlarms += Number(fit.lines.some((it) => it.crowded + it.wordless > 0));
  for (const [line, length] of lengths.entries()) {
    for (const more of SYLLABLES_TOO_MANY.filter((own) => length + own > 0)) {
      totals.planted++;
      totals.named += Number(pointedOut(fitted(lengths.with(line, length + more))).includes(line + 1));
    }
  }
}
console.log(totals);
