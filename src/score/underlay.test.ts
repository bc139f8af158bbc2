import { describe, expect, test } from "vitest";
import { WRITERS } from "../formats/save.ts";
import { readText } from "../formats/text.ts";
import { SATB } from "./choir.ts";
import { CHOIRS, withDescant, withMelodyIn } from "./choirs.ts";
import { setVerse } from "./lyrics.ts";
import { QUARTER, withChoir } from "./score.ts";
import { underlayOf, withoutSuppliedWords, withWordsFor } from "./underlay.ts";

const sung = (pins, ...verses) =>
  verses.reduce((score, text, i) => setVerse(score, "soprano", i + 1, text).score, readText(pins));
function line(score, voice, verse = 1, open = true) {
  const words = underlayOf(withWordsFor(score, open).voices[voice]).flatMap((underlay) => underlay.words);
  const shown = ({ label, text, hyphen, extender }) => label + text + (hyphen ? "-" : extender ? "_" : "");
  return words
    .filter((word) => word.verse === verse)
    .map(shown)
    .join(" ");
}

test("a melisma has a hyphen within a word, a line at its end, and nothing for a mere tie", () => {
  expect(line(sung({ soprano: "C4 D4 E4 F4 G4:6 A4" }, "A-_men_ so be"), "soprano")).toBe("A- - men_ _ so be");
});

test("a verse that stops before the refrain draws no line through it", () => {
  expect(line(sung({ soprano: "C4 D4 E4 F4 G4" }, "one two re-frain here", "three four"), "soprano", 2)).toBe(
    "2.three four",
  );
});

test("in open score another voice sings the tune's words in its own rhythm", () => {
  expect(line(sung({ soprano: "E4:2 D4:2", alto: "C4 B3 r B3" }, "So be"), "alto")).toBe("So_ _ be");
});

test("a syllable that finds no note of its own joins the one before, unless the voice rests", () => {
  const score = sung({ soprano: "E4 D4 C4 D4 E4", bass: "C3:3 r C3" }, "A-men, sing now all");
  expect(line(score, "bass")).toBe("Amen, sing all");
});

test("words that have been laid under a voice are not laid again", () => {
  const once = withWordsFor(sung({ soprano: "E4 D4 C4 D4 E4 D4 C4:2", bass: "C3:6 C3:2" }, "a b c d e f g"), true);
  expect(line(once, "bass")).toBe("a b c d e f g");
  expect(withWordsFor(once, true)).toEqual(once);
});

test("a voice keeps its own words, and takes the tune's in the bars where it has none", () => {
  const tune = sung({ soprano: "E4:2 D4:2 C4:2 C4:2", bass: "C3:2 G2:2 C3:2 C3:2" }, "Praise him ev-er");
  const score = setVerse(tune, "bass", 1, "O sing").score;
  expect([line(score, "bass"), line(score, "bass", 1, false)]).toEqual(["O sing ev- er", "O sing_ _ _"]);
});

test("words come from the melody, and in closed score are written there alone", () => {
  const plain = withChoir(readText({ soprano: "E4 D4", alto: "C4 B3", tenor: "G3 G3" }), withMelodyIn(SATB, "tenor"));
  const score = (soprano) => setVerse(setVerse(plain, "tenor", 1, "So be").score, "soprano", 1, soprano).score;
  expect(line(score("Not so"), "alto")).toBe("So be");
  expect(["soprano", "tenor"].map((voice) => line(score("So be"), voice, 1, false))).toEqual(["", "So be"]);
});

test("a keyboard has no open score, so its words are written once", () => {
  expect(line(withChoir(sung({ soprano: "E4 D4", alto: "C4 B3" }, "So be"), CHOIRS.keyboard), "alto")).toBe("");
});

describe("a descant", () => {
  function piece(verses = ["one two three four five", "six"]) {
    const { voices } = readText({ soprano: `r ${"G5 F5 ".repeat(8)} r E5 D5 C5:5 D5 E5` });
    const score = withChoir(sung({ soprano: "C4:4 ".repeat(7) }, ...verses), withDescant(SATB, true));
    return { ...score, voices: { ...score.voices, descant: voices.soprano }, fermatas: [20 * QUARTER] };
  }

  test.each([false, true])("sings Ah at each entry, once for all verses (open score: %s)", (open) => {
    expect(line(piece(), "descant", 1, open)).toBe(`Ah_${" _".repeat(15)} Ah_ _ _ _ Ah_ _`);
    expect(line(piece(), "descant", 2, open)).toBe("");
  });

  test("has its extenders in MusicXML and ABC", async () => {
    const [xml, abc] = await Promise.all([WRITERS.musicxml(piece(), {}), WRITERS.abc(piece(), {})]);
    expect(xml.match(/<text>Ah<\/text>\s*<extend\/>/g)).toHaveLength(3);
    expect(abc).toContain("w: Ah _ _ _");
  });

  test("has no words in a piece that has none", () => {
    expect(line(piece([]), "descant")).toBe("");
  });

  test("keeps its own words, and lends them to no one", () => {
    const worded = (score) => setVerse(score, "descant", 1, "Glo-ry").score;
    expect(line(worded(piece()), "descant")).toBe("Glo- ry");
    expect(line(worded(piece([])), "soprano")).toBe("");
  });

  test("loses on reading just the words that printing gave it", () => {
    expect(withoutSuppliedWords(withWordsFor(piece(), false)).voices).toEqual(piece().voices);
    const own = setVerse(piece(), "descant", 1, "Ah Ah").score;
    expect(withoutSuppliedWords(own)).toBe(own);
  });
});
