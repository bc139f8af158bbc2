import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { perform } from "../audio/performance.ts";
import { lowestOf, melodyOf } from "../score/choir.ts";
import { soundingNotes } from "../score/notes.ts";
import { mapVoices, QUARTER } from "../score/score.ts";
import { anyScore } from "../testing/any-score.ts";
import { opened, verseOf, voicesOf } from "../testing/files.ts";
import { set } from "../testing/music.ts";
import { symbolOf } from "../theory/chord-symbol.ts";
import { InputError } from "../theory/input-error.ts";
import { WRITERS } from "./save.ts";
import { readText } from "./text.ts";

const through = async (extension, score, options = {}) => opened(await WRITERS[extension](score, options));
const holds = (property, numRuns) => fc.assert(property, { seed: 5, numRuns });

/** All of a score that a notated file keeps. A sound may come back as several tied notes. */
function essence(score) {
  const { title, composer, tempo, choir, bars, chords, figures = [] } = score;
  const slurs = mapVoices(score, (voice) =>
    score.voices[voice].filter((note, i, all) => note.slur && !all[i - 1]?.slur).map(({ start }) => start),
  );
  const notes = mapVoices(score, (voice) =>
    soundingNotes(score.voices[voice]).flatMap(({ start, length, pitch, lyrics }) =>
      pitch ? { start, length, pitch, lyrics } : [],
    ),
  );
  return { title, composer, tempo, choir, bars, chords, figures, notes, slurs };
}

describe("any score comes back", () => {
  test.each(["musicxml", "abc"])("from %s", (extension) =>
    holds(
      fc.asyncProperty(anyScore, async (score) => {
        const back = await through(extension, score);
        expect(essence(back.score)).toEqual(essence(score));
        expect(back.notices).toEqual([]);
      }),
      30,
    ),
  );

  test.each(["mxl", "abc"])("from an open score in %s", (extension) =>
    holds(
      fc.asyncProperty(anyScore, async (score) => {
        const back = await through(extension, score, { open: true, numerals: false });
        const unworded = (some) =>
          Object.values(essence(some).notes).flatMap((notes) => notes.map((n) => ({ ...n, lyrics: 0 })));
        expect(unworded(back.score)).toEqual(unworded(score));
        expect(back.score.choir).toEqual(score.choir);
        const words = (some) => verseOf(some, 1, melodyOf(score)).replaceAll(" _", "");
        expect(words(back)).toBe(words({ score }));
      }),
      15,
    ),
  );

  test("from MIDI, as it sounds", () =>
    holds(
      fc.asyncProperty(anyScore, async (score) => {
        const ticks = (seconds) => Math.round((seconds * score.tempo * QUARTER) / 60);
        const heard = (some) =>
          perform(some, { literal: true })
            .sounds.map(({ voice, midi, time, duration }) => `${voice} ${midi} ${ticks(time)} ${ticks(duration)}`)
            .sort();
        const back = (await through("mid", score)).score;
        expect(heard(back)).toEqual(heard(score));
        expect(back).toMatchObject({ title: score.title, composer: score.composer, tempo: score.tempo });
        expect(back.choir).toEqual(score.choir);
        expect(back.bars[0].key).toEqual(score.bars[0].key);
      }),
      30,
    ));
});

describe.each(["musicxml", "abc"])("through %s", (extension) => {
  test("an unfinished exercise keeps its gaps", async () => {
    const score = readText({ soprano: "E4 D4 C4:2", alto: "* B3 *:2", tenor: "* * r:2", chords: "* V7 *" });
    const back = await through(extension, score);
    expect([back.score.voices, back.score.chords]).toEqual([score.voices, score.chords]);
  });

  test("chords alone are a piece", async () => {
    const score = readText({ chords: "I:2 IV D:V7 I:4" });
    expect((await through(extension, score)).score).toMatchObject({ chords: score.chords, keys: score.keys });
  });

  test("only the chords that the user pinned come back as pins", async () => {
    const { score } = await set({ soprano: "E4 F4 D4 C4", chords: "* ii6" });
    const { chords } = (await through(extension, score)).score;
    expect(chords.map(({ numeral }) => numeral)).toEqual(score.chords.map(({ numeral }) => numeral));
    expect(chords.filter(({ pinned }) => pinned).map(({ numeral }) => numeral)).toEqual(["ii6"]);
  });

  test("chord symbols name the same chords", async () => {
    const score = readText({ key: "Eb", chords: "Eb Ab/C Dm7b5/F Bb7sus4 F7/A Ddim7 Eb+ Cm(maj7) Ebsus2 Abmaj7" });
    const back = await through(extension, score, { numerals: false, symbols: true });
    const symbols = ({ chords, bars }) => chords.map(({ numeral }) => symbolOf(numeral, bars[0].key));
    expect([symbols(back.score), back.notices]).toEqual([symbols(score), []]);
  });

  test("in open score a voice that holds a note still gets every word", async () => {
    const source = await opened("L:1/4\nK:C\n[V:S] E D C2|\nw: A-men, sing\n[V:B] C,2 C,2|");
    expect(verseOf(await through(extension, source.score, { open: true }), 1, "bass")).toBe("Amen, sing");
  });
});

test.each(["musicxml", "abc", "mid"])("fermatas come back from %s", async (extension) => {
  const score = { ...readText({ alto: "E4 D4 C4:2" }), fermatas: [10080] };
  const back = await through(extension, score);
  expect([back.score.fermatas, voicesOf(back)]).toEqual([[10080], voicesOf({ score })]);
});

test("our MusicXML tells which notes were generated, until a note is edited", async () => {
  const solved = (await set({ soprano: "E4 D4 C4:2", bass: "* G2 *:2" })).score;
  const score = { ...solved, settings: { style: "textbook", rules: { "direct-fifths": "allowed" } } };
  const xml = await WRITERS.musicxml(score, {});
  expect((await opened(xml)).asWritten).toMatchObject({ voices: score.voices, settings: score.settings });
  expect((await opened(xml.replace("<step>E", "<step>G"))).asWritten).toBeUndefined();
});

describe("a damaged file gives a score that can be written, or a clear error", () => {
  const sources = fc.sample(anyScore, { seed: 5, numRuns: 4 }).map((score) => ({
    ...score,
    voices: mapVoices(score, (voice) =>
      [melodyOf(score), lowestOf(score)].includes(voice) ? score.voices[voice] : [],
    ),
  }));
  const SIGNS = [..."0123456789/|:[](){}<>-_^=,'\"!&%\\\n zxZGgKVwLM"].map((sign) => sign.charCodeAt(0));
  const damage = fc.record({
    cut: fc.option(fc.noBias(fc.nat()), { freq: 2 }),
    changes: fc.array(fc.tuple(fc.noBias(fc.nat()), fc.oneof(fc.nat(255), fc.constantFrom(...SIGNS))), {
      maxLength: 4,
    }),
  });

  test.each([
    ["musicxml", 100],
    ["mxl", 100],
    ["abc", 150],
    ["mid", 150],
  ])("%s", async (extension, runs) => {
    const files = await Promise.all(sources.map((score) => WRITERS[extension](score, { symbols: true })));
    const property = fc.asyncProperty(fc.constantFrom(...files), damage, async (file, { cut, changes }) => {
      const bytes = typeof file === "string" ? new TextEncoder().encode(file) : file.slice();
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      const result = await opened(bytes.subarray(0, cut === null ? undefined : cut % bytes.length)).catch(
        (error) => error,
      );
      if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
      else expect(await WRITERS.musicxml(result.score, {})).not.toMatch(/NaN|undefined|Infinity/);
    });
    await holds(property, runs);
  });
});
