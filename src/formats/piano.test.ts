import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { asPerformed } from "../arranging/accompaniment/accompaniment.ts";
import { harmonize, writeMusicXml } from "../index.ts";
import { soundingNotes } from "../score/notes.ts";
import { pianoLines } from "../score/piano.ts";
import { PATTERNS } from "../score/score.ts";
import { withSigns } from "../score/signs.ts";
import { anyScore } from "../testing/any-score.ts";
import { opened } from "../testing/files.ts";
import { PUBLISHED, ST_ANNE } from "../testing/tunes.ts";
import { midiOf } from "../theory/pitch.ts";
import { readSequence } from "./midi/events.ts";
import { WRITERS } from "./save.ts";
import { readText } from "./text.ts";

const FORMATS = ["musicxml", "abc", "mid", "partsong"];
const CHOICE = { accompaniment: { pattern: "chords", introduction: true }, capo: 3 };

async function expectToComeBack(piece, choice, extension) {
  const plain = await opened(await WRITERS[extension](piece, { symbols: true }));
  const back = await opened(await WRITERS[extension](asPerformed({ ...piece, ...choice }), { symbols: true }));
  expect(back.score).toEqual({ ...plain.score, ...choice });
  expect(back.notices).toEqual(plain.notices);
  expect(back.asWritten).toEqual(plain.asWritten && { ...plain.asWritten, ...choice });
}

describe.each(FORMATS)("in %s, the piano and its introduction are no part of what comes back", (extension) => {
  test(
    "of any score",
    () =>
      fc.assert(
        fc.asyncProperty(anyScore, fc.constantFrom(...PATTERNS), fc.boolean(), (piece, pattern, introduction) =>
          expectToComeBack(
            piece,
            { accompaniment: { pattern, ...(introduction && { introduction }) }, capo: "auto" },
            extension,
          ),
        ),
        { seed: 17, numRuns: 12 },
      ),
    30_000,
  );

  test.each([{ repeatTimes: 2 }, { jump: "D.C." }])("of a unison hymn that ends with %o", async (signs) => {
    const { score } = await harmonize(readText(ST_ANNE), { choir: "unison" });
    await expectToComeBack(withSigns(score, [{ index: score.bars.length - 1 }], signs), CHOICE, extension);
  });
});

test("MusicXML has the piano last, on two staves, and counts no bar of the introduction", async () => {
  const { score } = await harmonize(readText(ST_ANNE), { accompaniment: "broken", introduction: true, capo: 5 });
  const xml = writeMusicXml(score);
  expect([...xml.matchAll(/<part-name>([^<]*)/g)].map(([, name]) => name).at(-1)).toBe("Piano");
  const piano = xml.slice(xml.lastIndexOf("<part id"));
  expect(piano).toContain("<staves>2</staves>");
  expect([...piano.matchAll(/<measure number="(\w+)"/g)].slice(0, 7).map(([, number]) => number)).toEqual([
    "X0",
    "X1",
    "X2",
    "X3",
    "X4",
    "X5",
    "1",
  ]);
  expect(xml).toMatch(/>Capo 5: \([A-G]/);
  expect(writeMusicXml(score, { accompaniment: "none" })).not.toContain("Piano");
});

test("MIDI has every key of the piano in a last track", async () => {
  const score = asPerformed({ ...readText(PUBLISHED), ...CHOICE });
  const track = readSequence(await WRITERS.mid(score, {})).tracks.at(-1);
  const keys = pianoLines(score.piano).flatMap((line) =>
    soundingNotes(line).flatMap(({ pitch }) => (pitch ? midiOf(pitch) : [])),
  );
  expect(track.name).toBe("Piano");
  expect(track.notes.map(({ midi }) => midi).sort()).toEqual(keys.sort());
});

describe("a file that was edited elsewhere", () => {
  const xml = writeMusicXml({ ...readText(PUBLISHED), ...CHOICE });

  test("says that changes to the piano are left out", async () => {
    const at = xml.lastIndexOf("<octave>") + "<octave>".length;
    const { notices } = await opened(`${xml.slice(0, at)}1${xml.slice(at + 1)}`);
    expect(notices).toEqual([expect.stringContaining("changes to the piano part were left out")]);
  });

  test("keeps notes that were written into the introduction, and gets no second one", async () => {
    const { score, notices } = await opened(
      xml.replace(/<rest[^>]*\/>/, "<pitch><step>G</step><octave>4</octave></pitch>"),
    );
    expect(score.bars.length).toBeGreaterThan(4);
    expect(score.accompaniment).toEqual({ pattern: "chords" });
    expect(notices).toContainEqual(expect.stringContaining("were read as part of the piece"));
  });

  test("opens with a damaged record, and says so", async () => {
    const { score, notices } = await opened(xml.replace("chords", "harp"));
    expect(score.accompaniment).toBeUndefined();
    expect(score.choir).toBeUndefined();
    expect(notices).toContainEqual(expect.stringContaining("record of the accompaniment is damaged"));
  });
});
