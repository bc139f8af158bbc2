import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { audit } from "../../../scripts/accompaniment/audit.ts";
import { perform } from "../../audio/performance.ts";
import { readText } from "../../formats/text.ts";
import { harmonize } from "../../harmonize/harmonize.ts";
import { withAccompaniment } from "../../score/accompaniment-options.ts";
import { CHOIR_IDS, CHOIRS } from "../../score/choirs.ts";
import { setVerse } from "../../score/lyrics.ts";
import { withoutPiano } from "../../score/piano.ts";
import { jumpLabel, playedBars } from "../../score/repeats.ts";
import { endOf, PATTERNS, QUARTER, startingIn } from "../../score/score.ts";
import { withSigns } from "../../score/signs.ts";
import { timeline } from "../../score/timeline.ts";
import { anyScore } from "../../testing/any-score.ts";
import { pieceFor } from "../../testing/piece-for.ts";
import { SONGS } from "../../testing/songs.ts";
import { PUBLISHED, randomTunes, ST_ANNE } from "../../testing/tunes.ts";
import { midiOf, parsePitch, pitchName } from "../../theory/pitch.ts";
import { asPerformed } from "./accompaniment.ts";

const played = (score, pattern, introduction = false) =>
  asPerformed({ ...(score.bars ? score : readText({ key: "C", ...score })), accompaniment: { pattern, introduction } });

const strikesIn = (score, hand, bar) => startingIn(score.piano.hands[hand][0], timeline(score).at(bar));

/** A hand's bar as "r:1 C4+E4:2~", with lengths in quarter notes. */
const text = (score, hand, bar) =>
  strikesIn(score, hand, bar)
    .map(
      ({ pitches, length, tie }) => `${pitches.map(pitchName).join("+") || "r"}:${length / QUARTER}${tie ? "~" : ""}`,
    )
    .join(" ");

/** The same as "-1 2 2": how long each chord is, and each rest. */
const rhythm = (score, hand, bar) =>
  strikesIn(score, hand, bar)
    .map(({ pitches, length }) => `${pitches.length > 0 ? "" : "-"}${length / QUARTER}`)
    .join(" ");

const letters = ({ pitches }) => [...new Set(pitches.map((pitch) => pitchName(pitch).slice(0, -1)))].sort().join("");

/** Three bars of one chord under a held G, and a last one. */
function inMeter(meter, quarters, tempo = 88) {
  const soprano = Array(4).fill(`G4:${quarters}`).join(" ");
  const score = readText({ key: "C", meter, soprano });
  return {
    ...score,
    tempo,
    chords: [{ start: 0, length: 4 * quarters * QUARTER, numeral: "I", symbol: "C", pinned: true }],
  };
}

/** A tune with symbols, each given with its length in quarter notes. */
function sheet(soprano, symbols, meter = "4/4") {
  let start = 0;
  const chords = symbols.split(" ").map((item) => {
    const [symbol, quarters] = item.split(":");
    const length = quarters * QUARTER;
    return { start: (start += length) - length, length, numeral: "", symbol, pinned: true };
  });
  return { ...readText({ key: "C", meter, soprano }), chords };
}

function expectPlayable(score) {
  const { overAnOctave, crossed } = audit(score);
  expect({ overAnOctave, crossed }).toEqual({ overAnOctave: [], crossed: [] });
  for (const [first, second] of score.piano.hands) {
    for (const bar of timeline(score)) {
      const filled = (layer) => startingIn(layer, bar).reduce((sum, { length }) => sum + length, 0);
      expect(filled(first)).toBe(bar.length);
      expect([0, bar.length]).toContain(filled(second));
    }
    for (const layer of [first, second]) {
      layer.forEach((strike, i) => {
        if (strike.tie) expect(layer[i + 1]).toMatchObject({ start: endOf(strike), pitches: strike.pitches });
      });
    }
  }
}

describe("any accompaniment", () => {
  test("can be played, whatever the notes, and leaves the piece as it was", () =>
    fc.assert(
      fc.property(anyScore, fc.constantFrom(...PATTERNS), (piece, pattern) => {
        const score = played(piece, pattern, true);
        expectPlayable(score);
        expect(withoutPiano(score)).toEqual({ ...piece, accompaniment: score.accompaniment });
      }),
      { seed: 17, numRuns: 60 },
    ));

  test(
    "of a setting for any choir keeps to its chords and its bass, moves little, and never clashes",
    () =>
      fc.assert(
        fc.asyncProperty(
          randomTunes,
          fc.constantFrom(...CHOIR_IDS),
          fc.constantFrom("hymn", "folk"),
          async (tune, choir, style) => {
            const result = await harmonize(readText(tune), { choir, style });
            fc.pre(result.status !== "infeasible");
            for (const pattern of PATTERNS) {
              const score = played(result.score, pattern, true);
              expectPlayable(score);
              const { foreign, clashes, onTheBass, onsets } = audit(score);
              expect({ pattern, foreign, clashes }).toEqual({ pattern, foreign: [], clashes: [] });
              expect(onTheBass).not.toContain(false);
              expect(onsets).toBeGreaterThan(3);
            }
            const [right, left] = audit(played(result.score, "chords")).moves;
            expect(right.reduce((sum, move) => sum + move, 0) / right.length).toBeLessThan(4);
            expect(Math.max(...left)).toBeLessThanOrEqual(12);
          },
        ),
        { seed: 17, numRuns: 20 },
      ),
    60_000,
  );

  test("would be found out if it had faults", () => {
    const hand = (names) => [[{ start: 0, length: 4 * QUARTER, pitches: names.map(parsePitch) }], []];
    const piano = { hands: [hand(["E4", "A4"]), hand(["C3", "G4"])] };
    const faults = { overAnOctave: [0], crossed: [0], foreign: [0], clashes: [0] };
    expect(audit({ ...sheet("F4:4", "C:4"), piano })).toMatchObject(faults);
  });

  test("is none unless it is asked for", () => {
    const score = readText(PUBLISHED);
    expect(asPerformed(score)).toBe(score);
  });

  test("of an empty piece is rests", () => {
    const empty = { ...readText(PUBLISHED), voices: { soprano: [], alto: [], tenor: [], bass: [] } };
    for (const pattern of PATTERNS) expect(text(played(empty, pattern, true), 0, 0)).toBe("r:4");
  });
});

describe("the meter", () => {
  test.each([
    ["2/4", 2, "-0.5 0.5 -0.5 0.5", "0.5 -0.5 0.5 -0.5"],
    ["3/4", 3, "-1 1 1", "3"],
    ["4/4", 4, "-1 1 -1 1", "1 -1 1 -1"],
    ["2/2", 4, "-1 1 -1 1", "1 -1 1 -1"],
    ["3/2", 6, "-2 2 2", "6"],
    ["6/8", 3, "-0.5 0.5 0.5 -0.5 0.5 0.5", "1.5 1.5"],
    ["9/8", 4.5, "-0.5 0.5 0.5 -0.5 0.5 0.5 -0.5 0.5 0.5", "1.5 1.5 1.5"],
    ["5/4", 5, "-1 1 1 -1 1", "3 1 -1"],
    ["7/8", 3.5, "-0.5 0.5 -0.5 0.5 -0.5 0.5 0.5", "0.5 -0.5 0.5 -0.5 1.5"],
  ])("%s has its own bass and chords", (meter, quarters, right, left) => {
    const score = played(inMeter(meter, quarters), "bass-and-chords");
    expect([rhythm(score, 0, 0), rhythm(score, 1, 0)]).toEqual([right, left]);
  });

  test.each([
    ["3/4", 3, 6, "3"],
    ["4/4", 4, 8, "2 2"],
    ["6/8", 3, 6, "3"],
    ["9/8", 4.5, 9, "1.5 1.5 1.5"],
    ["12/8", 6, 12, "3 3"],
  ])("%s has its own broken chord", (meter, quarters, eighths, left) => {
    const score = played(inMeter(meter, quarters), "broken");
    expect([rhythm(score, 0, 0), rhythm(score, 1, 0)]).toEqual([Array(eighths).fill(0.5).join(" "), left]);
    const heights = strikesIn(score, 0, 0).map(({ pitches }) => midiOf(pitches[0]));
    expect(heights[0] < heights[1] && heights[1] < heights[2]).toBe(true);
  });

  test("a quick tempo thins the figure", () => {
    expect(rhythm(played(inMeter("6/8", 3, 170), "bass-and-chords"), 0, 0)).toBe("-1 0.5 -1 0.5");
    expect(rhythm(played(inMeter("4/4", 4, 200), "broken"), 0, 0)).toBe("1 1 1 1");
  });

  test("a hymn, with a chord to the beat, has its bass and chords in eighths", () => {
    expect(rhythm(played(PUBLISHED, "bass-and-chords"), 0, 0)).toBe("-0.5 0.5 -0.5 0.5 -0.5 0.5 -0.5 0.5");
  });

  test("five is 2+3 where the tune says so", () => {
    const score = played(sheet("E4:2 G4:3 E4:2 G4:3 C4:5", "C:15", "5/4"), "bass-and-chords");
    expect(rhythm(score, 0, 0)).toBe("-1 1 -1 1 1");
  });

  test("a march and a waltz alternate root and fifth", () => {
    const march = played(inMeter("4/4", 4), "bass-and-chords");
    expect(strikesIn(march, 1, 0).map(letters)).toEqual(["C", "", "G", ""]);
    const waltz = played(inMeter("3/4", 3), "bass-and-chords");
    expect([0, 1, 2].map((bar) => letters(strikesIn(waltz, 1, bar)[0]))).toEqual(["C", "G", "C"]);
  });
});

describe("the pianist", () => {
  test("hears the chords of a hymn that names none", () => {
    const score = played(PUBLISHED, "chords");
    expect(strikesIn(score, 1, 1).map(letters)).toEqual(["Ab", "D", "G"]);
    const [minor, dominant] = strikesIn(score, 0, 1).map(letters);
    expect(minor).toMatch(/^(Ab)?CF$/);
    expect(dominant).toBe("ADF#");
  });

  test("follows an edit that takes a voice out of the solver's chord", async () => {
    const { score } = await harmonize(readText(ST_ANNE));
    const other = readText({ key: "C", pickup: "1", soprano: "G4", alto: "D4", tenor: "B3", bass: "G2" });
    const voices = Object.fromEntries(
      Object.entries(score.voices).map(([voice, notes]) => [voice, notes.with(0, other.voices[voice][0])]),
    );
    const chords = score.chords.with(0, { ...score.chords[0], numeral: "I" });
    expect(letters(strikesIn(played({ ...score, voices, chords }, "chords"), 0, 0)[0])).toBe("BDG");
  });

  test("doubles every note, and takes a far tenor with the right hand", () => {
    const score = played(
      { soprano: "C5:2 C5:2", alto: "G4:2 G4:2", tenor: "E4:2 E4:2", bass: "C3:2 E3:2" },
      "doubling",
    );
    expect([text(score, 0, 0), text(score, 1, 0)]).toEqual(["E4+G4+C5:2 G4+C5:2", "C3:2 E3+E4:2"]);
  });

  test("gives a unison its tune over chords", () => {
    const score = played(sheet("E4 F4 G4:2 D4:4 C4:4", "C:4 G7:4 C:4"), "doubling");
    expect(text(score, 0, 0)).toBe("E4:1 F4:1 G4:2");
    expect(letters(strikesIn(score, 1, 0)[0])).toBe("CEG");
  });

  test("puts no six-four under women's voices", () => {
    const trio = pieceFor(CHOIRS.SSA, ["C5:2 B4:2 C5:4", "G4:2 G4:2 E4:4", "E4:2 D4:2 C4:4"]);
    const chords = ["I6", "V64"].map((numeral, i) => ({
      start: 2 * i * QUARTER,
      length: 2 * QUARTER,
      numeral,
      pinned: false,
    }));
    expect(strikesIn(played({ ...trio, chords }, "chords"), 1, 0).map(letters)).toEqual(["E", "G"]);
  });

  test("suspends with the singers, and resolves with them", () => {
    const score = played(sheet("F4:2 E4:2", "C:4"), "chords");
    expect(strikesIn(score, 0, 0).map(letters)).toEqual(["CFG", "CEG"]);
  });

  test("plays no F against an F sharp", () => {
    const score = played(sheet("A4 F#4 G4 A4 F4:4", "F:8"), "broken");
    expect(strikesIn(score, 0, 0).slice(2, 4).map(letters)).not.toContain("F");
  });

  test("is silent under N.C.", () => {
    const score = played(sheet("E4:4 D4:2 G4:2 C4:4", "C:4 N.C.:4 C:4"), "broken");
    expect([text(score, 0, 1), text(score, 1, 1)]).toEqual(["r:4", "r:4"]);
  });

  test("keeps a written bass", () => {
    expect(strikesIn(played(sheet("G4:4 C5:4", "C/E:4 C:4"), "bass-and-chords"), 1, 0).map(letters)).toEqual([
      "E",
      "",
      "E",
      "",
    ]);
  });

  test("plays a chord that changes off the beat", () => {
    const score = played(sheet("E4:1.5 r:2.5 C4:4", "C:1.5 F:2.5 C:4"), "chords");
    expect(
      strikesIn(score, 1, 0)
        .map((strike) => [strike.start / QUARTER, letters(strike)])
        .slice(0, 2),
    ).toEqual([
      [0, "C"],
      [1.5, "F"],
    ]);
  });

  test("keeps the beat under a syncopated tune", () => {
    const score = played(sheet("E4:1.5 A4:2.5 C5:4", "C:2 F:2 C:4"), "bass-and-chords");
    expect(rhythm(score, 1, 0)).toBe("1 -1 1 -1");
  });

  test("goes on through the singers' rests, holds a fermata, and ends on a whole chord", () => {
    const piece = { ...sheet("E4:2 r:2 D4:2 G4:2 E4:2 C4:2", "C:4 G:4 C:4"), fermatas: [6 * QUARTER] };
    const score = played(piece, "broken");
    expect([0, 1, 2].map((bar) => rhythm(score, 0, bar))).toEqual([
      "0.5 0.5 0.5 0.5 0.5 0.5 0.5 0.5",
      "0.5 0.5 0.5 0.5 2",
      "0.5 0.5 0.5 0.5 2",
    ]);
    expect(letters(strikesIn(score, 0, 2).at(-1))).toBe("CEG");
    expect(text(score, 1, 2)).toMatch(/C2\+C3:2$/);
  });

  test("closes at a Fine", () => {
    const piece = withSigns(withSigns(inMeter("4/4", 4), [{ index: 1 }], { fine: true }), [{ index: 3 }], {
      jump: "D.C.",
    });
    const score = played(piece, "bass-and-chords");
    expect([1, 3].map((bar) => rhythm(score, 0, bar))).toEqual(["4", "-1 1 -1 1"]);
  });
});

describe("the introduction", () => {
  const tuneOf = (score) =>
    score.piano.hands[0][0]
      .flatMap(({ start, pitches }) => (start < 0 && pitches.length > 0 ? pitchName(pitches.at(-1)) : []))
      .join(" ");

  test.each(PATTERNS)("to %s is the last phrase, and the pickup completes its last bar", async (pattern) => {
    const { score: hymn } = await harmonize(readText(ST_ANNE));
    const score = played(hymn, pattern, true);
    expect(tuneOf(score)).toBe("B4 C5 A4 D5 B4 C5 A4 B4 G4 A4 C5 D5 B4 C5");
    expect(
      timeline(score)
        .slice(0, 7)
        .map(({ length, number }) => [length / QUARTER, number]),
    ).toEqual([
      [1, 0],
      [4, 0],
      [4, 0],
      [4, 0],
      [3, 0],
      [1, 0],
      [4, 1],
    ]);
    const { sounds } = perform(score);
    const entry = sounds.find(({ voice }) => voice === "soprano").time;
    expect(entry).toBeGreaterThan(5);
    expect(new Set(sounds.filter(({ time }) => time < entry).map(({ voice }) => voice))).toEqual(
      new Set(["accompaniment"]),
    );
  });

  test("has a tenor's tune on top", async () => {
    const { score } = await harmonize(readText(ST_ANNE), { melody: "tenor" });
    expect(tuneOf(played(score, "doubling", true)).replace(/\d/g, "")).toBe("B C A D B C A B G A C D B C");
  });

  test.each([2, 3])("goes through the last ending, and the piano closes there, if that is numbered %i", (pass) => {
    const piece = sheet("C4 D4 E4 F4 G4 A4 G4 F4 E4:2 D4:2 E4:2 C4:2", "C:16");
    const first = withSigns(piece, [{ index: 2 }], { ending: [1], repeatTimes: 2 });
    const score = played(withSigns(first, [{ index: 3 }], { ending: [pass] }), "broken", true);
    expect(rhythm(score, 0, -1)).toBe("0.5 0.5 0.5 0.5 2");
    expect(tuneOf(score)).toMatch(/G4 F4 E4 C4$/);
  });

  test("leaves out an Amen", () => {
    const piece = readText({ key: "C", soprano: "E4 F4 G4 A4 G4 F4 E4 D4 C4:4 A4:2 G4:2" });
    const { score } = setVerse(piece, "soprano", 1, "Praise God from whom all bless-ings flow, now. A-men.");
    expect(tuneOf(played(score, "chords", true))).toMatch(/D4 C4$/);
  });

  test.each([
    ["a repeat", { repeatTimes: 2 }, { repeatStart: true }],
    ["a D.C.", { jump: "D.C." }, { segno: true }],
  ])("is not played again by %s, for a reader either", (_, closing, opening) => {
    const piece = SONGS["Happy Birthday"]("F");
    const score = played(withSigns(piece, [{ index: piece.bars.length - 1 }], closing), "chords", true);
    const lead = score.bars.length - piece.bars.length;
    expect(playedBars(score).length).toBe(lead + 2 * piece.bars.length);
    expect(score.bars[lead]).toMatchObject(opening);
    expect(score.bars.at(-1).jump).not.toBe("D.C.");
  });

  test("is skipped in so many words where the segno is taken", () => {
    const signs = [{}, { jump: "D.C." }, { segno: true }, { jump: "D.S." }];
    const piece = inMeter("4/4", 4);
    const score = played({ ...piece, bars: piece.bars.map((bar, i) => ({ ...bar, ...signs[i] })) }, "chords", true);
    const lead = score.bars.length - 4;
    expect(jumpLabel(score, lead + 1)).toBe("D.C., without introduction");
    expect(playedBars(score).filter(({ introduction }) => introduction).length).toBe(lead);
  });
});

test("options that make no sense are refused", () => {
  const score = readText(PUBLISHED);
  expect(() => withAccompaniment(score, { introduction: true })).toThrow("choose an accompaniment too");
  expect(() => withAccompaniment(score, { accompaniment: "harp" })).toThrow('"harp" is not an accompaniment');
  expect(() => withAccompaniment(score, { capo: 12 })).toThrow("a fret from 1 to 11");
  const chosen = withAccompaniment(score, { accompaniment: "broken", introduction: true, capo: 2 });
  expect(withAccompaniment(chosen, { accompaniment: "none", capo: 0 })).toEqual(score);
});
