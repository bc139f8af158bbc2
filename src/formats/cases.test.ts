import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { harmonize } from "../harmonize/harmonize.ts";
import { playedBars } from "../score/repeats.ts";
import { QUARTER } from "../score/score.ts";
import { opened, verseOf, voicesOf } from "../testing/files.ts";
import { midiFile } from "../testing/midi.ts";
import { attributes, musicXml, note, notes } from "../testing/musicxml.ts";
import { keyName } from "../theory/key.ts";
import { pitchName } from "../theory/pitch.ts";
import { chordOfSymbol, parseSymbol } from "../theory/symbol.ts";
import { KIND_SUFFIXES } from "./musicxml/chord-kinds.ts";
import { WRITERS } from "./save.ts";
import { readText } from "./text.ts";

const file = (name) => opened(readFileSync(new URL(`cases/${name}`, import.meta.url)));
const abc = (music, key = "C") => opened(`X:1\nM:4/4\nL:1/4\nK:${key}\n${music}`);
const xml = (first, ...bars) => opened(musicXml({ Voice: [attributes({ mode: "major" }) + first, ...bars] }));
const row = ({ score }) => score.chords.map((c) => `${c.symbol}@${c.start / QUARTER}+${c.length / QUARTER}`).join(" ");
const sung = (result) => voicesOf(result).filter(Boolean).join(" / ");
const set = async ({ score }) => harmonize(score, { style: "hymn" });

describe("chords", () => {
  test.each([
    ["two-chords-one-note.musicxml", "C@0+4 Dm@4+2 G@6+2 C@8+4"],
    ["altered-fifth.musicxml", "C@0+2 C+@2+2 F@4+2 G7@6+2 C@8+4"],
    ["slashes.musicxml", "C@0+4 F@4+4 C@8+4"],
    ["unread-symbol.abc", "G@0+4 D/F#@4+4 (Em)@8+4 G@12+4"],
    ["smart-quotes.abc", "C@0+4 G@4+4 C@8+4"],
  ])("%s has %s", async (name, chords) => expect(row(await file(name))).toBe(chords));

  test.each(["symbols-force-octaves.abc", "melody-sixth-on-chord.abc"])("%s is set without a fault", async (name) => {
    const { status, findings } = await set(await file(name));
    expect([status, findings.filter(({ severity }) => severity === "error")]).toEqual(["optimal", []]);
  });

  test.each(["key: C\nchords: C F7 G7 C", "C | Am7 | F/G", "chords: Cadd9 G9 C"])(
    "%j is set as written",
    async (text) => {
      const source = await opened(text);
      const result = await set(source);
      expect([result.status, row(result)]).toEqual(["optimal", row(source)]);
    },
  );

  test("the Neapolitan's seventh is the one in the key", async () => {
    const { score } = await set(await opened("key: Dm\nchords: i bII65 V"));
    const tones = Object.values(score.voices).map((voice) =>
      pitchName(voice.find(({ start }) => start === QUARTER).pitch).slice(0, -1),
    );
    expect(tones.sort()).toEqual(["Bb", "D", "Eb", "G"]);
  });

  test("the chords tell the key", async () =>
    expect(keyName((await file("major-by-chords.musicxml")).score.bars[0].key)).toBe("C"));

  test.each(["musicxml", "abc"])("a key under another's signature comes back from %s", async (extension) => {
    const tune = readText({
      key: "F",
      soprano: "F4 A4 C5 A4 Bb4 D5 Bb4 G4 E4 G4 C5 Bb4 F4:4",
      chords: "F | Bb | C7 | F",
    });
    const score = { ...tune, bars: tune.bars.map((bar) => ({ ...bar, signature: 0 })) };
    expect((await opened(await WRITERS[extension](score, { numerals: false }))).score.bars).toEqual(score.bars);
  });

  test("a symbol that cannot be read is named, and ends the one before", async () => {
    const result = await abc('"C"C4|"G7zz"D4|"C"C4|');
    expect([row(result), sung(result), result.notices]).toEqual([
      "C@0+4 C@8+4",
      "C4:4 D4:4 C4:4",
      ['The chord symbol "G7zz" cannot be read and was left out; the nearest that can be read is G7 (bar 2).'],
    ]);
  });

  const harmony = (kind, more = "") =>
    `<harmony><root><root-step>C</root-step></root><kind>${kind}</kind>${more}</harmony>`;
  const degree = (value, alter, type) =>
    `<degree><degree-value>${value}</degree-value><degree-alter>${alter}</degree-alter><degree-type>${type}</degree-type></degree>`;

  test.each([
    ["dominant", degree(9, -1, "add") + degree(9, 1, "add"), "C7b9#9"],
    ["suspended-fourth", degree(7, 0, "add"), "C7sus4"],
    ["major", degree(9, 0, "add"), "Cadd9"],
    ["major-sixth", degree(9, 0, "add"), "C6/9"],
    ["major", degree(3, 0, "subtract"), "C5"],
    ["minor-seventh", degree(5, -1, "alter"), "Cm7b5"],
    ["dominant", "<inversion>3</inversion>", "C7/Bb"],
    ["minor", "<inversion>1</inversion><bass><bass-step>D</bass-step></bass>", "Cm/D"],
  ])("MusicXML's %s with %s is %s", async (kind, more, symbol) =>
    expect(row(await xml(harmony(kind, more) + note("C5", 4)))).toBe(`${symbol}@0+4`),
  );

  test("every kind of MusicXML is read, and comes back with the same notes when its text is taken away", async () => {
    const source = await xml(...[...KIND_SUFFIXES.keys()].map((kind) => harmony(kind) + note("C5", 4)));
    const tones = ({ score }) => score.chords.map(({ symbol }) => chordOfSymbol(parseSymbol(symbol)).tones);
    const back = await opened((await WRITERS.musicxml(source.score, {})).replace(/<kind text="[^"]*"/g, "<kind"));
    expect([source.score.chords.length, source.notices, tones(back)]).toEqual([KIND_SUFFIXES.size, [], tones(source)]);
  });

  test.each(["musicxml", "abc", "mid", "partsong"])(
    "symbols come back from %s as they were written",
    async (extension) => {
      const score = readText({
        key: "C",
        soprano: "C5 ".repeat(12),
        chords: "CΔ7 C-7 Cø C7(b9,#11) Galt F6/9 C5 F/G (Am) N.C. * Bb13sus4/Ab",
      });
      expect(row(await opened(await WRITERS[extension](score, {})))).toBe(row({ score }));
    },
  );

  test("a song's own chords are written as a symbol for each change", async () => {
    const tune = readText({ key: "C", soprano: "E4 G4 F4 D4 C4:4", chords: "I I6 V7 V7 I" });
    const score = {
      ...tune,
      chords: tune.chords.map((chord) => ({ ...chord, pinned: false })),
      settings: { style: "folk" },
    };
    expect((await WRITERS.abc(score, {})).split("[V:S]")[1].match(/"[^"]*"/g)).toEqual(['"C"', '"G7"', '"C"']);
  });

  test("a MIDI file's markers may be its chords", async () => {
    const meta = ["C", "G7"].map((text, i) => ({ type: "marker", text, at: 2 * i }));
    expect(row(await opened(midiFile([{ notes: "E4:2 D4:2" }], { meta })))).toBe("C@0+2 G7@2+2");
  });
});

describe("notes", () => {
  test.each([
    ["apostrophe.mxl", /^[A-G]\d/, undefined],
    ["begintext-as-notes.abc", "C4 D4 E4 F4 G4:4", "Text between the staves was left out."],
    ["smart-quotes.abc", "E4 D4 C4:2 D4:4 C4:4", undefined],
    ["grace-broken-rhythm.abc", "C4:1.5 D4:0.5 E4:2", "Grace notes were left out (bar 1)."],
    ["long-bar.abc", "C4 D4 E4 F4 G4 A4 G4 F4 E4 F4 E4 D4 C4:4", "A missing barline was added (bar 2)."],
    ["slashes.musicxml", "E4:4 C4:4", "Slashes and other notes that show only a rhythm were left free (bar 2)."],
    ["transpose-staff.musicxml", "C5:4 C5:4 / C3:4 C3:4", undefined],
    ["empty-sequence-number.mid", "C4 D4 E4 C4", expect.stringContaining("gives no key")],
    ["all-notes-off.mid", "C4 D4 E4 C4", expect.stringContaining("gives no key")],
  ])("%s is %s", async (name, voices, notice) => {
    const result = await file(name);
    expect([sung(result), result.notices[0]]).toEqual([
      typeof voices === "string" ? voices : expect.stringMatching(voices),
      notice,
    ]);
  });

  test("a bar that does not add up is reported", async () => {
    expect((await abc("C4|C5|C4|C3|C4|C4|")).notices).toEqual([
      "A bar is longer than its time signature, and was kept so (bar 2).",
      "A bar is shorter than its time signature, and was kept so (bar 4).",
    ]);
    expect((await opened("M:none\nL:1/4\nK:C\nC4|C8|C3|C4|")).notices).toEqual([]);
  });

  test("a repeat is played as often as it says, or else that is reported", async () => {
    expect(playedBars((await file("triple-repeat.abc")).score).map(({ index }) => index)).toEqual([0, 0, 0, 1]);
    expect((await file("times20.musicxml")).notices[0]).toMatch(/^A repeat is played 16 times.*\(bar 1\)/);
  });

  test("a broken rhythm may stand after a slur or a space", async () =>
    expect(sung(await abc("(CD)>E F >G z|"))).toBe("C4 D4:1.5 E4:0.5 F4:1.5 G4:0.5 r"));

  test("notes that are hidden, spoken or mere rhythm are not pinned", async () => {
    const style = (type) => `<attributes><measure-style><slash type="${type}"/></measure-style></attributes>`;
    const hidden = note("D4").replace("<note>", '<note print-object="no">');
    const heads = ["x", "none", "diamond"].map((head) => note("E4", 1, `<notehead>${head}</notehead>`)).join("");
    expect(sung(await xml(note("C4", 4), style("start") + notes("B4 B4 B4 B4"), style("stop") + hidden + heads))).toBe(
      "C4:4 E4",
    );
    expect(sung(await abc("C !invisible!D !style=x!E F|[K:C style=rhythm] B4|[K:style=normal] G4|"))).toBe(
      "C4 F4 G4:4",
    );
  });

  test("MIDI's unknown chunks, events and system messages are passed over", async () => {
    const plain = midiFile([{ notes: "C4 D4" }], { format: 0 });
    const events = [
      0,
      0xf8,
      0,
      0xf2,
      1,
      2,
      0,
      0xff,
      0x60,
      1,
      9,
      0,
      0xff,
      0x54,
      0,
      0,
      0xff,
      0x51,
      4,
      0x09,
      0x27,
      0xc0,
      0,
      ...plain.subarray(22),
    ];
    const chunk = (name, bytes) => [...Buffer.from(name), 0, 0, 0, bytes.length, ...bytes];
    const result = await opened(
      Uint8Array.from([...plain.subarray(0, 14), ...chunk("XFIH", [1, 2]), ...chunk("MTrk", events), 0x1a]),
    );
    expect([sung(result), result.score.tempo]).toEqual(["C4 D4", 100]);
  });
});

describe("words", () => {
  test("pass over an overlay", async () => expect(verseOf(await file("overlay-words.abc"))).toBe("a b c d e f g h"));

  test("on a grace note move to the main note", async () =>
    expect(verseOf(await file("grace-syllable.musicxml"))).toBe("A men"));

  test("keep their extender", async () =>
    expect(await WRITERS.musicxml((await file("melisma.musicxml")).score, {})).toMatch(/>all<\/text>\s*<extend/));

  test("under the music are kept as verses, unless they are sung already", async () => {
    const { score, notices } = await abc(
      "C D E2|\nw:Day is done\nW:1. Day is done.\nW:\nW:2. Night is\n+:near,\nW:all is well\n%%begintext\n%%3. Stars are out\n%%endtext",
    );
    expect([score.verses, notices]).toEqual([
      [
        { verse: 2, text: "Night is near,\nall is well" },
        { verse: 3, text: "Stars are out" },
      ],
      [],
    ]);
  });

  test("in MusicXML's credits are verses, but an imprint is not", async () => {
    const credit = (text) => `<credit><credit-words>${text}</credit-words></credit>`;
    const verses = [
      "The stars are out above the hill,\nand all the town is still",
      "The night is near, the day is done,\nand gone the sun",
    ];
    const credits =
      credit(`2. ${verses[0]}`) +
      credit(`1. ${verses[1]}`) +
      credit("Words by A. Poet\nMusic by A. Composer\nSet in 1901\nfor the choir");
    const { score } = await opened(
      musicXml({ Voice: [attributes() + note("C4", 4)] }, "").replace("<part-list>", `${credits}<part-list>`),
    );
    expect(score.verses.map(({ text }) => text)).toEqual(verses.toReversed());
  });
});
