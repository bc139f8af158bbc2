import { describe, expect, test } from "vitest";
import { readChordNames } from "./chord-symbol.ts";
import { chordOf, tonesByNeed } from "./chord.ts";
import { detectKey } from "./key-detection.ts";
import { keyName, parseKey, signatureOf } from "./key.ts";
import { parseNumeral } from "./numeral.ts";
import { midiOf, parsePitch, parseTone, pitchName, toneName, toneOf, transposeBySemitones } from "./pitch.ts";

describe("pitches", () => {
  test.each([
    ["C4", 60],
    ["B#3", 60],
    ["Cb4", 59],
    ["f♯3", 54],
    ["Bbb2", 45],
    ["Gx4", 69],
  ])("%s is MIDI %i", (name, midi) => {
    expect(midiOf(parsePitch(name))).toBe(midi);
  });

  test.each(["H4", "C", "C#b4", "C9", "4"])("%s is refused by name", (name) => {
    expect(() => parsePitch(name)).toThrow(`"${name}"`);
  });

  test.each([
    ["C4", 1, 0, "C#4"],
    ["D4", -1, 0, "Db4"],
    ["A4", 1, -1, "Bb4"],
    ["G4", -1, 1, "F#4"],
    ["Cb4", 12, 0, "Cb5"],
  ])("%s moved by %i under signature %i is %s", (from, semitones, signature, to) =>
    expect(pitchName(transposeBySemitones(parsePitch(from), semitones, signature))).toBe(to),
  );
});

describe("keys", () => {
  test.each([
    ["G", 1],
    ["Em", 1],
    ["Bb", -2],
    ["bb", -5],
    ["F# minor", 3],
    ["D dorian", 0],
    ["G Mix", 0],
  ])("%s has signature %i", (name, signature) => {
    expect(signatureOf(parseKey(name))).toBe(signature);
  });

  test("a key with too many sharps is offered its twin", () => {
    expect(() => parseKey("G#")).toThrow("Use A♭ major");
  });

  test.each([
    ["G", 1, "G G F# E D G A B B B A G C B A G A B A G E F# G"],
    ["Em", 1, "E E B B A G F# E D E F# G A B C B A G F# E"],
    ["D dorian", 0, "D D A A E F E D A C D C A B G A D D D C A A G F E C D A G F E D C D"],
    ["G mixolydian", 0, "D E F E D C B D E F E D G G A B C D C B G F F G"],
    ["E phrygian", 0, "E B B B C B A G A G F E E G A G F D F G F E"],
    ["Gm", -1, "G D Eb D C Bb A G Bb C D Eb D C Bb A G F# G"],
    ["D", 0, "D E F# G A B A F# D C# D E F# E C# D"],
  ])("finds %s under signature %i", (key, signature, tune) => {
    const melody = tune.split(" ").map((name) => ({ tone: toneOf(parsePitch(`${name}4`)), quarters: 1 }));
    expect(keyName(detectKey({ melody, signature }))).toBe(key);
  });
});

describe("numerals", () => {
  test.each([
    ["C", "V65", "G B D F / B"],
    ["C", "IV7", "F A C E / F"],
    ["C", "viiø7", "B D F A / B"],
    ["C", "viio7/V", "F# A C Eb / F#"],
    ["C", "V42/IV", "C E G Bb / Bb"],
    ["C", "bVI", "Ab C Eb / Ab"],
    ["Am", "VII7", "G B D F / G"],
    ["Am", "viio6", "G# B D / B"],
    ["Am", "V7/III", "G B D F / G"],
    ["Am", "N6", "Bb D F / D"],
    ["Am", "Cad64", "A C E / E"],
    ["Cm", "Ger65", "F# Ab C Eb / Ab"],
    ["C", "Fr43", "D F# Ab C / Ab"],
    ["E phrygian", "bvii6", "D F A / F"],
  ])("in %s, %s is %s", (key, numeral, spelled) => {
    const { tones, bass } = chordOf(parseNumeral(numeral), parseKey(key));
    expect(`${tones.map(toneName).join(" ")} / ${toneName(bass)}`).toBe(spelled);
  });

  test.each([
    ["V6/5", "V65"],
    ["V⁶₅/V", "V65/V"],
    ["vii°7", "viio7"],
    ["viiø", "viiø7"],
    ["♭VII", "bVII"],
    ["V2", "V42"],
    ["Ger+6", "Ger65"],
    ["G/B", "V6"],
    ["Em7", "iii7"],
    ["D7/F#", "V65/V"],
    ["F#m7b5", "viiø7/V"],
    ["C7", "V7/IV"],
    ["Fm", "iv"],
    ["Bb", "bVII"],
  ])("%s is read as %s", (text, numeral) => expect(readChordNames(text, parseKey("C")).numeral).toBe(numeral));

  test.each([
    ["VIII", "not a numeral from I to VII"],
    ["V8", '"8" is not an inversion'],
    ["Vi", "capitals for a major chord"],
    ["V/V/V", "one chord only"],
    ["Q", "write a numeral"],
  ])("%s is refused with its cause", (text, cause) => expect(() => readChordNames(text, parseKey("C"))).toThrow(cause));
});

test.each([
  ["G B D F", "G", "G B F D"],
  ["G B D F", "D", "D B F G"],
  ["G B D F A C E", "G", "G B F E D A C"],
  ["E G# B D F", "E", "E G# D F B"],
  ["C F G", "C", "C F G"],
  ["B D F", "D", "D F B"],
  ["C E G", "D", "D E C G"],
])("the tones of %s over %s are needed in the order %s", (tones, bass, ranked) => {
  const chord = { tones: tones.split(" ").map(parseTone), bass: parseTone(bass) };
  expect(tonesByNeed(chord).map(toneName).join(" ")).toBe(ranked);
});

test("the Neapolitan's seventh is the one in the key", () => {
  expect(chordOf(parseNumeral("bII65"), parseKey("Dm")).tones.map(toneName)).toEqual(["Eb", "G", "Bb", "D"]);
});
