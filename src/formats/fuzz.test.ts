import fc from "fast-check";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { opened } from "../testing/files.ts";
import { InputError } from "../theory/input-error.ts";
import { WRITERS } from "./save.ts";

// round-trip.test.ts damages Partsong's own exports. These are files and texts as others write them.

const folder = new URL("cases/", import.meta.url);
const SONG = `X:1\nP:AB\nM:3/4\nL:1/4\nQ:90\nK:G\nP:A\nD|S!p!"G"G2 "Em9"B|:"C/e"c>B !breath!A O|1 "N.C."G3 !fine!:|2 [Q:60]d2 & B2 !D.S.alcoda!||O G3|]\nw:a b-c d\nW:2. e f`;
const TEXTS = [
  SONG,
  "Song\nkey of G\n3/4\npickup: 1\nS: D4 | G4:2 B4 | A4 - r\nB: d g, d\nchords: G | C D7 | %\nwords: a b",
  "doh is D\nd :r | m :- .f | s :d'\nG: I - IVb - V7/V, 6,4 *:2",
  "[Verse]\n|: C . G/B Am7(b5) |1. F :|2. N.C. | x3\nChorus: | %% | |\nC G",
];
const FILES = [
  ...readdirSync(folder).map((name) => readFileSync(new URL(name, folder))),
  readFileSync(new URL("partsong/version-2.partsong", import.meta.url)),
];
const SIGNS = [..."0123456789/|:[]()<>-_=,.'\"!&%*#\n bmxzCGSOIV"].map((sign) => sign.charCodeAt(0));

const place = fc.noBias(fc.nat());
const mutation = fc.oneof(
  fc.record({
    at: place,
    cut: fc.nat(1),
    put: fc.array(fc.oneof(fc.nat(255), fc.constantFrom(...SIGNS), fc.constantFrom(...SIGNS)), { maxLength: 2 }),
  }),
  fc.record({ at: place, cut: fc.nat(12), from: place }),
);

function mutated(source, mutations) {
  const bytes = [...source];
  for (const { at, cut, put, from } of mutations) {
    const start = from % (bytes.length || 1);
    bytes.splice(at % (bytes.length || 1), cut, ...(put ?? bytes.slice(start, start + 8)));
  }
  return Uint8Array.from(bytes);
}

test.each([
  ["file", FILES, 150],
  ["text", TEXTS.map((text) => Buffer.from(text)), 150],
])("a mutated %s opens and can be saved, or gives an InputError", (_, sources, runs) =>
  fc.assert(
    fc.asyncProperty(
      fc.noBias(fc.constantFrom(...sources)),
      fc.array(mutation, { minLength: 1, maxLength: 3 }),
      async (source, mutations) => {
        const result = await opened(mutated(source, mutations)).catch((error) => error);
        if (result instanceof InputError) return;
        if (result instanceof Error) throw new Error(`${Buffer.from(mutated(source, mutations))}\n${result.stack}`);
        expect((await opened(await WRITERS.partsong(result.score, {}))).score.bars).toEqual(result.score.bars);
        for (const extension of ["musicxml", "abc", "mid"]) await WRITERS[extension](result.score, {});
      },
    ),
    { seed: 5, numRuns: runs, endOnFailure: true },
  ),
);

test("a file past a limit is refused before the rest of it is read", async () => {
  const events = Buffer.concat([
    Buffer.of(0, 0x90, 60, 80),
    Buffer.alloc(3 * 200_000, Buffer.of(0, 60, 80)),
    Buffer.alloc(9, 0xff),
  ]);
  const header = Buffer.from("MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\0", "latin1");
  header.writeUInt32BE(events.length, header.length - 4);
  await expect(opened(Buffer.concat([header, events]))).rejects.toThrow("limit of 200000 notes");
  await expect(opened(`<score-partwise></wrong>${"<a/>".repeat(2_000_000)}`)).rejects.toThrow(
    "limit of 2000000 elements",
  );
  await expect(opened(`chart: ${"| C % ".repeat(100_000)}`)).rejects.toThrow("limit of 2000 bars");
});
