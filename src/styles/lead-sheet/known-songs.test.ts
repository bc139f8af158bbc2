import { describe, expect, test } from "vitest";
import { Strength } from "../../score/meter.ts";
import { endOf, spanAt, startingIn } from "../../score/score.ts";
import { barAt, strengthAt, timeline } from "../../score/timeline.ts";
import { audit } from "../../testing/audit.ts";
import { errorsIn, set } from "../../testing/music.ts";
import { SONGS } from "../../testing/songs.ts";
import { keyName } from "../../theory/key.ts";

/** Model-labelled: the key, and the triads that a player could take on each downbeat. */
const EXPECTED = {
  "Happy Birthday": ["F", "F C C F F Bb F F"],
  "Auld Lang Syne": ["F", "F C F Bb F C Dm/Bb F F C F Bb F C Dm/Bb F"],
  "Swing Low": ["G", "G G/C G D G G/C G G G G/C G D G G/C G G"],
  "Londonderry Air": ["D", "D G D A D G D D D/G D D/G/Bm A D D D D"],
  "Silent Night": ["Bb", "Bb Bb F Bb Eb Bb Eb Bb F Bb Bb Bb"],
  "The First Noel": ["D", `${"D D/A G/D D G/D A/D D D ".repeat(2)} D D G D G/D A/D D D`],
  "Scarborough Fair": ["D dorian", "Dm Dm C Dm F/Am Dm G Am/Dm Dm Dm/F F Dm/F C Dm G/C C Dm"],
  "Oh Susanna": ["D", "D D D A D D D D G G D A D D D D"],
  "When the Saints": ["F", "F F F F F F C F/C F F Bb F F Bb/Gm/F F"],
  "Take Me Out to the Ball Game": [
    "D",
    "D D A A D D A D/A G/B D/B G/Em Em E/G/Em E/G/Em A A/D D D A A D D G G D/G D/G G/D D E/Em A D D",
  ],
  "Amazing Grace": ["G", "G G C G G G G/D G/D G G C G G G G G"],
  "God Rest You Merry": ["Em", "Em Em Em/C B/Bm Em Em Em/C B/Bm Am Em/G Em D Em/G Em/G Em D/Am Em/G Em/G Em"],
  "Old Joe Clark": ["D mixolydian", "D D D D D D D D D D D C D D D D"],
};
/** The last two chords, where a tune may close in its mode. */
const MODAL_CLOSES = { "Scarborough Fair": /^VII,i$/, "God Rest You Merry": /^[Vv],i$/, "Old Joe Clark": /^b?VII,I$/ };
/** Bars that have the same tune: the first of each passage, and how many. */
const RETURNS = {
  "Auld Lang Syne": [5, 13, 3],
  "Silent Night": [5, 7, 2],
  "The First Noel": [1, 9, 8],
  "Oh Susanna": [5, 13, 4],
};

const triad = ({ symbol }) => symbol.replace(/7$/, "");
const degree = ({ numeral }) => numeral.replace(/\d+(?=$|\/)/, "");

describe.each(Object.keys(SONGS))("%s", (title) => {
  test.each(["folk", "song"])("is set in %s as a singer expects", async (style) => {
    const { score, status, steps } = await set(SONGS[title](), { style });
    const [key, downbeats] = EXPECTED[title];
    const { chords } = score;
    const bars = timeline(score).filter(({ number }) => number > 0);
    expect([status, audit(score), errorsIn(score)]).toEqual(["optimal", [], []]);
    expect(new Set([keyName(bars[0].key), ...steps.map((step) => step.key)])).toEqual(new Set([key]));

    expect(`${chords.slice(-2).map(degree)}`).toMatch(MODAL_CLOSES[title] ?? /^V,I$/);
    expect(` ${chords.map(degree).join(" ")} `).not.toContain(" V IV ");
    expect(chords.filter(({ symbol }, i) => symbol === chords[i - 1]?.symbol)).toEqual([]);
    const weak = chords.slice(1).filter(({ start }) => strengthAt(score, start) < Strength.StrongBeat);
    expect(weak.filter((chord) => endOf(chord) > endOf(barAt(score, chord.start)))).toEqual([]);

    const row = (bar) =>
      [spanAt(chords, bar.start), ...startingIn(chords, { start: bar.start + 1, length: bar.length - 1 })].map(triad);
    const [first, again, count] = RETURNS[title] ?? [1, 1, 0];
    expect(bars.slice(again - 1, again - 1 + count).map(row)).toEqual(
      bars.slice(first - 1, first - 1 + count).map(row),
    );

    if (style !== "folk") return;
    const allowed = downbeats.trim().split(/\s+/);
    expect(bars.map((bar, i) => (allowed[i].split("/").includes(row(bar)[0]) ? allowed[i] : row(bar)[0]))).toEqual(
      allowed,
    );
  });
});
