import { describe, expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { opened } from "../testing/files.ts";
import { attributes, musicXml, notes } from "../testing/musicxml.ts";
import { keyName } from "../theory/key.ts";
import { findKey } from "./find-key.ts";
import { QUARTER } from "./score.ts";
import { scoreLength } from "./timeline.ts";

const keyOf = (score) => keyName(score.bars.at(-1).key);

const NOEL =
  "D4:1.5 E4:.5 F#4:.5 G4:.5 A4:2 B4:.5 C#5:.5 D5 C#5 B4 A4:2 B4:.5 C#5:.5 D5 C#5 B4 A4 B4 C#5 D5 A4 G4 F#4:2";
const NOEL_REFRAIN = "D4:1.5 E4:.5 F#4:.5 G4:.5 A4:2 D5:.5 C#5:.5 B4:2 B4 A4:3 D5 C#5 B4 A4 B4 C#5 D5 A4 G4 F#4:2";
const VENI = "E4 G4 B4 B4 B4 A4 C5 B4 A4 G4:3 A4 B4 G4 E4 G4 A4 F#4 E4 D4 E4:3";
const JOY = "E4 E4 F4 G4 G4 F4 E4 D4 C4 C4 D4 E4 E4:1.5 D4:.5 D4:2 E4 E4 F4 G4 G4 F4 E4 D4 C4 C4 D4 E4";

describe("a typed tune", () => {
  test.each([
    [
      "The First Noel, which ends on its third",
      "D",
      {
        meter: "3/4",
        pickup: "1",
        soprano: [NOEL, NOEL, NOEL_REFRAIN].map((line) => `F#4:.5 E4:.5 ${line}`).join(" "),
      },
    ],
    ["its first strain alone", "D", { meter: "3/4", pickup: "1", soprano: `F#4:.5 E4:.5 ${NOEL}` }],
    ["a major tune that ends on its third", "C", { soprano: `${JOY} G4:1.5 F4:.5 E4:2` }],
    ["a major tune that ends on its fifth", "C", { soprano: `${JOY} F4 A4 G4:2` }],
    ["Veni Emmanuel", "Em", { pickup: "1", soprano: VENI }],
    ["the same without its pickup", "Em", { soprano: VENI }],
    [
      "Drunken Sailor",
      "D dorian",
      { soprano: "A4 A4 A4 A4 A4 D4 F4 A4 G4 G4 G4 G4 G4 C4 E4 G4 A4 A4 A4 A4 A4 B4 C5 D5 C5 A4 G4 E4 D4:2 D4:2" },
    ],
    [
      "Aus tiefer Not",
      "E phrygian",
      {
        soprano:
          "B4:2 E4 B4 C5 B4 G4 A4 B4:2 r B4 C5 D5 C5 A4 G4 F4 E4:2 r A4 G4 C5 B4 A4 D5 C5 B4 A4:2 r " +
          "C5 B4 C5 D5 G4 B4 A4 G4:2 r G4 C5 B4 A4 E4 G4 F4 E4:2",
      },
    ],
    [
      "Old Joe Clark",
      "A mixolydian",
      {
        soprano:
          "E5 F#5 G5 F#5 E5 D5 C#5:2 E5 F#5 G5 F#5 E5:4 E5 F#5 G5 F#5 E5 D5 C#5:2 A4 C#5 B4 G4 A4:4 " +
          "A4:2 A4:2 E5 D5 C#5:2 A4:2 A4:2 G4:4 A4:2 A4:2 E5 D5 C#5:2 A4 C#5 B4 G4 A4:4",
      },
    ],
  ])("%s is in %s", (_, key, typed) => {
    expect(keyOf(readText(typed))).toBe(key);
  });
});

describe("chord symbols", () => {
  const under = (soprano, chart) => {
    const score = readText({ soprano, key: "C" });
    const symbols = chart.split(" ").map((text, i) => ({ start: 2 * i * QUARTER, text }));
    return keyName(findKey(score, { start: 0, length: scoreLength(score) }, 0, symbols));
  };

  test.each([
    ["G C D7 G", "G"],
    ["C G Am F", "C"],
    ["Am Dm E7 Am", "Am"],
    ["Dm7 G7 Cmaj7", "C"],
    ["F Bb F C7", "F"],
    ["E A B7 N.C. E", "E"],
  ])("%s alone is in %s", (chart, key) => {
    expect(under("*:10", chart)).toBe(key);
  });

  test("they settle a tune that could be in either of two keys", () => {
    const tune = "E4:2 G4:2 A4:2 G4:2 E4:4";
    expect([under(tune, "C C F G C"), under(tune, "Em Em Am Em Em")]).toEqual(["C", "Em"]);
  });

  test("a file's symbols are heard before they are pinned", async () => {
    const chord = (root) => `<harmony><root><root-step>${root}</root-step></root><kind>major</kind></harmony>`;
    const bars = [
      attributes() + chord("C") + notes("E4 G4", 2),
      chord("F") + notes("A4", 2) + chord("G") + notes("G4", 2),
      chord("C") + notes("E4", 4),
    ];
    expect(keyOf((await opened(musicXml({ Voice: bars }))).score)).toBe("C");
  });
});

describe("a stated major", () => {
  const abc = (key, meter, tune) => opened(`X:1\nM:${meter}\nL:1/4\nK:${key}\n${tune}|]`);

  test("gives way to a whole tune that is plainly in another key, with a notice", async () => {
    const { score, notices } = await abc("C", "4/4", "GGAB|GBAD|GGAB|G2^F2|GGAB|cBAG|^FDE^F|G2G2");
    expect([keyOf(score), notices]).toEqual([
      "G",
      ["The file says C major, but the tune is in G major, and was read so."],
    ]);
  });

  test("gives way to Scarborough Fair, which has no leading tone", async () => {
    const tune = "D2D|A2A|E>FE|D3|zAc|d2c|A=BG|A3|z2d|d2d|c2A|AGF|EC2|D2A|G2F|EDC|D3";
    expect(keyOf((await abc("F", "3/4", tune)).score)).toBe("D dorian");
  });

  test("stands over a tune that ends on its fifth, and over a short exercise", async () => {
    expect(keyOf((await abc("C", "4/4", "CEGG|AAG2|FFEE|DDC2|EGcc|BAG2|EGA^F|G4")).score)).toBe("C");
    expect(keyOf((await abc("C", "4/4", "GBAG|A^FG2")).score)).toBe("C");
  });
});
