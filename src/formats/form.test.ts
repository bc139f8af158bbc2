import { parseMidi } from "midi-file";
import { describe, expect, test } from "vitest";
import { perform } from "../audio/performance.ts";
import { playedBars } from "../score/repeats.ts";
import { QUARTER } from "../score/score.ts";
import { opened } from "../testing/files.ts";
import { attributes, musicXml, note } from "../testing/musicxml.ts";
import { readFragment, writeFragment } from "./partsong/link.ts";
import { WRITERS } from "./save.ts";

const abc = (music) => opened(`X:1\nM:4/4\nL:1/4\nQ:1/4=100\nK:C\n${music}`);
const order = ({ score }) =>
  playedBars(score)
    .map(({ index }) => index)
    .join("");
const direction = (shown, sound = "") =>
  `<direction><direction-type>${shown}</direction-type>${sound && `<sound ${sound}/>`}</direction>`;
const words = (text) => direction(`<words>${text}</words>`);
const C = note("C5", 4);
const xml = (first, ...bars) => opened(musicXml({ Voice: [attributes() + first, ...bars] }));

test.each([
  ["C4 | D4 !fine!|| E4 !D.C.!|]", "01201"],
  ['C4 | "Fine"D4 || "^D.C. al Fine"E4 |]', "01201"],
  ['C4 | D4 || "^Fine"E4 | F4 |] !dacapo!', "012301"],
  ["C4 | S D4 O| E4 !D.S.!|| O F4 |]", "01213"],
  ["C4 | !segno!D4 | !coda!E4 | F4 !D.S.alcoda!|| !coda!G4 |]", "012314"],
  ['C4 "^To Coda"| D4 "^Da Capo al Coda"|| "^Coda"E4 |]', "0102"],
  ["C4 |S D4 !fine!|| E4 S|]", "0121"],
  ["G | !fine!C3 G | D4 | E3 !D.C.!|]", "0123401"],
  ["C3 S G | D4 !fine!|| E3 !D.S.!|]", "012312"],
  ["C4 .| D4 |:: E4 :|", "01222"],
  ['|: C4 "^x3":| D4 |]', "0001"],
])("%s is played %s", async (music, played) => {
  const result = await abc(music);
  expect([order(result), result.notices]).toEqual([played, []]);
});

test("MusicXML's jumps are read from their sounds, or else from their signs and words", async () => {
  const [segno, coda] = [direction("<segno/>"), direction("<coda/>")];
  const drawn = await xml(C, segno + C + coda, C + words("D.S. al Coda"), coda + C);
  const sounded = await xml(`${C}<sound fine="yes"/>`, C + direction("<words>Von vorn</words>", 'dacapo="yes"'));
  expect([drawn, sounded].map((result) => [order(result), result.notices])).toEqual([
    ["01213", []],
    ["010", []],
  ]);
});

test("a jump that leads nowhere is reported", async () => {
  expect((await abc("C4 | D4 !D.S.!|]")).notices).toEqual([
    "A D.S. has no segno before it, and is not followed (bar 2).",
  ]);
  expect((await abc("C4 | D4 !D.C.alcoda!|]")).notices[0]).toContain("lacks its coda");
});

test("a section's name on an upbeat goes to the next bar, and a passing tempo is left out", async () => {
  const slower = (tempo) => `<sound tempo="${tempo}"/>`;
  const { score, notices } = await xml(
    slower(90) + note("C5", 3) + words("Chorus:") + note("G4"),
    note("C5", 2) + slower(70) + note("C5", 2),
    slower(120) + C,
  );
  expect([score.tempo, score.bars.map(({ section, tempo }) => [section, tempo])]).toEqual([
    90,
    [
      [undefined, undefined],
      ["Chorus", undefined],
      [undefined, 120],
    ],
  ]);
  expect(notices).toEqual(["Changes of tempo that last less than a bar were left out (bar 2)."]);
});

describe("a song with all its form", async () => {
  const read = await abc(`P:Intro
!p!"Cadd9"C2 "(F6)"D2 | [P:Verse] S "E7(b9,#11)/G#"E2 !breath!F2 !dacoda!|
[K:Eb][Q:1/4=60] "N.C."G2 !f!"Ab/Bb"B2 !D.S.!|| O "Eb5"E4 |]
W:2. Second verse,
W:<its> 100\\% "other" line`);
  const bars = read.score.bars.with(3, { ...read.score.bars[3], section: 'Tag [2]: "50%" |: <b>' });
  const score = { ...read.score, bars, dynamics: [...read.score.dynamics, { start: 13 * QUARTER, mark: "pp" }] };
  const form = ({ bars, tempo, dynamics, breaths, chords, verses }) => ({
    bars,
    tempo,
    dynamics,
    breaths,
    chords,
    verses,
  });

  test("is read", () => {
    expect([order(read), read.notices, read.score.breaths]).toEqual(["01213", [], [8 * QUARTER]]);
    expect(read.score.bars).toMatchObject([
      { section: "Intro" },
      { section: "Verse" },
      { tempo: 60, signature: -3 },
      { coda: true },
    ]);
    expect(read.score.dynamics).toEqual([
      { start: 0, mark: "p" },
      { start: 10 * QUARTER, mark: "f" },
    ]);
    expect(read.score.verses).toEqual([{ verse: 1, text: 'Second verse,\n<its> 100% "other" line' }]);
  });

  test.each(["musicxml", "abc", "partsong"])("comes back from %s", async (extension) => {
    const back = await opened(await WRITERS[extension](score, {}));
    expect([form(back.score), back.notices]).toEqual([form(score), []]);
  });

  test("comes back from a link", () => expect(readFragment(writeFragment(score))).toEqual(score));

  test("is played out in MIDI, and comes back as it sounds", async () => {
    const file = await WRITERS.mid(score, {});
    const [conductor, tune] = parseMidi(file).tracks;
    const tempos = conductor.filter(({ type }) => type === "setTempo").map((event) => 6e7 / event.microsecondsPerBeat);
    expect(tempos).toEqual([100, 60, 100, 60]);
    expect(tune.filter(({ type }) => type === "noteOn").map(({ velocity }) => velocity)).toEqual([
      50, 50, 50, 50, 50, 95, 50, 50, 95,
    ]);
    const back = (await opened(file)).score;
    expect(perform(back, { literal: true }).sounds).toEqual(perform(score, { literal: true }).sounds);
    expect(back.chords.map(({ symbol }) => symbol).join(" ")).toBe(
      "Cadd9 (F6) E7(b9,#11)/G# N.C. Ab/Bb E7(b9,#11)/G# Eb5",
    );
  });
});
