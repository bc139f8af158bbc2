import { expect, test } from "vitest";
import { EXAMPLES } from "../../app/state/examples.ts";
import { readText } from "../../formats/text.ts";
import { harmonize } from "../../harmonize/harmonize.ts";
import { mapVoices } from "../../score/score.ts";
import { SONGS } from "../../testing/songs.ts";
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
