import fc from "fast-check";
import { parseMidi } from "midi-file";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findProgram } from "../../../scripts/browser.js";
import { asPerformed } from "../../arranging/accompaniment/accompaniment.ts";
import { anyScore } from "../../testing/any-score.ts";
import { opened } from "../../testing/files.ts";
import { heardIn, tracksOf } from "../../testing/lilypond.ts";
import { readPartsong } from "../partsong/read.ts";
import { readText } from "../text.ts";
import { writeLilyPond } from "./write.ts";

const fixture = (name) => readPartsong(readFileSync(new URL(`../partsong/${name}`, import.meta.url)));
const abc = async (music) => (await opened(`X:1\nM:4/4\nL:1/4\nQ:1/4=100\nK:G\n${music}`)).score;
/** The body of a variable, on one line and without comments. */
const variable = (source, name) =>
  RegExp(`^${name} = [^{]*\\{\\n([^]*?)\\n\\}`, "m")
    .exec(source)[1]
    .replace(/ % \d+$/gm, "")
    .replace(/\s+/g, " ")
    .trim();

const HOSTILE = ['"} #(exit 3) {"', "\\include", "$x", "%{", "a~b", "__", "--", "x_y", "4", "Größe\\"];
function hostile() {
  const score = readText({ key: "C", soprano: HOSTILE.map(() => "G4:2").join(" ") });
  const soprano = score.voices.soprano.map((note, i) => ({
    ...note,
    lyrics: [{ verse: 1, text: HOSTILE[i], hyphen: false }],
  }));
  return {
    ...score,
    title: HOSTILE[0],
    composer: "#{ \\markup #}",
    bars: score.bars.with(1, { ...score.bars[1], section: "#$\\" }),
    voices: { ...score.voices, soprano },
    verses: [{ verse: 2, text: '} \\bold "no"\n%} #1' }],
  };
}

test("notes are relative, with tuplets, ties, slurs and fermatas", async () => {
  const source = writeLilyPond(await abc("D | (G3/2A/) (3Bcd | g2- g F | HG3 |]"));
  expect(variable(source, "soprano")).toBe("d'4 | g4.( a8) \\tuplet 3/2 { b4 c d } | g2~ g4 fs, | g2.\\fermata |");
  expect(variable(source, "global")).toContain("\\key g \\major \\time 4/4 \\partial 4 \\tempo 4 = 100 s4 s1*2");
});

test("words have hyphens and extenders, and skip the notes that a slur does not", async () => {
  const source = writeLilyPond(await abc("G (AB) c | d c B2 |]\nw: 1.~Sing-ing_ now_ to you\nw: 2.~Al-le-_lu-ia__"));
  expect(variable(source, "verseOne")).toBe('\\set stanza = "1." Sing -- ing __ now __ _ to you');
  expect(variable(source, "verseTwo")).toBe('\\set stanza = "2." Al -- le -- lu -- ia __ _ _');
});

test("repeats and endings are LilyPond's own, or bare signs where it has no such form", async () => {
  expect(variable(writeLilyPond(await abc("|: G4 |1 A4 :|2 B4 |]")), "soprano")).toBe(
    "\\repeat volta 2 { g'1 | \\alternative { \\volta 1 { a1 | } \\volta 2 { b1 | } } }",
  );
  const score = await abc("G4 | A4 :| B4 |]");
  const lone = { ...score, bars: score.bars.with(1, { ...score.bars[1], ending: [1] }) };
  expect(variable(writeLilyPond(lone), "global")).toContain("#'((volta #f) end-repeat)");
});

test("chords are real chords, named as they were written", async () => {
  const source = writeLilyPond(await abc('"GM7"G2 "F#m7b5/A"A2 | "Gmaj7"B2 "N.C."G2 |]'));
  expect(variable(source, "chordSpellings")).toBe('<c e g b>-\\markup "M7" <c ef gf bf>-\\markup "m7♭5"');
  expect(variable(source, "chordSymbols")).toBe(
    'g2:maj7 fs2:m7.5-/a | \\once \\override ChordName.text = "Gmaj7" g2:maj7 r2 |',
  );
});

test.skipIf(!findProgram("lilypond") || !findProgram("pdftotext"))(
  "LilyPond compiles it with no warning, plays the same notes, and prints users' text as it is (needs lilypond and poppler-utils)",
  async () => {
    const hymn = fixture("saved-by-version-1/hymn.partsong");
    const [random] = fc.sample(anyScore, { seed: 3, numRuns: 1 });
    const pieces = {
      hymn: [
        asPerformed({ ...hymn, accompaniment: { pattern: "broken", introduction: true }, capo: 2 }),
        { symbols: true, figures: true },
      ],
      // The fonts of a bare machine have no Korean or Chinese.
      form: [{ ...fixture("version-2.partsong"), title: "Förm" }, { open: true }],
      random: [JSON.parse(JSON.stringify(random).replace(/主|合唱 🎵/g, "x")), {}],
      hostile: [hostile(), {}],
    };
    const folder = mkdtempSync(join(tmpdir(), "partsong-"));
    const run = (program, ...args) => spawnSync(program, args, { cwd: folder, encoding: "utf8" });
    try {
      for (const [name, [score, options]] of Object.entries(pieces))
        writeFileSync(join(folder, `${name}.ly`), writeLilyPond(score, options));
      const { status, stderr } = run("lilypond", "--loglevel=WARNING", ...Object.keys(pieces));
      expect([status, stderr.trim()]).toEqual([0, ""]);
      for (const [name, [score]] of Object.entries(pieces))
        expect(heardIn(parseMidi(readFileSync(join(folder, `${name}.midi`)))), name).toEqual(tracksOf(score));
      expect(
        run("pdftotext", "-raw", "form.pdf", "-")
          .stdout.match(/Verse|To Coda|Fine|D\.S\./g)
          .sort(),
      ).toEqual(["D.S.", "Fine", "To Coda", "Verse"]);
      const printed = run("pdftotext", "-raw", "hostile.pdf", "-").stdout.replace(/\s/g, "");
      for (const text of [...HOSTILE, "#{ \\markup #}", "#$\\", '} \\bold "no"', "%} #1"])
        expect(printed).toContain(text.replace(/\s/g, ""));
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
);
