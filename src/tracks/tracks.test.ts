import { unzipSync } from "fflate";
import { parseBuffer } from "music-metadata";
import { expect, test } from "vitest";
import { bandIn } from "../cli/samples.ts";
import { readText } from "../formats/text.ts";
import { CHOIRS } from "../score/choirs.ts";
import { withChoir } from "../score/score.ts";
import { listenTo } from "../testing/mp3.ts";
import { countIn } from "./count-in.ts";
import { trackFiles } from "./mp3.ts";
import { planTracks } from "./plan.ts";
import { sizeOf } from "./size.ts";
import { zipped } from "./zip.ts";

async function record(score, options, tell?) {
  const plan = planTracks(score, options);
  const files = await trackFiles(plan, await bandIn("public", plan), tell);
  return unzipSync(Buffer.concat([...zipped(files)]));
}

const decibels = (a, b) => 20 * Math.log10(a / b);
const DUET = { ...readText({ soprano: "E5:2", bass: "Bb2:2" }), title: "Duet", tempo: 120 };

test.each([
  ["4/4", undefined, 60, "4! 3 2 1"],
  ["4/4", "1", 60, "3! 2 1"],
  ["4/4", "2", 60, "6! 5 4 3 2! 1"],
  ["4/4", "0.5", 60, "3.5! 2.5 1.5 0.5"],
  ["3/4", "1", 60, "5! 4 3 2! 1"],
  ["2/2", undefined, 120, "4! 3 2! 1"],
  ["2/2", undefined, 60, "4! 3 2 1"],
  ["6/8", undefined, 90, "4! 3 2! 1"],
  ["6/8", "0.5", 60, "5.5! 4 2.5! 1"],
  ["6/8", "0.5", 30, "5! 4 3 2 1"],
  ["9/8", undefined, 90, "3! 2 1"],
  ["4/4", undefined, 300, "1.6! 1.2 0.8! 0.4"],
])("the count-in of %s with a pickup of %s at %i", (meter, pickup, tempo, seconds) => {
  const clicks = countIn({ ...readText({ meter, pickup, soprano: "C4 ".repeat(12) }), tempo }, 0);
  expect(clicks.map(({ before, downbeat }) => +before.toFixed(3) + (downbeat ? "!" : "")).join(" ")).toBe(seconds);
});

test("a pickup that is written after rests is counted in alike", () => {
  const { clicks } = planTracks({ ...readText({ soprano: "r:3 C4 D4:4" }), tempo: 60 }, { voices: ["soprano"] });
  expect(clicks.map(({ before }) => Math.round(before))).toEqual([3, 2, 1]);
});

test.each(["piano", "choir", "organ"])("a decoder hears the note, the count and the part on the %s", async (sound) => {
  const tune = readText({ meter: "3/4", pickup: "1", soprano: "G4 G4:3 G4:3", tenor: "D3 G3:2 B3 r F#4:2" });
  const score = { ...tune, tempo: 100, bars: tune.bars.with(2, { ...tune.bars[2], tempo: 50 }) };
  const [mp3] = Object.values(await record(score, { sound, kinds: ["alone"], voices: ["tenor"], tempo: 120 }));
  const track = await listenTo(mp3);
  const [note, ...rest] = track.entries();
  expect(track.pitch(note + 0.2, note + 0.6)).toBeCloseTo(50, 0);

  // Five clicks, the entry, and the note after the rest, where the tempo has halved.
  const entry = rest[5];
  const expected = [-2.5, -2, -1.5, -1, -0.5, 0, 3];
  expect(rest).toHaveLength(expected.length);
  rest.forEach((time, i) => expect(Math.abs(time - entry - expected[i])).toBeLessThan(0.025));
  for (const [midi, from, to] of [
    [50, 0, 0.5],
    [55, 0.5, 1.5],
    [59, 1.5, 2],
    [66, 3, 5],
  ]) {
    for (const at of [from + 0.15, to - 0.25]) {
      expect(Math.abs(track.pitch(entry + at, entry + at + 0.2) - midi), `${midi} at ${at}`).toBeLessThan(0.3);
    }
  }
  expect(track.level(entry + 5.4, entry + 5.8)).toBeLessThan(0.001);
  expect(track.peak).toBeLessThan(1);
});

test("a part is loud, alone, left out or in one ear, and always gets its note", async () => {
  const told = [];
  const options = { voices: ["soprano"], kinds: ["all", "ear", "without", "alone", "loud"], sound: "organ" };
  const files = await record(DUET, options, (progress) => told.push(progress.done));
  expect(Object.keys(files).map((name) => name.replace(" - Duet.mp3", ""))).toEqual([
    "1 Soprano loud",
    "2 Soprano alone",
    "3 Soprano left out",
    "4 Soprano in the left ear",
    "5 All parts",
  ]);
  expect(told).toEqual(told.toSorted((a, b) => a - b));
  expect(told.at(-1)).toBe(1);

  const [loud, alone, without, ear, all] = await Promise.all(Object.values(files).map(listenTo));
  const lead = (track, channel = 0) => {
    const [high, low] = [76, 46].map((midi) => track.strength(midi, track.seconds - 1.8, track.seconds - 1.3, channel));
    return decibels(high, low);
  };
  expect(lead(loud) - (lead(all) + lead(all, 1)) / 2).toBeGreaterThan(10);
  expect(Math.min(lead(alone), -lead(without), lead(ear), -lead(ear, 1))).toBeGreaterThan(30);
  for (const track of [loud, alone, without, ear]) expect(track.pitch(0.6, 0.9)).toBeCloseTo(76, 0);
  expect(all.pitch(0.5, 0.8)).toBeCloseTo(46, 0);
});

test("the chosen verses are sung, within a megabyte a minute and the size that was foretold", async () => {
  const score = { ...DUET, verses: [1, 2, 3].map((verse) => ({ verse, text: "Words" })) };
  const lengths = [];
  for (const verses of [[2], [1, 3]]) {
    const options = { kinds: ["ear"], voices: ["bass"], verses };
    const [[name, mp3]] = Object.entries(await record(score, options));
    const { seconds } = await listenTo(mp3);
    expect(name).toContain(verses.length > 1 ? "(verses 1, 3)" : "(verse 2)");
    expect((60 * mp3.length) / seconds).toBeLessThan(1e6);
    expect(sizeOf(planTracks(score, options)).bytes / mp3.length).toBeCloseTo(1, 1);
    lengths.push(seconds);
  }
  expect(lengths[1] - lengths[0]).toBeCloseTo(2, 1);
});

test("a title stays text in the tags and in the file's name", async () => {
  const title = "../Ünsere <b>\0Lieder</b>: 詩 🎵";
  const [[name, mp3]] = Object.entries(await record({ ...DUET, title, composer: "Dvořák" }, { kinds: ["all"] }));
  expect(name).toBe("1 All parts - .. Ünsere b Lieder b 詩 🎵.mp3");
  const { common, quality } = await parseBuffer(mp3, "audio/mpeg");
  const album = title.replace("\0", " ");
  expect(common).toMatchObject({ title: `All parts - ${album}`, album, artist: "Dvořák", track: { no: 1, of: 1 } });
  expect(quality.warnings).toEqual([]);
});

test("a unison with no accompaniment has one track", () => {
  const unison = withChoir(DUET, CHOIRS.unison);
  expect(planTracks(unison, { kinds: ["loud", "ear", "all"] }).tracks.map(({ kind }) => kind)).toEqual(["alone"]);
  expect(() => planTracks(unison, { kinds: ["without"] })).toThrow("nothing to hear");
});

test.each([
  [{}, "The alto has no notes yet"],
  [{ kinds: [] }, "at least one kind"],
  [{ voices: [], kinds: ["loud"] }, "at least one part"],
  [{ voices: ["descant"] }, "SATB has no descant"],
  [{ verses: [2] }, "There is no verse 2"],
  [{ tempo: NaN }, "from 20 to 300"],
])("%j is refused", (options, message) => {
  expect(() => planTracks(DUET, options)).toThrow(message);
});
