import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readMusicXml, readText, type Score } from "../../src/index.ts";
import type { Settings } from "../../src/score/settings.ts";

export const STYLES = ["textbook", "hymn", "chorale"] as const;

export function withSettings(score: Score, settings: Settings): Score {
  return { ...score, settings };
}

export const ARTICLE_EXAMPLES = {
  Twinkle: readText({ key: "C", soprano: "C4 G4 A4 G4 F4 E4 D4 C4" }),
  "* * vi * * I64 * I": readText({ key: "C", chords: "* * vi * * I64 * I" }),
};

const LINE = "B4 B4 C5 D5 D5 C5 B4 A4 G4 G4 A4 B4";
const HOME = `${LINE} A4:1.5 G4:0.5 G4:2`;
const MIDDLE = "A4 A4 B4 G4 A4 B4:0.5 C5:0.5 B4 G4 A4 B4:0.5 C5:0.5 B4 A4 G4 A4 D4:2";
/** Beethoven's tune in the hymnals' form: 64 beats. */
export const ODE_TO_JOY = readText({ key: "G", soprano: `${LINE} B4:1.5 A4:0.5 A4:2 ${HOME} ${MIDDLE} ${HOME}` });

/** 32 beats each. */
export const WITHOUT_A_TUNE = {
  "chords alone": readText({
    key: "G",
    chords: "I I6 IV V I vi ii6 V I V6 I IV I6 ii65 V7 I vi iii IV I ii6 V65/V V V42 I6 V43 I IV ii6 I64 V7 I",
  }),
  "bass alone": readText({
    key: "G",
    bass: "G2 B2 C3 D3 G2 E3 C3 D3 G3 F#3 G3 C3 B2 C3 D3 G2 E3 B2 C3 G2 C3 C#3 D3 C3 B2 A2 G2 C3 A2 D3 D3 G2",
  }),
  "nothing pinned": readText({ key: "G", soprano: "* ".repeat(32) }),
};

const SCALE = ["D4", "E4", "F#4", "G4", "A4", "B4", "C5", "D5", "E5"];
const MOVES = [-1, -1, -1, 1, 1, 1, 0, -2, 2, 3, -3];
const RHYTHMS = [
  [1, 1, 1, 1],
  [1, 1, 1, 1],
  [1, 0.5, 0.5, 1, 1],
  [1.5, 0.5, 1, 1],
];

/** A seeded tune in 4/4 that never repeats itself, so that a long one gains nothing from being the same as a short one. */
export function wanderingTune(bars: number, seed = 1): Score {
  const pick = <Item>(items: readonly Item[]): Item => items[(seed = (seed * 48271) % (2 ** 31 - 1)) % items.length];
  let degree = 3;
  const notes = Array.from({ length: bars - 1 }, (_, bar) => (bar % 4 === 3 ? [1, 1, 2] : pick(RHYTHMS)))
    .flat()
    .map((length) => {
      const move = pick(MOVES);
      degree += SCALE[degree + move] ? move : -move;
      return `${SCALE[degree]}:${length}`;
    });
  return readText({ key: "G", soprano: `${notes.join(" ")} B4 A4 G4:2` });
}

export function tunesIn(folders: readonly string[]): Score[] {
  const files = folders.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  return files.map((file) => readMusicXml(readFileSync(file)).score);
}
