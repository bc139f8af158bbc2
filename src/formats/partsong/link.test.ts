import fc from "fast-check";
import { zlibSync } from "fflate";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { setExercise } from "../../exercises/set.ts";
import { setBarCount } from "../../score/bar-edits.ts";
import { anyScore } from "../../testing/any-score.ts";
import { InputError } from "../../theory/input-error.ts";
import { readText } from "../text.ts";
import { othersCanReach, reachOf } from "./link-address.ts";
import { MOST_CHARACTERS, packJson, unpackJson } from "./link-code/code.ts";
import { practiceLink, readFragment, writeFragment } from "./link.ts";
import { readPartsong } from "./read.ts";
import { writePartsong } from "./write.ts";

const fixture = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
const HYMN = readPartsong(fixture("saved-by-version-1/hymn.partsong"));
const opened = (link) => readFragment(new URL(link).hash);

test("any score comes back from a link", () => {
  const property = fc.property(anyScore, (score) => {
    expect(writePartsong(readFragment(writeFragment(score)))).toBe(writePartsong(score));
  });
  fc.assert(property, { seed: 17, numRuns: 20 });
});

test("the code keeps any JSON, so a field that is added later is not lost", () => {
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("", " ", "a b", "\ud800", "A\nB", "+1", "]"));
  const syllable = fc.record({ verse: fc.nat(2), text, hyphen: fc.boolean() }, { noNullPrototype: true });
  const name = fc.constantFrom("voices", "lyrics", "start", "length", "pitch", "text", "__proto__", "", "lyrics[]");
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.integer(), text, syllable),
      fc.array(tie("value"), { maxLength: 4 }),
      fc.dictionary(name, tie("value"), { maxKeys: 4 }),
      fc.record({ lyrics: fc.array(fc.oneof(syllable, tie("value")), { maxLength: 4 }) }),
    ),
  }));
  const property = fc.property(fc.array(value), (json) => {
    expect(unpackJson(packJson(JSON.stringify(json)))).toBe(JSON.stringify(json));
  });
  fc.assert(property, { seed: 17, numRuns: 60 });
});

// These stand for links that are printed on paper. They are never made anew.
test("links in code 1 open whole", () => {
  const [hymn, everyField] = fixture("code-1.links").trim().split("\n").map(readFragment);
  expect(hymn).toEqual(HYMN);
  expect(everyField.title).toBe("Förm & <Feld> 합창");
  expect(readPartsong(fixture("version-2.partsong"))).toMatchObject(everyField);
});

test("a hymn's links are short", () => {
  expect(HYMN.voices.soprano.some((note) => note.lyrics)).toBe(true);
  expect(writeFragment(HYMN).length).toBeLessThan(fixture("saved-by-version-1/hymn.link").length / 3);
  expect(practiceLink(HYMN, "https://example.org/partsong/").length).toBeLessThan(1500);
});

test.each([
  ["short", writeFragment(HYMN)],
  ["deflated", fixture("saved-by-version-1/hymn.link").trim()],
])("a %s link with a character lost or changed gives the same piece or a clear error, never another", (_, link) => {
  const place = fc.integer({ min: 7, max: link.length - 1 });
  const property = fc.property(place, fc.constantFrom("", "A", "_", "2", "%"), fc.boolean(), (at, char, cut) => {
    let read;
    try {
      read = readFragment(link.slice(0, at) + char + (cut ? "" : link.slice(at + 1)));
    } catch (error) {
      return error instanceof InputError && error.message.includes("cut short or damaged");
    }
    expect(read).toEqual(HYMN);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test("a link in a later code asks for an update", () => {
  const checksum = (51 * 65536 + 51).toString(36).padStart(7, "0");
  expect(() => readFragment(`#piece=2${checksum}`)).toThrow("newer Partsong");
});

test("a link that unpacks without end is refused", () => {
  const packed = Buffer.from(zlibSync(new Uint8Array(21 * 2 ** 20), { level: 1 })).toString("base64url");
  expect(() => readFragment(`#piece=${packed}`)).toThrow("limit of 20 MB");
  // Writing and reading count alike.
  expect(() => packJson(JSON.stringify(Array(1000).fill("la ".repeat(400))))).toThrow("too large");
  expect(() => unpackJson(packJson(writePartsong(HYMN)).slice(0, 40))).toThrow();
});

test("a piece too long for the code still has a link", () => {
  const long = { ...setBarCount(HYMN, 100), composer: "Anon. ".repeat(MOST_CHARACTERS / 6) };
  expect(writePartsong(readFragment(writeFragment(long)))).toBe(writePartsong(long));
});

test.each([
  ["https://example.org/", "https://example.org/sing.html"],
  ["https://example.org/choir/partsong", "https://example.org/choir/partsong/sing.html"],
  ["https://ann:secret@example.org/app/index.html?key=1#piece=x", "https://example.org/app/sing.html"],
])("the practice link for the app at %s opens %s", (address, page) => {
  expect(practiceLink(HYMN, address).split("#")[0]).toBe(page);
});

test("a practice link has the music and the accompaniment, but not the arranger's settings", () => {
  const score = { ...HYMN, accompaniment: { pattern: "broken" }, capo: 2, settings: { style: "hymn", decoration: 1 } };
  expect(opened(practiceLink(score, "https://example.org/"))).toEqual({ ...score, settings: undefined });
});

test("an exercise's practice link has only what was handed out", () => {
  const answer = readText({ key: "C", soprano: "E4 D4 C4", alto: "C4 B3 G3", tenor: "G3 G3 E3", bass: "C3 G2 C3" });
  const { exercise } = setExercise(answer, { given: ["soprano"] });
  const drawn = { kind: "melody", level: 1, seed: 7 };
  const worked = { ...answer, accompaniment: { pattern: "chords" }, exercise: { ...exercise, drawn } };
  const shown = opened(practiceLink(worked, "https://example.org/"));
  expect(shown.voices).toEqual({ soprano: answer.voices.soprano, alto: [], tenor: [], bass: [] });
  expect([shown.exercise, shown.accompaniment, shown.chords]).toEqual([undefined, undefined, []]);
});

test.each([
  [
    "this computer",
    "127.0.0.1:4173 127.1 0x7f000001 0.0.0.0 localhost LOCALHOST. a.localhost [::1] [::ffff:127.0.0.1]",
  ],
  ["this network", "10.1.2.3 172.16.0.1 172.31.9.9 192.168.1.5 169.254.1.1 100.64.0.1 [fd12::1] [fe80::1]"],
  ["this network", "[::ffff:192.168.0.1] organ-loft mac.local nas.lan pi.home.arpa app.internal"],
  ["anyone", "example.org local.example.org localhost.example.org 10.example.org 172.32.0.1 203.0.113.5 [2001:db8::1]"],
])("%s can reach %s", (reach, hosts) => {
  for (const host of hosts.split(" ")) {
    expect(reachOf(`http://${host}/partsong/`), host).toBe(reach);
    expect(othersCanReach(`https://${host}/`)).toBe(reach === "anyone");
  }
});

test("nobody else can reach a file", () => expect(othersCanReach("file:///home/ann/index.html")).toBe(false));
