import fc from "fast-check";
import { parseMidi } from "midi-file";
import { describe, expect, test } from "vitest";
import { CHOIRS } from "../../score/choirs.ts";
import { QUARTER } from "../../score/score.ts";
import { opened, verseOf, voicesOf } from "../../testing/files.ts";
import { midiFile } from "../../testing/midi.ts";
import { keyName } from "../../theory/key.ts";
import { writeMidi } from "./write.ts";

const meter = (numerator, denominator, at = 0) => ({ type: "timeSignature", numerator, denominator, at });
const signature = (key, scale = 0) => ({ type: "keySignature", key, scale, at: 0 });
const tune = async (notes, options) => voicesOf(await opened(midiFile([{ notes }], options)))[0];
const RHYTHM = "G4 A4:0.5 B4:0.5 C5:1.5 B4:0.5 A4:1/3 B4:1/3 A4:1/3 G4 r D4:0.75 F#4:0.25 G4:2 D5 G4";
const WRITTEN = RHYTHM.replaceAll("1/3", "0.333");

describe("quantizing", () => {
  test.each([1, 0.95, 0.8, 0.5, 1.1])("notes that sound for %d of their length", async (share) => {
    expect(await tune(RHYTHM, { play: (start, end) => [start, start + share * (end - start)] })).toBe(WRITTEN);
  });

  test("a player who is a little early or late", () => {
    const errors = fc.array(fc.noBias(fc.integer({ min: -35, max: 35 })), { minLength: 30, maxLength: 30 });
    const property = fc.asyncProperty(errors, async (off) => {
      const play = (start, end, i) => [start + off[i] / 1000, end - 0.06 + off[i + 15] / 1000];
      expect(await tune(RHYTHM, { play })).toBe(WRITTEN);
    });
    return fc.assert(property, { seed: 5, numRuns: 50 });
  });

  test("a file of ours that was played over elsewhere", async () => {
    const meta = [{ type: "text", text: "Written by Partsong", at: 0 }];
    expect(await tune("C4 D4 E4:2", { meta, play: (start, end) => [start + 1 / 480, end - 1 / 480] })).toBe(
      "C4 D4 E4:2",
    );
  });

  test("short rests that were meant stay", async () => {
    const notes = "C4:0.75 r:0.25 D4 E4:0.5 r:0.5 F4 G4:4";
    expect(await tune(notes)).toBe(notes);
  });
});

describe("keys", () => {
  test.each([
    ["Eb4 G4 Bb4 Ab4 G4 F4 D4 Eb4:2", "Eb"],
    ["E4 G#4 B4 A#4 B4 A4 F#4 D#4 E4:2", "E"],
    ["D4 F4 A4 Bb4 A4 G4 E4 C#4 D4:2", "Dm"],
  ])("%s is spelled in %s, with no signature or a careless one", async (notes, key) => {
    for (const meta of [[], [signature(0)]]) {
      const result = await opened(midiFile([{ notes }], { meta }));
      expect([voicesOf(result)[0], keyName(result.score.bars[0].key)]).toEqual([notes, key]);
    }
  });

  test("a stated signature decides between equal sounds", async () => {
    expect(await tune("F#4 A#4 C#5 F#4", { meta: [signature(-6)] })).toBe("Gb4 Bb4 Db5 Gb4");
  });

  test("a chromatic note leans towards where it goes", async () => {
    const notes = "C4 E4 G4 G#4 A4 Ab4 G4 F4 D4 B3 C4:2";
    expect(await tune(notes, { meta: [signature(0)] })).toBe(notes);
  });
});

describe("bars", () => {
  const lengths = ({ score }) => score.bars.map((bar) => `${bar.length / QUARTER} of ${bar.meter.count}`);

  test("a first bar in a meter of its own is a pickup", async () => {
    const file = midiFile([{ notes: "G4 C5:3 G4:3" }], { meta: [meter(1, 4), meter(3, 4, 1)] });
    expect(lengths(await opened(file))).toEqual(["1 of 3", "3 of 3", "3 of 3"]);
  });

  test("a pickup that starts at the first barline is found by the long notes", async () => {
    const result = await opened(
      midiFile([{ notes: "D4 G4:2 B4 A4:2 D4 G4:2 A4 B4:2 A4 G4:2" }], { meta: [meter(3, 4)] }),
    );
    expect([lengths(result)[0], result.notices]).toEqual([
      "1 of 3",
      expect.arrayContaining([expect.stringContaining("pickup")]),
    ]);
  });
});

describe("lines", () => {
  const SATB = ["E5 D5:0.5 C5:0.5 B4 C5", "G4 A4 G4:2", "C4 A3 D4 E4", "C3 F3 G3 C3"];

  test("type 0 is parted by channel, in any order", async () => {
    const tracks = [3, 0, 2, 1].map((voice) => ({ notes: SATB[voice] }));
    expect(voicesOf(await opened(midiFile(tracks, { format: 0 })))).toEqual(SATB);
  });

  test("four voices on one channel", async () => {
    const tracks = SATB.map((notes) => ({ notes, channel: 0 }));
    expect(voicesOf(await opened(midiFile(tracks, { format: 0 })))).toEqual(SATB);
  });

  test("two hands, where one key stands for a unison", async () => {
    const hands = [{ notes: "E4+G4 F4 D4+F4 C4+E4" }, { notes: "C3+C4 D3+A3 G2+G3 C3+G3" }];
    expect(voicesOf(await opened(midiFile(hands)))).toEqual([
      "G4 F4 F4 E4",
      "E4 F4 D4 C4",
      "C4 A3 G3 G3",
      "C3 D3 G2 C3",
    ]);
  });

  test("chords under a tune are an accompaniment", async () => {
    const file = midiFile([{ notes: "E5 D5 C5" }, { name: "Guitar", notes: "C4+E4+G4 B3+D4+G4 C4+E4+G4" }]);
    expect(voicesOf(await opened(file))).toEqual(["E5 D5 C5", "", "", ""]);
  });

  test("a track can be chosen, and drums never are", async () => {
    const file = midiFile([{ notes: "C2 D2", channel: 9 }, { name: "Flute", notes: "C5 D5" }, { notes: "C3 G3" }]);
    const result = await opened(file, 0, {
      choir: CHOIRS.SATB,
      voices: { soprano: { line: 1, pinned: true, octaves: 1 } },
      chords: true,
    });
    expect(voicesOf(result)).toEqual(["C4 G4", "", "", ""]);
    expect(result.notices).toEqual(expect.arrayContaining(["Drums were left out.", 'The part "Flute" was left out.']));
  });

  test("karaoke words go under the tune", async () => {
    const words = ["@KMIDI KARAOKE", "\\Sing", "ing", " low"].map((text, i) => ({
      type: "text",
      text,
      at: Math.max(i - 1, 0),
    }));
    expect(verseOf(await opened(midiFile([{ notes: "E4 D4 C4" }], { meta: words })))).toBe("Sing- ing low");
  });
});

test("what is written has named tracks, repeats played out, and the next verse on a repeat", async () => {
  const { score } = await opened("T:Hymn\nM:2/4\nL:1/4\nK:C\n|: C2 :|\nw: one\nw: two");
  const { header, tracks } = parseMidi(writeMidi(score));
  expect(header).toMatchObject({ format: 1, ticksPerBeat: 480 });
  expect(tracks.map(([first]) => first.text)).toEqual(["Hymn", "Soprano", "Alto", "Tenor", "Bass"]);
  const back = await opened(writeMidi(score));
  expect([voicesOf(back)[0], verseOf(back)]).toEqual(["C4:2 C4:2", "one two"]);
});

describe("refusals", () => {
  const file = midiFile([{ notes: "C4 D4" }]);
  const track = (...bytes) =>
    Uint8Array.of(...file.subarray(0, 11), 1, 1, 224, ...Buffer.from("MTrk"), 0, 0, 0, bytes.length, ...bytes);
  test.each([
    ["cut short", file.subarray(0, -5)],
    ["it has 1 of its 2 tracks", file.subarray(0, 26)],
    ["type 2", file.with(9, 2)],
    ["only drums", midiFile([{ notes: "C2", channel: 9 }])],
    ["limit of 2000 bars", midiFile([{ notes: "r:9000 C4" }])],
    ["has no end", track(0, 0xf0, 0xff, 0xff, 0xff, 0xff, 0x79)],
  ])("%s", (cause, bytes) => expect(opened(bytes)).rejects.toThrow(cause));
});
