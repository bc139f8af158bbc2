import { expect, test } from "vitest";
import { voicesOf } from "../../score/choir.ts";
import { opened } from "../../testing/files.ts";
import { pieceOf, shownScore, wordsOf } from "./piece.ts";

const abc = async (music) => (await opened(`X:1\nM:4/4\nL:1/4\nK:C\n${music}`)).score;
const sung = (piece, verse) => wordsOf(piece, verse).join(" ");
/** The rows of words under a voice. */
const rows = (score, voice) =>
  [1, 2, 3]
    .map((row) => score.voices[voice].flatMap(({ lyrics = [] }) => lyrics.filter(({ verse }) => verse === row)))
    .map((syllables) => syllables.map(({ text }) => text).join(" "))
    .filter(Boolean);

test("each verse is shown alone, with the refrain that is written only once", async () => {
  const piece = pieceOf(await abc("c d e f | g3 g | f e d2 | c4 |]\nw: a b c d e Sing we all now here\nw: v w x y z"));
  expect(piece.verses).toEqual([1, 2]);
  expect(rows(shownScore(piece, "soprano", 2, true), "soprano")).toEqual(["v w x y z Sing we all now here"]);
  expect(sung(piece, 1)).toBe("a b c d e Sing we all now here");
});

test("verses in text have the refrain too, and take it from no other", async () => {
  const tune = "c d e2 | g f e d | c4 |]\nw: Sing we now, Praise the Lord on high\n";
  const piece = pieceOf(await abc(`${tune}W: 2. Night and day,\nW: 3. Last of all, bless His name for aye`));
  expect([2, 3].map((verse) => sung(piece, verse))).toEqual([
    "Night and day, Praise the Lord on high",
    "Last of all, bless His name for aye",
  ]);
});

test("a melisma takes no syllable from another verse", async () => {
  const piece = pieceOf(await abc("c d e f | g f e d |]\nw: a b c d e f g h\nw: s t_ u v w x_"));
  expect(sung(piece, 2)).toBe("s t u v w x");
});

test("a verse that goes through a repeat has a row for each time", async () => {
  const piece = pieceOf(await abc("|: c2 d2 :| e2 f2 | d2 c2 |]\nw: a b e f g h\nw: c d"));
  expect(rows(shownScore(piece, "soprano", 1, false), "soprano")).toEqual(["a b e f g h", "c d"]);
  expect(sung(piece, 1)).toBe("a b c d e f g h");
});

test("a verse that stands as text goes under the notes, or stays whole as text if it is too long", async () => {
  const tune = "c d e f | g f e2 |]\nw: Sing we now and praise the Lord\n";
  const piece = pieceOf(await abc(`${tune}W: 2. Ev'ry morning, noon and night\nW: 3. ${"much too long ".repeat(9)}`));
  expect(rows(shownScore(piece, "soprano", 2, true), "soprano")).toEqual(["Ev 'ry morn ing, noon and night"]);
  expect(rows(shownScore(piece, "soprano", 3, true), "soprano")).toEqual([]);
  expect(sung(piece, 3)).toBe("much too long ".repeat(9).trim());
});

test("a lower part has the tune's words and is the one that is marked, with the piano or alone", async () => {
  const score = await abc("V:S\nc2 d2 | e4 |]\nw: a b c\nV:B clef=bass\nC,2 G,2 | C,4 |]");
  const piece = pieceOf({ ...score, accompaniment: { pattern: "chords", introduction: true } });
  const [top, own] = piece.parts.map(({ voice }) => voice);
  const [whole, alone] = [true, false].map((all) => shownScore(piece, own, 1, all));
  expect([top, own].map((voice) => whole.voices[voice].at(-1).pinned)).toEqual([false, true]);
  expect(whole.piano).toBeDefined();
  expect([voicesOf(alone), rows(alone, own), alone.piano, alone.bars]).toEqual([
    [own],
    ["a b c"],
    undefined,
    score.bars,
  ]);
});
