import { describe, expect, test } from "vitest";
import { QUARTER } from "../../score/score.ts";
import { opened, voicesOf } from "../../testing/files.ts";
import { keyName } from "../../theory/key.ts";
import { looksTyped } from "../pasted.ts";
import { readText, withTypedPins } from "../text.ts";

const tuneOf = async (text) => voicesOf(await opened(text))[0];
const row = ({ chords }) => chords.map((c) => `${c.symbol ?? c.numeral}:${c.length / QUARTER}`).join(" ");
const summary = (result) =>
  [keyName(result.score.bars[0].key), voicesOf(result).filter(Boolean).join(" / "), row(result.score)]
    .filter(Boolean)
    .join("; ");

test.each([
  ["E4, D4, C4:2", "E4 D4 C4:2"],
  ["E4-D4-C4", "E4 D4 C4"],
  ["E4 – D4 – C4", "E4 D4 C4"],
  ["E4 -> D4 → C4.", "E4 D4 C4"],
  ["E4 D4 C4 - | G4 - - -", "E4 D4 C4:2 G4:4"],
  ["E4:0,5; D4q. C4h rest", "E4:0.5 D4:1.5 C4:2 r"],
  ["E4\tD4\u00a0C4", "E4 D4 C4"],
  ["E D C D E E E", "E4 D4 C4 D4 E4 E4 E4"],
  ["C C G G A A G\nF F E E D D C", "C4 C4 G4 G4 A4 A4 G4 F4 F4 E4 E4 D4 D4 C4"],
  ["g a b c d:2 bb", "G4 A4 B4 C5 D5:2 Bb4"],
  ["tune: G4 G A G4 G5 E C", "G4 G4 A4 G4 G5 E5 C5"],
  ["key: G\nmelody: G F E Fn", "G4 F#4 E4 F4"],
  ["c c' b a", "C4 C5 B4 A4"],
  ["F sharp 4, G4(2), B flat", "F#4 G4:2 Bb4"],
  ["soprano - G4 |: E4\nD4 :| C4", "G4 E4 D4 E4 D4 C4"],
  ["do re mi in D", "D4 E4 F#4"],
  ["do re mi re do", "C4 D4 E4 D4 C4"],
  ["Key of F major\nDo, Re, Mi, Fa, Sol", "F4 G4 A4 Bb4 C5"],
  ["key: G\nsoh, doh ray me fe soh", "D4 G4 A4 B4 C#5 D5"],
  ["doh is D\nd :r | m :- .f | s :d'", "D4 E4 F#4:1.5 G4:0.5 A4 D5"],
  ["key: Em\nla ti do si la", "E4 F#4 G4 D#4 E4"],
  ["key: Em\ndo re me re do", "E4 F#4 G4 F#4 E4"],
  ["key: G\ndo = C\nsol4 la si fa# sol", "G4 A4 B4 F#4 G4"],
])("%j is the tune %s", async (text, tune) => expect(await tuneOf(text)).toBe(tune));

test.each([
  ["I - IV - V - I", "C; I:1 IV:1 V:1 I:1"],
  ["I-vi-IV-V", "C; I:1 vi:1 IV:1 V:1"],
  ["ii7 → V7 → I", "C; ii7:1 V7:1 I:1"],
  ["G: I IV V I", "G; I:1 IV:1 V:1 I:1"],
  ["in A minor: i, iv, V", "Am; i:1 iv:1 V:1"],
  ["B: I V\nF#: V I", "B; I:1 V:1 V:1 I:1"],
  ["chords: I IVb Ic V7 I viiob V7d/V", "C; I:1 IV6:1 I64:1 V7:1 I:1 viio6:1 V42/V:1"],
  ["I-V-vi-IV in G", "G; I:1 V:1 vi:1 IV:1"],
  ["I IV V7 I.", "C; I:1 IV:1 V7:1 I:1"],
  ["key: C\nam f c/e g7", "C; Am:1 F:1 C/E:1 G7:1"],
  ["Capo 2\n[G]Day is [C]done, and [D7]night is [G]near", "G; G:4 C:4 D7:4 G:4"],
  ["S E4 D4 C4\nB C3 G2 C3", "C; E4 D4 C4 / C3 G2 C3"],
  ["1. E4 D4 C4\n2. C3 G2 C3", "C; E4 D4 C4 / C3 G2 C3"],
  ["G C D7 G", "G; G:1 C:1 D7:1 G:1"],
  ["C F G C", "C; C:1 F:1 G:1 C:1"],
  ["key: C\nchords: C F7 G7 C", "C; C:1 F7:1 G7:1 C:1"],
  ["chords: Cadd9 G9 C", "C; Cadd9:1 G9:1 C:1"],
  ["key: Em\nchords: Em H7 Em", "Em; Em:1 B7:1 Em:1"],
  ["key: C\nC | Am7 | F/G", "C; C:4 Am7:4 F/G:4"],
  ["I IV V I | V I", "C; I:1 IV:1 V:1 I:1 V:1 I:1"],
  ["3/4\nVerse:\n| G | C D7 | % | G |", "G; G:3 C:2 D7:1 C:2 D7:1 G:3"],
  [
    "soprano: E4 D4 C4 D4 | E4 E4 E4:2 | D4 D4 D4:2 | C4:4\nchords: C | C | G | C",
    "C; E4 D4 C4 D4 E4 E4 E4:2 D4 D4 D4:2 C4:4; C:4 C:4 G:4 C:4",
  ],
  ["soprano: E4:2 D4:2 | C4:4\nchords: C G | C", "C; E4:2 D4:2 C4:4; C:2 G:2 C:4"],
  ["key: C\nE4 D4 C4 E4 G4\nchords: C G C", "C; E4 D4 C4 E4 G4; C:1 G:1 C:3"],
  ["E4 D4 C4\nC3 G2 C3", "C; E4 D4 C4 / C3 G2 C3"],
  ["S: E4 D4\nA: C4 B3\nT. = G3 G3\nB: C3 G2\nkey C", "C; E4 D4 / C4 B3 / G3 G3 / C3 G2"],
  ["Sop: E D C\nBass: C B C", "C; E4 D4 C4 / C3 B2 C3"],
  ["Soprano E4 D4 C4\nChords I V I", "C; E4 D4 C4; I:1 V:1 I:1"],
])("%j is %s", async (text, expected) => expect(summary(await opened(text))).toBe(expected));

describe("a text with two readings says which was taken, and offers the other", () => {
  test.each([
    ["key: C\nE D C", "The letters were read as a tune.", "C; E:1 D:1 C:1"],
    ["key: C\nC F G", "The letters were read as chords.", "C; C4 F4 G4"],
    ["key: C\nE4 D4\nC3 G2", "The lines were read as soprano and bass.", "C; E4 D4 C3 G2"],
    ["key: C\nE4 D4\nC4 B3", "The lines were read as one tune.", "C; E4 D4 / C4 B3"],
    ["key: C\nC | Am7", "The chords were read bar by bar.", "C; C:1 Am7:1"],
    ["key: C\nC Am7", "The chords were read as one for each beat.", "C; C:4 Am7:4"],
    ["i VI III VII", "No key was given, so the numerals were read in C major.", "Cm; i:1 VI:1 III:1 VII:1"],
    ["key: G\nsol la si", "The sol-fa was read with do as G.", "G; G4 A4 B4"],
  ])("%j", async (text, said, expected) => {
    const { notices, readings } = await opened(text);
    expect([notices[0], summary(await opened(readings[0].other.text))]).toEqual([said, expected]);
  });
});

test("a pasted song sheet keeps its title, sections and words", async () => {
  const { score } = await opened(
    "Evening Song\ntempo: 72\n\n[Verse]\nG  Em\nAmazing how the day is done\nC D7 G\nAnd night is near",
  );
  expect([score.title, score.tempo, score.bars[0].section, row(score)]).toEqual([
    "Evening Song",
    72,
    "Verse",
    "G:4 Em:4 C:4 D7:4 G:4",
  ]);
  expect(score.verses).toEqual([{ verse: 1, text: "Amazing how the day is done\nAnd night is near" }]);
});

test("a chart can be typed over a file, but not past its end", () => {
  const tune = readText({ key: "C", soprano: "E4 D4 C4 D4 E4:4" });
  expect(row(withTypedPins(tune, { chords: "C G | Am" }))).toBe("C:2 G:2 Am:4");
  expect(() => withTypedPins(tune, { chords: "C | G | C | G" })).toThrow("run 2 bars past the end");
});

test.each([
  ["key: C\nE4 D4\nC4 X4 E4", 'Line 3: The soprano, item 2: "X4" is not a pitch'],
  ["do re mi fu", 'The soprano, item 4: "fu" is not sol-fa'],
  ["E4 D4\nkey: H dur", 'Line 2: "H dur" is not a key'],
  ["E4 D4\nmeter: 4", 'Line 2: "4" is not a meter'],
  ["E4 D4\ntempo: fast", "Line 2: A tempo is from"],
  ["chords: C:4 G7zz", '"G7zz" is not a chord. The nearest that can be read is G7. It stands in bar 2.'],
  ["key: C\n???", 'Line 2: "???" is neither notes nor chords'],
])("%j is refused with cause and place", (text, message) => expect(opened(text)).rejects.toThrow(message));

test("the clipboard holds music only if it plainly does", () => {
  const music = ["E4, D4, C4", "do re mi", "S: E4 D4", "G: I IV V"];
  const prose = ["so do I", "a bad day", "Bass: please bring music", "I am late", "A: yes"];
  expect([...music, ...prose].filter(looksTyped)).toEqual(music);
});
