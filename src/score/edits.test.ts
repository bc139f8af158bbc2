import fc from "fast-check";
import { expect, test } from "vitest";
import { readText } from "../formats/text.ts";
import { typed } from "../testing/typed.ts";
import { parseKey } from "../theory/key.ts";
import { parsePitch, samePitch } from "../theory/pitch.ts";
import { barCount, setBarCount, setKey, setMeter, setPickup } from "./bar-edits.ts";
import { pinChord } from "./chord-edits.ts";
import { emptyScore } from "./create.ts";
import { parseMeter } from "./meter.ts";
import { deleteNote, setPitch, toggleTie, writeNote } from "./note-edits.ts";
import { writtenRhythm } from "./rhythm.ts";
import { endOf, QUARTER as Q } from "./score.ts";
import { barAt, positionLabel, scoreLength, timeline } from "./timeline.ts";
import { SATB_VOICES } from "./voice.ts";

const quarters = (spans) => spans.map((span) => span.length / Q);

test("a note that crosses the barline is tied, and moves as one", () => {
  const score = writeNote(emptyScore(), "alto", { start: 3 * Q, length: 2 * Q }, parsePitch("E4"));
  expect(score.voices.alto.map((note) => note.tie)).toEqual([true, undefined]);
  expect(typed(setPitch(score, { voice: "alto", start: 4 * Q }, parsePitch("F4")), "alto")).toBe("F4:2");
  expect(deleteNote(score, { voice: "alto", start: 4 * Q }).voices.alto[0].tie).toBeUndefined();
});

test("a new note cuts into the ones under it, and the score grows to hold it", () => {
  const score = writeNote(readText({ soprano: "C4:2 D4:2" }), "soprano", { start: Q, length: 2 * Q }, parsePitch("G4"));
  expect(typed(score, "soprano")).toBe("C4 G4:2 D4");
  expect(barCount(writeNote(score, "bass", { start: 3 * Q, length: 4 * Q }, parsePitch("C3")))).toBe(2);
});

test("a tie needs the same pitch", () => {
  const score = readText({ soprano: "C4 C4 D4" });
  expect(typed(toggleTie(score, { voice: "soprano", start: 0 }), "soprano")).toBe("C4:2 D4");
  expect(() => toggleTie(score, { voice: "soprano", start: Q })).toThrow("same pitch");
});

test("a new meter or pickup moves barlines, and splits a bar to keep a repeat sign", () => {
  const tune = readText({ soprano: "C4 D4 E4:2 F4:2 G4:2 A4:4" });
  const score = { ...tune, bars: tune.bars.with(0, { ...tune.bars[0], repeatTimes: 2 }) };
  const waltz = setMeter(score, parseMeter("3/4"));
  expect(quarters(waltz.bars)).toEqual([3, 1, 2, 3, 3]);
  expect(timeline(waltz).map((bar) => bar.number)).toEqual([1, 2, 2, 3, 4]);
  expect(waltz.bars[1].repeatTimes).toBe(2);
  expect(typed(waltz, "soprano")).toBe(typed(score, "soprano"));
  expect(positionLabel(setPickup(tune, Q), 0)).toBe("bar 0 (the pickup), beat 4");
});

test("the key is set for the section that shares it", () => {
  const plain = emptyScore();
  const twoKeys = {
    ...plain,
    bars: plain.bars.map((bar, i) => (i < 6 ? bar : { ...bar, key: parseKey("G"), signature: 1 })),
  };
  expect(setKey(twoKeys, parseKey("Dm"), 0).bars.map((bar) => bar.signature)).toEqual([-1, -1, -1, -1, -1, -1, 1, 1]);
});

test("a pinned chord lasts for its melody note, until another is pinned under it", () => {
  const score = pinChord(readText({ key: "C", soprano: "D4:2 C4:0.5 D4:0.5" }), 0, "ii6");
  expect(quarters(score.chords)).toEqual([2]);
  expect(quarters(pinChord(pinChord(score, Q, "G7"), 2 * Q, "I").chords)).toEqual([1, 1, 1]);
});

test("the length is limited", () => {
  expect(() => setBarCount(emptyScore(), 2001)).toThrow("limit of 2000 bars");
});

test("any edits leave well-formed bars", () => {
  const voice = fc.constantFrom(...SATB_VOICES);
  const time = fc.nat(60).map((n) => (n * Q) / 2);
  const length = fc.constantFrom(Q / 4, Q / 3, Q / 2, (2 * Q) / 3, Q, 1.5 * Q, 4 * Q);
  const pitch = fc.constantFrom(parsePitch("C4"), parsePitch("F#4"), null);
  const edit = fc.oneof(
    {
      weight: 5,
      arbitrary: fc.tuple(voice, time, length, pitch).map(
        ([v, start, length, p]) =>
          (s) =>
            writeNote(s, v, { start, length }, p),
      ),
    },
    fc.tuple(voice, time).map(
      ([voice, start]) =>
        (s) =>
          deleteNote(s, { voice, start }),
    ),
    fc.constantFrom("3/4", "6/8", "2/2").map((meter) => (s) => setMeter(s, parseMeter(meter))),
    fc.constantFrom(0, Q / 2, Q).map((pickup) => (s) => setPickup(s, pickup)),
    fc.integer({ min: 1, max: 9 }).map((count) => (s) => setBarCount(s, count)),
  );
  const property = fc.property(fc.array(edit, { maxLength: 25, size: "max" }), (edits) => {
    const score = edits.reduce((s, apply) => apply(s), emptyScore());
    for (const notes of Object.values(score.voices)) {
      notes.forEach((note, i) => {
        const next = notes[i + 1];
        expect(endOf(note)).toBeLessThanOrEqual(Math.min(endOf(barAt(score, note.start)), next?.start ?? Infinity));
        if (note.tie) expect(samePitch(note.pitch, next.pitch) && next.start === endOf(note)).toBe(true);
      });
      const heads = timeline(score).flatMap((bar) => writtenRhythm(notes, bar));
      const shown = heads.map(
        ({ value, dots, tuplet }) =>
          ((4 * Q) / value) * (2 - 2 ** -dots) * (tuplet ? tuplet.normal / tuplet.actual : 1),
      );
      expect(shown.map(Math.round)).toEqual(heads.map((head) => head.length));
      expect(endOf(heads.at(-1))).toBe(scoreLength(score));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
