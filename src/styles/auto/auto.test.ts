import { expect, test } from "vitest";
import { EXAMPLES } from "../../app/state/examples.ts";
import { changeChoir } from "../../arranging/change-choir.ts";
import { readText } from "../../formats/text.ts";
import { harmonize } from "../../harmonize/harmonize.ts";
import { parseChoir } from "../../score/choirs.ts";
import { setVerse } from "../../score/lyrics.ts";
import { mapVoices } from "../../score/score.ts";
import { HYMNS, SONGS } from "../../testing/songs.ts";
import { styleIdOf } from "../tailor.ts";

const taken = (score, settings = {}) => styleIdOf(score, { style: "auto", ...settings });
const PSALM = EXAMPLES[0].make();
const NIGHT = SONGS["Silent Night"]();
const RAG = readText({
  key: "C",
  soprano: `r:.5 E4:.5 D#4:.5 E4 G4:.5 A4 | r:.5 C5:.5 B4:.5 Bb4:.5 A4:.5 E4:5.5 | r:.5 F4:.5 E4:.5 F4 A4:.5 B4 |
    r:.5 D5:.5 C#5:.5 C5:.5 B4:.5 F4:5.5 | r E4:.5 F4:.5 F#4:.5 G4:1.5 | G#4:.5 A4 B4:.5 D5:.5 C5:5.5`,
});

test("a hymn, a chorale, a carol and a rag each get their style", () => {
  const wordless = {
    ...PSALM,
    voices: mapVoices(PSALM, (voice) => PSALM.voices[voice].map((note) => ({ ...note, lyrics: undefined }))),
  };
  expect([PSALM, wordless, NIGHT, RAG].map((score) => taken(score))).toEqual(["hymn", "chorale", "folk", "song"]);
});

test("well-known songs get Folk, and hymn tunes get Hymn, with no words to go by", () => {
  const byTune = (make) => {
    const score = make();
    return taken({
      ...score,
      voices: mapVoices(score, (voice) => score.voices[voice].map((note) => ({ ...note, lyrics: undefined }))),
    });
  };
  // This carol stands in the hymnals too.
  const songs = Object.values(SONGS).filter((make) => make !== SONGS["God Rest You Merry"]);
  expect(new Set(songs.map(byTune))).toEqual(new Set(["folk"]));
  expect(Object.values(HYMNS).map(byTune)).toEqual(["hymn", "hymn"]);
});

test("words decide a tune that could be either", () => {
  const sungTo = (words) => taken(setVerse(SONGS["The First Noel"](), "soprano", 1, words).score);
  expect(sungTo("Praise to the Lord, who reigns in heav'n, and to His Son our thanks be giv'n")).toBe("hymn");
  expect(sungTo("The cat and the dog went down to the sea, and all of the fish came home to tea")).toBe("folk");
});

test("another choir keeps the style of a written setting, and of one that the solver made", async () => {
  const { score } = await harmonize(NIGHT, { style: "auto" });
  const written = {
    ...score,
    voices: mapVoices(score, (voice) => score.voices[voice].map((note) => ({ ...note, pinned: true }))),
  };
  const forSab = (piece) => taken(changeChoir(piece, parseChoir("SAB")).score);
  expect([taken(written), forSab(written), forSab(score)]).toEqual(["hymn", "hymn", "folk"]);
  const { score: trio } = await harmonize(score, { style: "auto", choir: "SAB" });
  const triads = ({ chords }) => chords.map(({ symbol }) => symbol.replace("7", ""));
  expect(triads(trio)).toEqual(triads(score));
});

test("a few notes, numerals or a second voice are an exercise", () => {
  const tune = "E4 D4 C4:2";
  const bass = NIGHT.voices.soprano.map((note) => ({ ...note, pitch: { ...note.pitch, octave: 2 } }));
  const pieces = [
    readText({ soprano: tune }),
    readText({ chords: "I IV V I" }),
    { ...NIGHT, voices: { ...NIGHT.voices, bass } },
  ];
  expect(pieces.map((score) => taken(score))).toEqual(["hymn", "hymn", "hymn"]);
});

test("a lead sheet goes by its symbols, and a texture asks for a style that has one", () => {
  const charts = ["| C | F | G7 | C |", "| C E7 | A7 Dm | Fm G7 | C |"];
  expect(charts.map((chords) => taken(readText({ chords })))).toEqual(["folk", "song"]);
  expect(taken(PSALM, { texture: "oo" })).toBe("folk");
});

test("the result names its style, which harmonizing does not change, and no other style's option is in the way", async () => {
  const result = await harmonize(NIGHT, { style: "auto", decoration: 3 });
  expect([result.style, taken(result.score)]).toEqual(["folk", "folk"]);
  expect((await harmonize(NIGHT)).style).toBe("hymn");
});
