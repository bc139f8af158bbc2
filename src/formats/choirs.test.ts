import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { choirOf, voicesOf as voicesOfChoir } from "../score/choir.ts";
import { CHOIRS, parseChoir } from "../score/choirs.ts";
import { QUARTER } from "../score/score.ts";
import { opened, voicesOf } from "../testing/files.ts";
import { midiFile } from "../testing/midi.ts";
import { attributes, musicXml, notes } from "../testing/musicxml.ts";
import { parseKey } from "../theory/key.ts";
import { writeAbc } from "./abc/write.ts";
import { musicInMusicXml } from "./musicxml/read.ts";
import { writeMusicXml } from "./musicxml/write.ts";
import { readPartsong } from "./partsong/read.ts";
import { arrange } from "./reading/arrange.ts";
import { isPlain } from "./reading/assign-voices.ts";
import { usualChoices } from "./reading/choices.ts";
import { WRITERS } from "./save.ts";
import { readText } from "./text.ts";

const TUNES = {
  high: "E5 F5 D5 C5",
  middle: "C5 A4 B4 G4",
  alto: "G4 F4 F4 E4",
  lowAlto: "C4 D4 G3 C4",
  tenor: "E4 F4 D4 C4",
  lead: "C4 A3 F3 G3",
  baritone: "G3 F3 D3 E3",
  bass: "C3 D3 G2 C3",
  begun: "G4 r r r",
  nearlyDone: "G4 F4 F4 r",
  empty: "r r r r",
};
const LINES = {
  SATB: "high alto lead bass",
  TTBB: "tenor lead baritone bass",
  SSAA: "high middle alto lowAlto",
  TTB: "tenor lead bass",
  SSA: "high middle alto",
  SAB: "high alto bass",
};

/** A file from the names of its parts and their tunes. "high+alto" is two voices on a staff. */
function file(names, tunes, more = {}) {
  const parts = tunes.split(" ").map((staff, i) => {
    const voices = staff
      .split("+")
      .map((tune, k) => notes(TUNES[tune], 1, `<voice>${k + 1}</voice>${more[tune] ?? ""}`));
    // The spaces keep parts of one name apart.
    return [
      (names.split("|")[i] ?? "") + " ".repeat(i + 1),
      [attributes({ more: more[i] }) + voices.join("<backup><duration>4</duration></backup>")],
    ];
  });
  return musicXml(Object.fromEntries(parts));
}

/** Each voice with the name of its tune. */
function layoutOf(result) {
  const tunes = voicesOf(result).map((line) => (line ? Object.keys(TUNES).find((name) => TUNES[name] === line) : "-"));
  return voicesOfChoir(result.score)
    .map((voice, i) => `${voice}=${tunes[i]}`)
    .join(" ");
}

const layoutFor = (choir, tunes) =>
  voicesOfChoir({ choir: parseChoir(choir) })
    .map((voice, i) => `${voice}=${tunes.split(/[ +]/)[i]}`)
    .join(" ");

describe("another program's file opens as its choir", () => {
  test.each([
    ["Tenor I|Tenor II|Bass I|Bass II", LINES.TTBB, "TTBB"],
    ["T.1 T.2|B.1 B.2", "tenor+lead baritone+bass", "TTBB"],
    ["Tenor I/II|Bar. Bass", "tenor+lead baritone+bass", "TTBB"],
    ["Tenor|Bass", "tenor+lead baritone+bass", "TTBB"],
    ["1er Ténor|2ème Ténor|Baryton|Basse", LINES.TTBB, "TTBB"],
    ["T1|T2|B", LINES.TTB, "TTB"],
    ["Sopran 1|Sopran 2|Alt 1|Alt 2", LINES.SSAA, "SSAA"],
    ["Soprano|Mezzo-soprano|Contralto", LINES.SSA, "SSA"],
    ["S1 S2|A", "high+middle alto", "SSA"],
    ["Soprano|Alto|Baritone", LINES.SAB, "SAB"],
    ["S A|Men", "high+alto bass", "SAB"],
    ["Frauen|Männer", "high+alto bass", "SAB"],
    ["Soprano|Alto|Bass", LINES.SAB, "soprano,alto,bass"],
    ["Soprano|Tenor|Bass", "high lead bass", "soprano,tenor,bass"],
    ["Soprano|Alto|Tenor", "high alto lead", "soprano,alto,tenor"],
    ["Soprano 1|Soprano 2|Alto|Bass", "high middle alto bass", "soprano,soprano2,alto,bass"],
    ["Soprano 1|Soprano 2", "high middle", "soprano,soprano2"],
    ["Soprano|Alto|Tenor|Baritone", LINES.SATB, "SATB"],
    ["Soprano|Bass", "high+alto lead+bass", "SATB"],
    ["Discant|Alt|Tenor|Bass", LINES.SATB, "SATB"],
    ["Descant|S A|T B", "high middle+alto lead+bass", "descant,soprano,alto,tenor,bass"],
    ["Descant", "high middle+alto lead+bass", "descant,soprano,alto,tenor,bass"],
    ...Object.entries(LINES).map(([choir, tunes]) => ["", tunes, choir]),
  ])("%j with %s is %s", async (names, tunes, choir) => {
    const xml = file(names, tunes);
    expect(layoutOf(await opened(xml))).toBe(layoutFor(choir, tunes));
    expect(isPlain(musicInMusicXml(Buffer.from(xml)))).toBe(true);
  });

  test.each(Object.entries(LINES))("nameless tracks of MIDI, from the bottom up, are %s", async (choir, tunes) => {
    const tracks = tunes.split(" ").map((tune) => ({ notes: TUNES[tune] }));
    expect(layoutOf(await opened(midiFile(tracks.reverse())))).toBe(layoutFor(choir, tunes));
  });

  test("a whole tune that keeps to a compass tells its voices", async () => {
    const nameOf = async (lines, times) =>
      choirOf((await opened(midiFile(lines.map((line) => ({ notes: Array(times).fill(line).join(" ") }))))).score).name;
    const women = [TUNES.high, TUNES.middle, TUNES.alto, "C4 F3 G3 G3"];
    const men = [TUNES.tenor, "C4 A3 B3 G3", TUNES.baritone, TUNES.bass];
    expect(await Promise.all([nameOf(women, 1), nameOf(women, 6), nameOf(men, 1), nameOf(men, 6)])).toEqual([
      "SATB",
      "SSAA",
      "SATB",
      "TTBB",
    ]);
  });

  test("ABC's voices may be named by their ids alone", async () => {
    const abc =
      "L:1/4\nK:C\nV:T1 clef=treble-8\nefdc|\nV:T2 clef=treble-8\ncAFG|\nV:B1 bass\nG,F,D,E,|\nV:B2 bass\nC,D,G,,C,|";
    expect(layoutOf(await opened(abc))).toBe(layoutFor("TTBB", LINES.TTBB));
  });

  test("a clef decides where the heights leave a doubt", async () => {
    const clef = (sign, octaves = 0) =>
      `<clef><sign>${sign}</sign><clef-octave-change>${octaves}</clef-octave-change></clef>`;
    const nameOf = async (tunes, clefs) => choirOf((await opened(file("", tunes, clefs))).score).name;
    expect(await nameOf("tenor+lowAlto lead+bass", { 0: clef("G", -1) })).toBe("TTBB");
    expect(await nameOf("tenor+lowAlto lead+bass", { 0: clef("G") })).toBe("SATB");
    expect(await nameOf("high+middle alto+lowAlto", { 1: clef("F") })).toBe("SATB");
  });

  test("a tenor with the words and a bass are a duet", async () => {
    const xml = file("Tenor|Bass", "tenor bass", { tenor: "<lyric><text>la</text></lyric>" });
    expect((await opened(xml)).score.choir).toEqual(CHOIRS.TB);
  });

  test.each([
    ["Tenor|Lead|Bari|Bass", LINES.TTBB, "tenor2"],
    ["Tenor Lead|Baritone Bass", "tenor+lead baritone+bass", "tenor2"],
    ["Soprano|Alto|Tenor (melody)|Bass", LINES.SATB, "tenor"],
    ["Treble|Alto|Lead|Bass", LINES.SATB, "tenor"],
    ["Lead|Bass", "high bass", "soprano"],
  ])("%j has the melody where it says", async (names, tunes, melody) => {
    expect(choirOf((await opened(file(names, tunes))).score).melody).toBe(melody);
  });

  test.each([
    ["Tenor 1|Tenor 2|Bass 1|Bass 2", "empty lead empty empty", "tenor=- tenor2=lead baritone=- bass=-"],
    ["Bass 2|Bass 1|Tenor 2|Tenor 1", "bass baritone lead tenor", layoutFor("TTBB", LINES.TTBB)],
    ["Solo|S1|S2|A", "middle high middle alto", layoutFor("SSA", LINES.SSA)],
    ["", "high middle alto lead bass", "soprano=high alto=middle tenor=alto bass=bass"],
  ])("%j with %s is %s", async (names, tunes, layout) => {
    expect(layoutOf(await opened(file(names, tunes)))).toBe(layout);
  });
});

test.each([
  ["Men", "high", "high - - -"],
  ["Descant", "high", "high - - -"],
  ["Baritone", "bass", "- - - bass"],
  ["", "high bass", "high - - bass"],
  ["", "high+middle+alto", "high middle alto -"],
  ["Soprano|Alto", "high alto", "high alto - -"],
  ["Tenor|Bass", "lead bass", "- - lead bass"],
  ["Soprano|Alto|Bass", "high begun bass", "high begun - bass"],
  ["", "high nearlyDone bass", "high nearlyDone - bass"],
  ["Soprano|Alto|Tenor|Bass", "high alto empty bass", "high alto - bass"],
  ["S A|T B", "high+alto bass", "high alto - bass"],
  ["", "high alto empty bass", "high alto - bass"],
  ["", "high+alto empty+bass", "high alto - bass"],
])("%j with %s is an unfinished exercise for SATB", async (names, tunes, voices) => {
  const result = await opened(file(names, tunes));
  expect([result.score.choir, layoutOf(result)]).toEqual([undefined, layoutFor("SATB", voices)]);
});

test.each([
  ["", "high alto", "SA", "high alto"],
  ["", "high", "TTBB", "high - - -"],
  ["", "high bass", "SAB", "high - bass"],
  ["", LINES.SATB, "SAB", LINES.SAB],
  ["", LINES.SATB, "SA", "high alto"],
  ["", LINES.SATB, "unison", "high"],
  ["Soprano|Alto|Tenor|Bass", LINES.SATB, "SSAA", LINES.SATB],
  ["Soprano|Alto|Baritone", LINES.SAB, "SATB", "high alto - bass"],
  ["T1|T2|B1|B2", LINES.TTBB, "SATB", LINES.TTBB],
  ["T1|T2|B1|B2", LINES.TTBB, "TTB", LINES.TTB],
  ["", "high middle alto lead bass", "descant,soprano,alto,tenor,bass", "high middle alto lead bass"],
])("%j with %s, opened for %s, is %s", (names, tunes, choir, voices) => {
  const music = musicInMusicXml(Buffer.from(file(names, tunes)));
  expect(layoutOf(arrange(music, usualChoices(music, parseChoir(choir))))).toBe(layoutFor(choir, voices));
});

describe("our own files", () => {
  const men = readText({ choir: "TTBB", melody: "tenor2", tenor2: TUNES.lead, bass: TUNES.bass });
  const all = (xml, name) => [...xml.matchAll(RegExp(`<${name}(?: [^>]*)?>([^<]*)<`, "g"))].map(([, text]) => text);

  test("men's voices have their names, their clefs and a mark on the melody", () => {
    const xml = writeMusicXml(men);
    expect(all(xml, "part-name")).toEqual(["Tenor 1\nTenor 2", "Baritone\nBass"]);
    expect([all(xml, "sign"), all(xml, "clef-octave-change"), all(xml, "words")]).toEqual([
      ["G", "F"],
      ["-1"],
      ["Melody in Tenor 2"],
    ]);
    expect(writeAbc(men)).toContain('V:T2 name="Tenor 2" clef=treble-8');
  });

  test("keyboard style is one part on two staves, under any descant", () => {
    const pins = { descant: "G5", soprano: "E5", alto: "C5", tenor: "G4", bass: "C3", chords: "I" };
    const score = readText({ choir: "keyboard", ...pins });
    const xml = writeMusicXml(score, { open: true, symbols: true });
    expect([all(xml, "part-name"), all(xml, "midi-program")]).toEqual([
      ["Descant", "Keyboard"],
      ["53", "1"],
    ]);
    expect([all(xml, "voice").join(""), all(xml, "stem")]).toEqual(["11234", ["up", "down", "down"]]);
    // The symbol, the right hand, the numeral twice over, and the left hand.
    expect(all(xml, "staff").join("")).toBe("1111222");
    expect(xml).not.toMatch(/<chord|<part-group/);
    expect(writeAbc(score)).toContain("%%score D {(S A T) | B}");
  });

  test.each(["musicxml", "abc", "mid"])("empty voices come back from %s", async (extension) => {
    const { score } = await opened(await WRITERS[extension](men, {}));
    expect([score.choir, score.voices]).toEqual([men.choir, men.voices]);
  });

  test("the choir outlasts an edit, a new part, and another program's name", async () => {
    const edited = writeMusicXml(men)
      .replace("<step>A", "<step>G")
      .replace("<software>Partsong", "<software>Another")
      .replace("<part-list>", '<part-list><score-part id="F"><part-name>Flute</part-name></score-part>')
      .replace(
        "</part-list>",
        `</part-list><part id="F"><measure>${attributes()}${notes(TUNES.high)}</measure></part>`,
      );
    const result = await opened(edited);
    expect([result.score.choir, voicesOf(result)]).toEqual([men.choir, ["", "C4 G3 F3 G3", "", TUNES.bass]]);
    expect(result.notices).toEqual(['The part "Flute" was left out.']);
  });

  test.each([
    ["Baritone\nBass", "Bass", 'The parts are no longer those of "TTBB"'],
    ["treble-8", "treble-9", "The record of the choir is damaged"],
  ])("with %j changed to %j, the record is set aside with a notice", async (from, to, notice) => {
    expect((await opened(writeMusicXml(men).replace(from, to))).notices.join()).toContain(notice);
  });

  test("kept chords come back as written, but not for another choir", () => {
    const keptChords = [{ start: QUARTER, length: QUARTER, numeral: "V7", key: parseKey("G") }];
    const music = musicInMusicXml(Buffer.from(writeMusicXml({ ...men, keptChords })));
    expect(arrange(music).asWritten).toMatchObject({ choir: men.choir, keptChords });
    expect(arrange(music, usualChoices(music, CHOIRS.TTBB)).asWritten).toBeUndefined();
  });

  test("MusicXML that version 1 wrote opens with its pins and settings", async () => {
    const saved = (name) => readFileSync(new URL(`partsong/saved-by-version-1/${name}`, import.meta.url));
    const { voices, settings } = readPartsong(saved("hymn.partsong"));
    const { asWritten } = await opened(saved("hymn.musicxml"));
    expect([asWritten.choir, asWritten.voices, asWritten.settings]).toEqual([undefined, voices, settings]);
  });
});
