import { describe, expect, test } from "vitest";
import { playedBars } from "../../score/repeats.ts";
import { QUARTER } from "../../score/score.ts";
import { opened, verseOf, voicesOf } from "../../testing/files.ts";
import { keyName } from "../../theory/key.ts";
import { contentsOf } from "../open.ts";
import { writeAbc } from "./write.ts";

const abc = (body, key = "C", header = "M:4/4\nL:1/4") => opened(`X:1\n${header}\nK:${key}\n${body}\n`);
const tune = async (...parts) => voicesOf(await abc(...parts)).find(Boolean);

describe("pitches", () => {
  test.each([
    ["G", "F f c", "F#4 F#5 C5"],
    ["Bb", "B, E =E E|E", "Bb3 Eb4 E4 E4 Eb4"],
    ["F# minor", "G D", "G#4 D4"],
    ["DMix", "F c", "F#4 C5"],
    ["A Dorian", "F c", "F#4 C5"],
    ["Hp", "f c g", "F#5 C#5 G5"],
    ["D =c", "F c", "F#4 C5"],
    ["D exp _b _e ^f", "B E F c", "Bb4 Eb4 F#4 C5"],
    ["C", "^F2-|F F", "F#4:3 F4"],
    ["C", "^^F __B c' C,", "F##4 Bbb4 C6 C3"],
    ["G", "F [K:F] F B\nK:D\nF", "F#4 F4 Bb4 F#4"],
    ["C clef=treble-8", "c e", "C4 E4"],
    ["C clef=treble-8 octave=-1", "c e", "C4 E4"],
    ["C bass middle=d", "c e", "C3 E3"],
    ["D transpose=-2", "d f", "C5 E5"],
  ])("K:%s %s", async (key, body, expected) => expect(await tune(body, key)).toBe(expected));

  test("an accidental holds in its own octave, unless the file says otherwise", async () => {
    const { notices } = await abc("^F f");
    expect([await tune("^F f"), notices]).toEqual(["F#4 F5", [expect.stringContaining("its own octave only")]]);
    expect(await tune("%%propagate-accidentals pitch\n^F f")).toBe("F#4 F#5");
  });

  test.each([
    ["Edor", "E dorian"],
    ["D =c", "D mixolydian"],
    ["Bbm", "Bbm"],
  ])("K:%s is %s", async (key, name) => expect(keyName((await abc("E", key)).score.bars[0].key)).toBe(name));
});

describe("lengths", () => {
  test.each([
    ["M:4/4\nL:1/4", "G/ G// G3/2 G>A G<<A", "G4:0.5 G4:0.25 G4:1.5 G4:1.5 A4:0.5 G4:0.25 A4:1.75"],
    ["M:2/4", "G A2", "G4:0.25 A4:0.5"],
    ["M:3/4", "G [L:1/4] A", "G4:0.5 A4"],
    ["M:4/4\nL:1/8", "(3GA\nB (3:2:2G2A B2", "G4:0.333 A4:0.333 B4:0.333 G4:0.667 A4:0.333 B4"],
    ["M:6/8\nL:1/8", "(2GA (5GABcd", "G4:0.75 A4:0.75 G4:0.3 A4:0.3 B4:0.3 C5:0.3 D5:0.3"],
    ["M:3/4\nL:1/4", "G3|Z2|[M:4/4] z4|G4", "G4:3 r:3 r:3 r:4 G4:4"],
    ["M:4/4\nL:1/4", 'G.- G !trill!\\\n"^up"A y B', "G4:2 A4 B4"],
  ])("%j %j", async (header, body, expected) => expect(await tune(body, "C", header)).toBe(expected));

  test.each([
    ["Q:3/8=60", 90],
    ['Q:"Slow" 1/2=30', 60],
    ["Q:120", 120],
  ])("%s", async (field, tempo) => expect((await abc("G", "C", field)).score.tempo).toBe(tempo));

  test("a tune with no barlines is given some", async () => {
    const { score, notices } = await abc("GABc".repeat(12), "C", "M:none\nL:1/4");
    expect([score.bars.length, notices]).toEqual([12, [expect.stringContaining("Barlines were added")]]);
  });
});

test.each([
  ["C4 |: D4 :| E4 |]", "0 1 1 2"],
  ["C4 :|: D4 :: E4 :|", "0 0 1 1 2 2"],
  ["|: C4 |1 D4 :|2 E4 | F4 |]", "0 1 0 2 3"],
  ["|: C4 |\n[1 D4 :|\n[2 E4 ||\n|: F4 :|", "0 1 0 2 3 3"],
  ["|: C4 |[1,2 D4 :|[3 E4 |]", "0 1 0 1 0 2"],
  ["C4 |1 D4 :|2 E4 | F4 | G4 :|", "0 1 0 2 3 4 3 4"],
])("%j is played %s", async (body, order) => {
  expect(
    playedBars((await abc(body)).score)
      .map(({ index }) => index)
      .join(" "),
  ).toBe(order);
});

describe("voices", () => {
  test("each has its own key and note length, and %%score gives their order", async () => {
    const header = "%%score (hi mid) lo\nL:1/4\nV:lo clef=bass\nV:mid\nV:hi";
    const body = "V:lo\nL:1/2\nD, [K:C] F,|\nV:hi\nf2 f2|\n[V:mid] A2 c2|";
    expect(voicesOf(await abc(body, "D", header))).toEqual(["F#5:2 F#5:2", "A4:2 C#5:2", "D3:2 F3:2"]);
  });

  test("a clef after a name in quotation marks moves the octave", async () => {
    const result = await abc("V:T\nc4|", "C", 'L:1/4\nV:T name="Tenor" clef=treble-8');
    expect(voicesOf(result)).toEqual(["", "", "C4:4", ""]);
  });

  test("chords and overlays are two voices on a staff", async () => {
    const body = "V:1\n[Ec]2 [DB]2|\nV:2 bass\nG,4 & C,2 G,,2|";
    expect(voicesOf(await abc(body))).toEqual(["C5:2 B4:2", "E4:2 D4:2", "G3:4", "C3:2 G2:2"]);
  });

  test("drums and a keyboard are left out", async () => {
    const body = "V:1\nc4|\nV:R\n[EG]4|\nV:L\nC,4|\nV:D clef=perc\nc4|";
    const result = await abc(body, "C", "%%score 1 {R L} D\nL:1/4");
    expect(voicesOf(result)).toEqual(["C5:4", "", "", ""]);
    expect(result.notices).toEqual(["Unpitched notes were left out (bar 1).", 'The parts "R", "L" were left out.']);
  });
});

describe("words", () => {
  test("verses keep their places past skips, rests, ties and barlines", async () => {
    const result = await abc("C D z E-|E F G A|\nw: a-men_ * of~the so\\-so\nw: one | two--three\nB4|\nw:\nw: end");
    expect(verseOf(result, 1)).toBe("a- men _ _ of the so-so _ _");
    expect(verseOf(result, 2)).toBe("one _ _ two- _ three _ end");
  });

  test("words may follow several lines of music, and run on", async () => {
    expect(verseOf(await abc("C D|\nE F|\nw: a b\n+: c d"))).toBe("a b c d");
    expect(verseOf(await abc("C D|\nE F|\nw: c d"))).toBe("_ _ c d");
  });

  test("accents may be typed in ABC's own ways", async () => {
    const { score } = await abc("C", "C", "T:Caf\\'e f\\\"ur &Aring;sa \\u010d \\ss 5\\% % a remark");
    expect(score.title).toBe("Café für Åsa č ß 5%");
  });

  test("a title cannot start a field or a comment of its own", async () => {
    const { score } = await abc("C D");
    const back = await opened(writeAbc({ ...score, title: "100%\nK:F#\r%%MIDI \\" }));
    expect([back.score.title, voicesOf(back)[0]]).toEqual(["100% K:F# %%MIDI \\", "C4 D4"]);
  });
});

test("quoted chords are pins, and other quoted text is not", async () => {
  const { score, notices } = await abc('"G"G2 "Em9"E2|"D7/f#"D2 "N.C."D2|"Gently"G4|', "G");
  expect(score.chords.map(({ symbol, start, length }) => [symbol, start / QUARTER, length / QUARTER])).toEqual([
    ["G", 0, 2],
    ["Em9", 2, 2],
    ["D7/F#", 4, 2],
    ["N.C.", 6, 6],
  ]);
  expect(notices).toEqual(["Text on the staff was left out (bar 3)."]);
});

test("slurs, fermatas and what is left out", async () => {
  const { score, notices } = await abc("G|(A B c) Hd|{g}~e !p!^/d !D.C.!c2|");
  expect(score.voices.soprano.map((note) => Number(!!note.slur)).join("")).toBe("01100000");
  expect(score.fermatas).toEqual([4 * QUARTER]);
  expect(notices.map((notice) => notice.replace(/ .*\(/, " (")).sort()).toEqual(
    ["Grace", "Microtones", "Ornaments"].map((kind) => `${kind} (bar 2).`),
  );
});

test("a tunebook shares its header, and the prose between its tunes is not music", async () => {
  const book = "My book\nL:1/4\n\nX:1\nT:One\nK:C\nC D|\n\nA fine bad dance\n\nX:2\nT:Two\nK:G\n\nF G|\n\nA B|\n";
  expect((await contentsOf(new TextEncoder().encode(book))).tunes).toEqual(["One", "Two"]);
  expect([voicesOf(await opened(book))[0], voicesOf(await opened(book, 1))[0]]).toEqual(["C4 D4", "F#4 G4 A4 B4"]);
});

test.each([
  ["X:1\nK:H\nC", 'Line 2: "H" is not a key'],
  ["X:1\nM:waltz\nK:C\nC", 'Line 2: "waltz" is not a meter'],
  ["X:1\nL:1/0\nK:C\nC", 'Line 2: "1/0" is not a note length'],
  ['X:1\nK:C\nC|\n"G C|', "Line 4: a quotation mark is never closed"],
  ["X:1\nK:C\nC|\n[CE|", "Line 4: a chord's bracket is never closed"],
  ["X:1\nK:C\nC|\nPraise him in the morning", "Line 4 is not music"],
  ["X:1\nK:C\nC|\nc''''", "Line 4: a note lies outside A0 to C8"],
  [`X:1\nK:C\n${"(C".repeat(65)}`, "Line 3: slurs are nested deeper than the limit of 64"],
  [`X:1\nK:C\nC\n${"#".repeat(300)}`, "Line 4 is not music"],
  ["X:1\nT:Words only\nK:C", "no pitched notes"],
  ["X:1\nK:C\nC|Z99999999|", "limit of 2000 bars"],
  ["X:1\nK:C\nC99999999", "limit of 16000 quarter notes"],
  [`X:1\nK:C\nC\n${"w:a\n".repeat(21)}`, "limit of 20"],
])("%j is refused", (text, cause) => expect(opened(text)).rejects.toThrow(cause));

test("a tab that indents a verse's line is not a part of its words", async () => {
  const { score } = await opened("X:1\nL:1/4\nK:C\nCDEF|]\nW: 2.\\tDay of sorrow,\nW: \\t\\tday of weeping");
  expect(score.verses[0].text).toBe("Day of sorrow,\nday of weeping");
});
