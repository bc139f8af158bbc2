import { describe, expect, test } from "vitest";
import { chordOptions } from "../../advice/chord-options.ts";
import { harmoniesOf } from "../../analysis/harmony.ts";
import { readMusicXml } from "../../formats/musicxml/read.ts";
import { writeMusicXml } from "../../formats/musicxml/write.ts";
import { readText } from "../../formats/text.ts";
import { forChoir } from "../../harmonize/for-choir.ts";
import { harmonize } from "../../harmonize/harmonize.ts";
import { voicesOf } from "../../score/choir.ts";
import { CHOIR_IDS, CHOIRS } from "../../score/choirs.ts";
import { soundingNotes } from "../../score/notes.ts";
import { QUARTER, spanAt, startingIn } from "../../score/score.ts";
import { TEXTURES } from "../../score/settings.ts";
import { withWordsFor } from "../../score/underlay.ts";
import { audit } from "../../testing/audit.ts";
import { alternatives, errorsIn, set } from "../../testing/music.ts";
import { SONGS } from "../../testing/songs.ts";
import { C_MAJOR } from "../../theory/key.ts";

const LOWER = ["alto", "tenor", "bass"];
const SAINTS = SONGS["When the Saints"]();
const NIGHT = SONGS["Silent Night"]();
const onsets = (notes) => soundingNotes(notes).flatMap(({ start, pitch }) => (pitch ? start / QUARTER : []));
const symbols = ({ score }) => score.chords.map(({ symbol }) => symbol);
/** Roots and thirds in the key, whatever a thin choir leaves out. */
const triads = ({ score }) =>
  score.chords
    .map(({ numeral }) => harmoniesOf(numeral, C_MAJOR)[0].tones.slice(0, 2).join())
    .filter((triad, i, all) => triad !== all[i - 1]);
const symbolAt = ({ score }, quarters) => spanAt(score.chords, quarters * QUARTER).symbol;

describe("the lower voices", () => {
  // "Saints" is held from 3 to 7, and a rest follows on the downbeat.
  const lull = { start: 4 * QUARTER, length: 4 * QUARTER };

  test("with the words sing every syllable, and rest with the tune", async () => {
    const { score } = await set(SAINTS, { style: "folk", texture: "words" });
    for (const voice of LOWER) {
      expect(onsets(score.voices[voice])).toEqual(expect.arrayContaining(onsets(score.voices.soprano)));
      expect(startingIn(score.voices[voice], lull).map(({ pitch }) => pitch)).toEqual([null]);
    }
  });

  test("as a rule also move under a long note, and sing through its rest", async () => {
    const { score } = await set(SAINTS, { style: "folk" });
    const pitches = (voice) => new Set(startingIn(score.voices[voice], lull).map(({ pitch }) => pitch.letter));
    expect(Math.max(...LOWER.map((voice) => pitches(voice).size))).toBeGreaterThan(1);
    for (const voice of LOWER)
      expect(onsets(score.voices[voice])).toEqual(expect.arrayContaining(onsets(score.voices.soprano)));
  });

  test("on oo hold each chord, and have that vowel in place of the words", async () => {
    const { score } = await set(SAINTS, { style: "folk", texture: "oo" });
    const { voices } = withWordsFor(score, true);
    for (const voice of LOWER) {
      expect(onsets(score.voices[voice]).length).toBeLessThan(onsets(score.voices.soprano).length / 2);
      expect(voices[voice].flatMap(({ lyrics = [] }) => lyrics.map(({ text }) => text))).toEqual(["oo"]);
    }
    const opened = readMusicXml(Buffer.from(writeMusicXml(score))).asWritten;
    expect(errorsIn(opened)).toEqual([]);
    const again = await set(opened, { style: "folk", texture: "words" });
    expect(again.score.voices.bass.filter(({ lyrics }) => lyrics)).toEqual([]);
  });

  test("do not chase quick notes", async () => {
    const { score } = await set(SONGS["Londonderry Air"](), { style: "folk" });
    const moves = LOWER.flatMap((voice) =>
      soundingNotes(score.voices[voice]).filter(
        ({ pitch }, i, all) => i > 0 && pitch.letter !== all[i - 1].pitch.letter,
      ),
    );
    expect(moves.filter(({ start }) => start % QUARTER !== QUARTER / 2).length / moves.length).toBeLessThan(0.15);
  });

  test("have a texture only in Folk and Song", async () => {
    await expect(harmonize(SAINTS, { texture: "oo" })).rejects.toThrow("Textures belong to the Folk and Song styles.");
    await expect(harmonize(SAINTS, { style: "song", texture: "hum" })).rejects.toThrow('"hum" is not a texture');
  });
});

describe("a syncopation", () => {
  const soprano = "E4 G4 C5:1.5 A4:2.5 F4 A4:.5 G4:2.5 D4 F4:.5 E4:4.5";
  const chart = "| C | F | G7 | C |";

  test.each([undefined, chart])("takes its chord early, in every voice and every bar (chords: %s)", async (chords) => {
    const result = await set({ key: "C", soprano, chords }, { style: "song", texture: "words" });
    for (const voice of LOWER) {
      expect(onsets(result.score.voices[voice])).toEqual(expect.arrayContaining([3.5, 7.5, 11.5]));
      expect(onsets(result.score.voices[voice]).filter((time) => [4, 8, 12].includes(time))).toEqual([]);
    }
    expect(result.steps.find(({ time }) => time === 11.5).symbol).toBe("C");
    expect(errorsIn(result.score)).toEqual([]);
  });

  test.each([undefined, chart])("leaves voices on oo on the beat (chords: %s)", async (chords) => {
    const { score } = await set({ key: "C", soprano, chords }, { style: "song", texture: "oo" });
    expect(onsets(score.voices.bass)).toContain(12);
    expect(onsets(score.voices.bass).filter((time) => time % 1 !== 0)).toEqual([]);
  });
});

describe("a phrase that returns", () => {
  const twice = (result) => [12, 18].map((from) => [0, 1.5, 3, 4.5].map((time) => symbolAt(result, from + time)));

  test("follows a chord that is pinned at its other place", async () => {
    const chords = [{ start: 15 * QUARTER, length: 3 * QUARTER, numeral: "iii", symbol: "Dm", pinned: true }];
    expect(symbolAt(await set({ ...NIGHT, chords }, { style: "folk" }), 21)).toBe("Dm");
  });

  test("has other chords when that is asked for", async () => {
    const [first, second] = twice(await set(NIGHT, { style: "folk", repeatedPhrases: "different" }));
    expect(second).not.toEqual(first);
  });
});

test.each([
  ["D dorian", "D4 F4 G4 A4 | C5 B4 A4:2 | G4 A4 F4 D4 | E4 C4 E4 C4 | D4:4", /^(C|Am),Dm$/],
  ["G mixolydian", "G4 B4 D5 B4 | C5 A4 F4 A4 | G4 B4 D5 B4 | C5 A4 F4 A4 | G4:4", /^(F|Dm),G$/],
  ["Am", "A4 C5 E5 C5 | D5 B4 G#4 B4 | A4 C5 E5 C5 | B4 A4 G#4 B4 | A4:4", /^E7?,Am$/],
])("a tune in %s closes in its own mode", async (key, soprano, close) => {
  for (const style of ["folk", "song"])
    expect(`${symbols(await set({ key, soprano }, { style })).slice(-2)}`).toMatch(close);
});

test("the dominant of a half close waits for the barline", async () => {
  const soprano =
    "D4 | G4:2 B4:.5 G4:.5 | B4:2 A4 | G4:2 E4 | D4:2 D4 | G4:2 B4:.5 G4:.5 | B4:2 A4 | D5:5 B4 | D5:2 B4 | G4:2 D4 | E4:2 G4 | D4:2 D4 | G4:2 B4 | B4:2 A4 | G4:5";
  const { score } = await set({ key: "G", meter: "3/4", pickup: "1", soprano }, { style: "folk" });
  expect(spanAt(score.chords, 19 * QUARTER).start).not.toBe(18 * QUARTER);
});

test("a tune closes at its Fine, and not in its last bar", async () => {
  const tune = readText({
    key: "C",
    soprano: "C4 E4 G4 E4 | F4 A4 G4:2 | F4 E4 D4 D4 | C4:4 | E4 F4 G4 A4 | G4 E4 D4:2",
  });
  const bars = tune.bars.map((bar, i) => ({
    ...bar,
    ...(i === 3 && { fine: true }),
    ...(i === 5 && { jump: "D.C." }),
  }));
  const result = await set({ ...tune, bars }, { style: "folk" });
  expect(`${[11, 12, 23].map((time) => symbolAt(result, time))}`).toMatch(/^G7?,C,G7?$/);
});

test("a last ending of one note is reached from the dominant before the first ending", async () => {
  const tune = readText({ key: "C", soprano: "C4 E4 G4 E4 | F4 A4 G4:2 | F4 E4 D4 D4 | C4:4 | C4:4" });
  const form = [{}, {}, {}, { ending: [1], repeatTimes: 2 }, { ending: [2] }];
  const result = await set({ ...tune, bars: tune.bars.map((bar, i) => ({ ...bar, ...form[i] })) }, { style: "song" });
  expect(`${[11, 12, 16].map((time) => symbolAt(result, time))}`).toMatch(/^G7?,C,C$/);
});

test.each(CHOIR_IDS.map((choir, i) => [choir, TEXTURES[i % TEXTURES.length], i % 2 ? "folk" : "song"]))(
  "%s sings the chart without a fault (%s, %s)",
  async (choir, texture, style) => {
    const result = await set(SAINTS, { style, texture, choir, transpose: "auto" });
    expect([result.status, errorsIn(result.score)]).toEqual(["optimal", []]);
    expect(audit(result.score).filter((fault) => /consecutives|crossing|range/.test(fault))).toEqual([]);
    // A unison has nobody to sing through its rests.
    expect(triads(result)).toEqual(
      triads(await set(SAINTS, { style, texture: choir === "unison" ? "words" : texture })),
    );
    expect(symbols(result).join()).not.toContain("/");
  },
);

test("a finished song goes to another choir with its chords, and stays under auto", async () => {
  const { score } = await set({ ...NIGHT, settings: { style: "auto" } }, { style: undefined });
  const moved = await forChoir(score, CHOIRS.SAB);
  expect([voicesOf(moved.score).length, triads(moved), moved.score.settings]).toEqual([
    3,
    triads({ score }),
    { style: "auto" },
  ]);
});

test("a course's chords, a pinned voice and a tune that is only begun are all respected", async () => {
  expect(new Set(symbols(await set(NIGHT, { style: "song", chords: ["I", "V", "vi"] })))).toEqual(
    new Set(["Bb", "F", "Gm"]),
  );
  const duet = await set(
    { key: "C", soprano: "E4 E4 E4 E4 F4 F4 D4 D4 C4:4", bass: "C3:2 A2:2 D3:2 G2:2 C3:4" },
    { style: "folk" },
  );
  expect(symbols(duet).join(" ")).toMatch(/^C Am Dm G7? C$/);
  const begun = await set({ key: "C", soprano: "E4 D4 C4 D4 * * * * * * *:2" }, { style: "folk" });
  expect(audit(begun.score)).toEqual([]);
});

test("the advice offers other chords and other settings", async () => {
  const options = await chordOptions({ ...NIGHT, settings: { style: "folk" } }, 12 * QUARTER, ["vi", "IV", "ii"]);
  expect(options[0]).toMatchObject({ numeral: "IV", verdict: "fits" });
  const [first, second] = await alternatives(SONGS["Happy Birthday"](), 2, { style: "song" });
  expect([second.status, errorsIn(second.score)]).toEqual(["optimal", []]);
  expect(symbols(second)).not.toEqual(symbols(first));
});
