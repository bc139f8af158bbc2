import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { EXAMPLES } from "../../app/state/examples.ts";
import { mapVoices, QUARTER } from "../../score/score.ts";
import { voicesOf } from "../../testing/files.ts";
import { set } from "../../testing/music.ts";
import { attributes, musicXml, note, notes } from "../../testing/musicxml.ts";
import { typed } from "../../testing/typed.ts";
import { InputError } from "../../theory/input-error.ts";
import { keyName, parseKey } from "../../theory/key.ts";
import { readText } from "../text.ts";
import { pack } from "./container.ts";
import { readMusicXml } from "./read.ts";
import { writeMusicXml } from "./write.ts";

const open = (xml) => readMusicXml(strToU8(xml));
const TUNE = musicXml({ Melody: [attributes({ fifths: 1 }) + notes("G4 A4 F#4 G4")] }, "Größe’s café");
const backup = (duration) => `<backup><duration>${duration}</duration></backup>`;

describe("what is written is read back", () => {
  const comesBack = (score) => {
    const voices = mapVoices(score, (voice) => score.voices[voice].map((n) => ({ ...n, pinned: true })));
    const back = readMusicXml(pack(writeMusicXml(score))).score;
    expect(voicesOf({ score: back })).toEqual(voicesOf({ score }));
    expect(back.voices.soprano.flatMap((n) => n.lyrics ?? [])).toEqual(voices.soprano.flatMap((n) => n.lyrics ?? []));
    expect(back).toMatchObject({ title: score.title, tempo: score.tempo, bars: score.bars, fermatas: score.fermatas });
  };

  test.each(EXAMPLES)("$title", async ({ make, style = "textbook" }) =>
    comesBack((await set(make(), { style })).score),
  );

  test("triplets, endings, a change of key and awkward text", () => {
    const tune = readText({ key: "Eb", soprano: "Eb5:1/3 D5:1/3 C5:1/3 Bb4:4 r A4:2 G4:4 E4:4" });
    const signs = [
      { repeatStart: true },
      { ending: [1], repeatTimes: 2 },
      { ending: [2], doubleBar: true },
      { key: parseKey("E dorian"), signature: 2 },
    ];
    comesBack({ ...tune, title: '<b>R&B</b> "]]>"', bars: tune.bars.map((bar, i) => ({ ...bar, ...signs[i] })) });
  });

  test("numerals are written for the eye and for programs", async () => {
    const xml = writeMusicXml((await set({ chords: "I V65/V V" })).score);
    expect(xml).toContain("V⁶₅/V</words>");
    expect(xml).toMatch(/<function>V65\/V<\/function>\s*<kind text="">dominant<\/kind>\s*<inversion>1</);
  });
});

describe("however a file was saved", () => {
  const utf16 = Buffer.from(`\ufeff${TUNE}`, "utf16le");
  test.each(
    Object.entries({
      "a byte-order mark": Buffer.from(`\ufeff${TUNE}`),
      "UTF-16": utf16,
      "big-endian UTF-16": Buffer.from(utf16).swap16(),
      "Windows-1252": Buffer.from(TUNE.replace("’", "\x92"), "latin1"),
      "blank lines and CRLF": Buffer.from(`\n\n${TUNE}`.replaceAll("\n", "\r\n")),
      "a zip without a container": zipSync({ "__MACOSX/._a.xml": strToU8("junk"), "a.xml": strToU8(TUNE) }),
    }),
  )("%s", (_, bytes) => expect(readMusicXml(bytes)).toEqual(open(TUNE)));
});

describe("layouts", () => {
  test("an open score, by the names of its parts", () => {
    const parts = { Bass: [attributes() + notes("C3", 4)], Alto: [attributes() + notes("E4", 4)] };
    expect(voicesOf(open(musicXml(parts)))).toEqual(["", "E4:4", "", "C3:4"]);
  });

  test("a piano score of two-note chords, where a lone note is a unison", () => {
    const chord = (low, high, staff) =>
      note(low, 2, `<staff>${staff}</staff>`) + note(high, 2, `<staff>${staff}</staff>`, "<chord/>");
    const bar =
      attributes() +
      chord("E4", "G4", 1) +
      note("E4", 2, "<staff>1</staff>") +
      backup(4) +
      chord("C3", "C4", 2) +
      chord("C3", "G3", 2);
    expect(voicesOf(open(musicXml({ Piano: [bar] })))).toEqual(["G4:2 E4:2", "E4:2 E4:2", "C4:2 G3:2", "C3:2 C3:2"]);
  });

  test("an exercise whose lower voices are still empty", () => {
    const lower = [attributes() + note("C3") + note("r", 3), note("r", 4)];
    const parts = {
      S: [attributes() + notes("E4 F4 E4 D4"), note("C4", 4)],
      A: [attributes() + note("r", 4), note("r", 4)],
      B: lower,
    };
    expect(voicesOf(open(musicXml(parts)))).toEqual(["E4 F4 E4 D4 C4:4", "", "", "C3"]);
  });

  test("parts stay in step when one has a misplaced barline", () => {
    const soprano = [attributes() + note("E4", 4), note("D4", 4), note("C4", 4)];
    const opened = open(
      musicXml({ Soprano: soprano, Bass: [attributes() + note("C3", 6), note("G2", 2), note("C3", 4)] }),
    );
    expect(opened.score.voices.soprano.map((n) => n.start / QUARTER)).toEqual([0, 4, 8]);
    expect([typed(opened.score, "bass"), opened.notices]).toEqual([
      "C3:6 G2:2 C3:4",
      ["The parts disagree on the length of a bar (bar 1)."],
    ]);
  });

  test("a timewise file", () => {
    const xml = `<score-timewise><part-list><score-part id="P"/></part-list><measure><part id="P">${attributes() + notes("E4 D4 C4")}</part></measure></score-timewise>`;
    expect(typed(open(xml).score, "soprano")).toBe("E4 D4 C4");
  });

  test("a clarinet in B flat sounds a tone lower", () => {
    const more = "<transpose><diatonic>-1</diatonic><chromatic>-2</chromatic></transpose>";
    const { score } = open(musicXml({ Clarinet: [attributes({ fifths: 1, more }) + notes("G4 A4 F#4 G4")] }));
    expect([typed(score, "soprano"), keyName(score.bars[0].key)]).toEqual(["F4 G4 E4 F4", "F"]);
  });

  test("triplets whose durations were rounded", () => {
    const triplet =
      "<type>eighth</type><time-modification><actual-notes>3</actual-notes><normal-notes>2</normal-notes></time-modification>";
    const bar =
      attributes({ divisions: 256 }) + notes("C4 D4", 85, triplet) + note("E4", 86, triplet) + note("F4", 768);
    expect(open(musicXml({ Flute: [bar] })).score.voices.soprano.map((n) => (3 * n.start) / QUARTER)).toEqual([
      0, 1, 2, 3,
    ]);
  });

  test("a minor tune that its program calls major", () => {
    const { score, notices } = open(musicXml({ Voice: [attributes({ mode: "major" }) + notes("A4 C5 G#4 A4")] }));
    expect(keyName(score.bars[0].key)).toBe("Am");
    expect(notices).toEqual(["The file says C major, but the tune is in A minor, and was read so."]);
  });

  test("what is left out is reported by kind and bar", () => {
    const grace = "<note><grace/><pitch><step>D</step><octave>4</octave></pitch></note>";
    expect(open(musicXml({ Voice: [attributes() + note("C4", 4), grace + note("C4", 4)] })).notices).toEqual([
      "Grace notes were left out (bar 2).",
    ]);
  });
});

describe("refusals", () => {
  test.each(
    [
      ["", "empty"],
      ["Dear choir,", "not MusicXML"],
      ["MThd", "a MIDI file"],
      ["<html><body/></html>", 'its top element is "html"'],
      [TUNE.slice(0, -40), "damaged or cut short at line 4"],
      [TUNE.replace("<step>A", "<step>H"), 'Bar 1: a note\'s <step> is "H"'],
      [TUNE.replace("<duration>1", "<duration>one"), 'Bar 1: <duration> is "one"'],
      [musicXml({ Drums: [attributes() + note("r", 4)] }), "no pitched notes"],
      ['<!DOCTYPE a [<!ENTITY e "x">]><score-partwise>&e;</score-partwise>', "never expands"],
      ["<a>".repeat(100), "limit of 64 levels"],
      [musicXml({ Voice: Array(2001).fill(note("C4")) }), "limit of 2000 bars"],
    ].map(([xml, cause]) => ({ xml, cause })),
  )("$cause", ({ xml, cause }) => expect(() => open(xml)).toThrow(cause));

  test("files past the size limits", () => {
    expect(() => readMusicXml(new Uint8Array(21 * 2 ** 20))).toThrow("limit of 20 MB");
    expect(() => readMusicXml(zipSync({ "a.xml": new Uint8Array(51 * 2 ** 20) }, { level: 1 }))).toThrow(
      "limit of 50 MB",
    );
  });

  test("a mangled file gives a score that can be written, or a clear error", () => {
    const xml = writeMusicXml(EXAMPLES[1].make());
    const values = [...xml.matchAll(/>([^<\s][^<]*)</g)];
    const property = fc.property(
      fc.nat(values.length - 1),
      fc.constantFrom("", "0", "-1", "7", "1e9", "0.3", "x"),
      (which, value) => {
        const { index, 1: old } = values[which];
        try {
          expect(
            writeMusicXml(open(xml.slice(0, index + 1) + value + xml.slice(index + 1 + old.length)).score),
          ).not.toMatch(/NaN|undefined/);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    );
    fc.assert(property, { seed: 5, numRuns: 300 });
  });
});
