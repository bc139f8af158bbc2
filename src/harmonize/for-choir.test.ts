import { describe, expect, test } from "vitest";
import { check } from "../advice/check.ts";
import { harmoniesOf } from "../analysis/harmony.ts";
import { readText } from "../formats/text.ts";
import { deleteBars } from "../score/bar-structure.ts";
import { melodyOf, SATB } from "../score/choir.ts";
import { CHOIRS } from "../score/choirs.ts";
import { keysForChoir } from "../score/key-fit.ts";
import { setVerse, verseText } from "../score/lyrics.ts";
import { pinsOnly } from "../score/note-edits.ts";
import { QUARTER } from "../score/score.ts";
import { bySemitones, transpose } from "../score/transpose.ts";
import { audit } from "../testing/audit.ts";
import { errorsIn, set } from "../testing/music.ts";
import { ODE, PUBLISHED } from "../testing/tunes.ts";
import { typed } from "../testing/typed.ts";
import { C_MAJOR, parseKey } from "../theory/key.ts";
import { forChoir } from "./for-choir.ts";
import { harmonize } from "./harmonize.ts";

const WORDS = "O God our help in a-ges past, our hope for years to come";
const published = () => setVerse(readText(PUBLISHED), "soprano", 1, WORDS).score;
const rootsOf = (score) =>
  check(score).chords.flatMap(({ key, chord, length }) =>
    Array(length).fill(harmoniesOf(chord, parseKey(key))[0].root),
  );

describe("a change of choir", () => {
  test.each(["SAB", "SSA", "SA", "TTBB", "keyboard"])(
    "to %s keeps the melody, the words and the composer's chords",
    async (choir) => {
      const { score } = await set(published(), { style: "hymn", choir });
      const melody = melodyOf(score);
      expect(typed(score, melody).replace(/\d/g, "")).toBe(PUBLISHED.soprano.replace(/\d/g, ""));
      expect(verseText(score, melody, 1)).toBe(WORDS);
      expect(rootsOf(score)).toEqual(rootsOf(published()));
      expect([audit(score), errorsIn(score)]).toEqual([[], []]);
    },
  );

  test("without the composer's voices, the chords are the style's own", async () => {
    const { score } = await set(pinsOnly(published(), ["soprano"]), { style: "hymn", choir: "SAB" });
    expect(score.keptChords).toBeUndefined();
    expect(rootsOf(score)).not.toEqual(rootsOf(published()));
  });

  test("by way of a duet, the chords come back as they were", async () => {
    const duet = await forChoir(published(), CHOIRS.SA);
    expect(rootsOf((await forChoir(duet.score, SATB)).score)).toEqual(rootsOf(published()));
  });

  test("the kept chords move with their bars and their key", async () => {
    const { score } = await forChoir(published(), CHOIRS.SAB);
    const moved = deleteBars(transpose(score, bySemitones(C_MAJOR, 2)), { start: 0, length: 8 * QUARTER });
    expect(rootsOf((await set(moved, { style: "hymn" })).score)).toEqual(
      rootsOf(published())
        .slice(8)
        .map((root) => root + 2),
    );
  });

  test("a verse that stands under another voice goes with the tune", async () => {
    const { score } = await forChoir(setVerse(published(), "tenor", 2, "Un-der the sha-dow").score, CHOIRS.SA);
    expect(verseText(score, "soprano", 2)).toBe("Un-der the sha-dow");
  });

  test("an unfinished piece is only moved, and says which notes had no place", async () => {
    const { score, solved, notices } = await forChoir(
      readText({ key: "C", soprano: "E4 D4 C4", tenor: "G3", bass: "C3 G3 C3" }),
      CHOIRS.SAB,
    );
    expect([solved, typed(score, "baritone"), score.voices.bass, score.voices.alto]).toEqual([
      null,
      "C3 G3 C3",
      [],
      [],
    ]);
    expect(notices).toEqual(["The tenor's notes were left out, since SAB has no voice free for them."]);
  });

  test("naming the choir that a piece has changes nothing", async () => {
    const plain = await set(ODE, { style: "hymn" });
    expect((await set(ODE, { style: "hymn", choir: "SATB", melody: "soprano" })).score).toStrictEqual(plain.score);
  });
});

describe("the key", () => {
  const firstNote = async (transpose, options = {}) => {
    const { score } = await set({ key: "G", soprano: "B4 A4 G4:2" }, { transpose, ...options });
    return typed(score, melodyOf(score)).split(" ")[0];
  };

  test("is named, or counted in semitones", async () => {
    expect([await firstNote("Eb"), await firstNote(-2), await firstNote("+1"), await firstNote("G")]).toEqual([
      "G4",
      "A4",
      "C5",
      "B4",
    ]);
    expect(await firstNote("F", { choir: "TB" })).toBe("A3");
    await expect(firstNote("Em")).rejects.toThrow("cannot take it to E minor");
    await expect(firstNote("up")).rejects.toThrow('Cannot transpose to "up"');
  });

  test("leaves room for the voices under the melody, and is then the best already", () => {
    const lowest = (choir) => keysForChoir(readText({ ...ODE, choir }))[0].semitones;
    expect(lowest("SSAA")).toBeGreaterThan(lowest("unison"));
    const score = readText({ ...ODE, choir: "SSAA" });
    expect(keysForChoir(transpose(score, keysForChoir(score)[0]))[0].semitones).toBe(0);
  });

  test("puts a tenor's melody in the octave that leaves the basses room, though a note is then too high", async () => {
    const soprano = `${"D4 C4 Bb3 C4 ".repeat(5)}F4 G4 F4 Bb3`;
    const { score } = await set({ key: "Bb", soprano }, { style: "hymn", choir: "TTBB", melody: "tenor2" });
    expect(typed(score, "tenor2")).toBe(soprano);
  });

  test("is suggested when the melody leaves its range", async () => {
    const { notices } = await set({ key: "C", soprano: "G5 A5 G5 E5 C5:2" });
    expect(notices).toEqual([
      expect.stringMatching(/^1 note of the melody lies outside the range of the soprano, C4 to G5. In .* it fits.$/),
    ]);
  });
});

test.each([
  [{ choir: "SSA", melody: "tenor" }, "SSA has no tenor. Its voices are soprano, soprano2, alto."],
  [{ choir: "SSA", ranges: { bass: ["E2", "C4"] } }, "SSA has no bass"],
  [{ descant: true, melody: "descant" }, "A descant is sung over the melody"],
  [{ choir: "a=C5-D5,b=C4-D4,c=C3-D3" }, "The ranges cannot hold a chord: a C5 to D5, b C4 to D4, c C3 to D3."],
  [{ choir: "SAB", ranges: { baritone: ["A5", "C6"] } }, "A lower voice lies wholly above a higher one."],
  [{ choir: "Juniors=E4-B4,alto" }, "The melody is wider than the range of the Juniors: it spans 12 semitones"],
  [{ choir: "SAB", style: "article" }, "The Article style is a model of four sung voices."],
])("%j is refused with its cause", async (options, message) => {
  await expect(harmonize(readText(ODE), options)).rejects.toThrow(message);
});

test("a narrow range alone still gives a setting, as it always has, with a notice", async () => {
  const result = await harmonize(readText(ODE), { ranges: { soprano: ["E4", "B4"] } });
  expect(result).toMatchObject({
    status: "optimal",
    notices: [expect.stringContaining("wider than the range of the soprano")],
  });
});
