import { expect, test } from "vitest";
import { readChordNames } from "./chord-symbol.ts";
import { C_MAJOR } from "./key.ts";
import { toneName } from "./pitch.ts";
import { chordOfSymbol, nearestSymbol, parseSymbol, symbolIn, symbolLabel, transposedSymbol } from "./symbol.ts";

const notes = (text) => chordOfSymbol(parseSymbol(text)).tones.map(toneName).join(" ");

test.each([
  ["C CM Cmaj Cma", "C E G"],
  ["Cm Cmi Cmin C-", "C Eb G"],
  ["Cdim C° Co Cm(b5)", "C Eb Gb"],
  ["C+ Caug C(#5) C+5", "C E G#"],
  ["C5 C(no3)", "C G"],
  ["C6 CM6", "C E G A"],
  ["Cm6", "C Eb G A"],
  ["C69 C6/9 C6add9", "C E G D A"],
  ["Cadd9 Cadd2 C2 C(9) C(add9)", "C E G D"],
  ["Cmadd9 Cm(9)", "C Eb G D"],
  ["Csus Csus4 C4", "C F G"],
  ["Csus2", "C D G"],
  ["C7sus C7sus4 Csus7 Csus4(add7)", "C F G Bb"],
  ["C9sus4", "C F G Bb D"],
  ["C7 Cdom7", "C E G Bb"],
  ["Cmaj7 CM7 CΔ CΔ7 CMaj7 Cma7 C^7 CMA7", "C E G B"],
  ["Cm7 C-7 Cmi7 Cmin7", "C Eb G Bb"],
  ["CmM7 Cm(maj7) Cm/maj7 C-Δ7 Cm#7", "C Eb G B"],
  ["Cm7b5 Cø Cø7 C-7(♭5) Cm7-5", "C Eb Gb Bb"],
  ["Cdim7 C°7 Co7", "C Eb Gb Bbb"],
  ["C7#5 C+7 C7+ Caug7 C7+5 C7aug", "C E G# Bb"],
  ["C9", "C E G Bb D"],
  ["Cmaj9", "C E G B D"],
  ["C7b9 C7-9 C7(♭9)", "C E G Bb Db"],
  ["C7(b9,#9)", "C E G Bb Db D#"],
  ["C11", "C E G Bb D F"],
  ["C13", "C E G Bb D A"],
  ["C13#11", "C E G Bb D F# A"],
  ["C7alt", "C E G# Bb Db"],
  ["F/G", "F A C G"],
  ["H7", "B D# F# A"],
  ["Bb7 B♭7", "Bb D F Ab"],
  ["(Em)", "E G B"],
])("%s are %s", (symbols, tones) => {
  for (const symbol of symbols.split(" ")) expect([symbol, notes(symbol)]).toEqual([symbol, tones]);
});

test.each(["D/F#", "D/f+", "D/Gb", "D / F♯"])("%s stands on its third", (text) => {
  expect(chordOfSymbol(parseSymbol(text))).toEqual({ tones: [2, 6, 3], bass: 6 });
});

test.each(["Fine", "D.C.", "Amen", "Chorus", "Bass", "Coda", "All", "C8"])("%s is no symbol", (word) => {
  expect(symbolIn(word)).toBeNull();
});

test("an unreadable symbol is answered with the nearest that can be read", () => {
  expect(() => parseSymbol("Am7x/G")).toThrow('"Am7x/G" is not a chord. The nearest that can be read is Am7/G.');
  expect(["Cmja7", "Cq7", "Gsuss4", "E7b", "F/X"].map(nearestSymbol)).toEqual(["Cmaj7", "C7", "Gsus4", "E7", "F"]);
});

test("a symbol is transposed and shown as it was written", () => {
  expect(["F6", "Bbm7b5/E", "(C-7)", "N.C."].map((text) => symbolLabel(transposedSymbol(text, -2)))).toEqual([
    "E♭6",
    "A♭m7♭5/D",
    "(B♭-7)",
    "N.C.",
  ]);
  expect(transposedSymbol("A#dim", 5)).toBe("Adim");
});

test.each([
  ["D7/F#", "V65/V"],
  ["G13", "V7"],
  ["F6", "IV"],
  ["C/Bb", "V42/IV"],
  ["F/G", "IV"],
  ["C5", ""],
  ["n.c.", ""],
])("the numeral of %s in C is %j", (text, numeral) => expect(readChordNames(text, C_MAJOR).numeral).toBe(numeral));
