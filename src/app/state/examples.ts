import { readText, type TypedScore } from "../../formats/text.ts";
import { melodyOf } from "../../score/choir.ts";
import { setVerse } from "../../score/lyrics.ts";
import { QUARTER, type Score } from "../../score/score.ts";
import type { StyleId } from "../../styles/styles.ts";

export interface Example {
  readonly title: string;
  readonly about: string;
  /** Set when the example belongs to one style. */
  readonly style?: StyleId;
  readonly make: () => Score;
}

interface Tune extends TypedScore, Omit<Example, "make"> {
  readonly composer: string;
  readonly tempo: number;
  /** As they would be typed under Lyrics. */
  readonly verses?: readonly string[];
  /** In quarter notes from the start. */
  readonly fermatas?: readonly number[];
  /** The index of a bar that ends with a repeat sign. */
  readonly repeatAfter?: number;
}

function example(tune: Tune): Example {
  const { title, about, style, composer, tempo, verses = [], fermatas = [], repeatAfter } = tune;
  const make = (): Score => {
    const score = verses.reduce((sung, text, i) => setVerse(sung, melodyOf(sung), i + 1, text).score, readText(tune));
    return {
      ...score,
      title,
      composer,
      tempo,
      bars: score.bars.map((bar, i) => (i === repeatAfter ? { ...bar, repeatTimes: 2 } : bar)),
      fermatas: fermatas.map((quarters) => quarters * QUARTER),
    };
  };
  return { title, about, style, make };
}

/** All in the public domain. The first is shown on the first visit. */
export const EXAMPLES: readonly Example[] = [
  example({
    title: "Old Hundredth",
    about: "A hymn in G major",
    composer: "Genevan Psalter, 1551",
    tempo: 84,
    key: "G",
    pickup: "1",
    soprano:
      "G4 | G4 F#4 E4 D4 | G4 A4 B4 B4 | B4 B4 A4 G4 | C5 B4 A4 G4 | A4 B4 A4 G4 | E4 F#4 G4 D5 | B4 G4 A4 C5 | B4 A4 G4",
    verses: [
      `Praise God, from whom all bless-ings flow; praise him, all crea-tures here be-low;
      praise him a-bove, ye heav’n-ly host; praise Fa-ther, Son and Ho-ly Ghost.`,
    ],
    fermatas: [7, 15, 23, 31],
  }),
  example({
    title: "Amazing Grace",
    about: "In 3/4, with a pickup",
    composer: "New Britain, 1829",
    tempo: 88,
    key: "G",
    meter: "3/4",
    pickup: "1",
    soprano: `D4 | G4:2 B4:.5 G4:.5 | B4:2 A4 | G4:2 E4 | D4:2 D4 | G4:2 B4:.5 G4:.5 | B4:2 A4 | D5:5 B4 |
      D5:1.5 B4:.5 D5:.5 B4:.5 | G4:2 D4 | E4:1.5 G4:.5 G4:.5 E4:.5 | D4:2 D4 | G4:2 B4:.5 G4:.5 | B4:2 A4 | G4:5`,
    verses: [
      `A-maz-ing_ grace, how sweet the sound that saved a_ wretch like me!
      I once_ was_ lost, but now_ am_ found, was blind, but_ now I see.`,
      `’Twas grace that_ taught my heart to fear, and grace my_ fears re-lieved;
      how pre-_cious_ did that grace_ ap-_pear the hour I_ first be-lieved!`,
      `Through man-y_ dan-gers, toils and snares I have al-_read-y come;
      ’tis grace_ hath_ brought me safe_ thus_ far, and grace will_ lead me home.`,
    ],
  }),
  example({
    title: "God Rest You Merry",
    about: "A carol in E minor",
    composer: "English traditional",
    tempo: 132,
    key: "Em",
    pickup: "1",
    soprano: `E4 | E4 B4 B4 A4 | G4 F#4 E4 D4 | E4 F#4 G4 A4 | B4:3 E4 | E4 B4 B4 A4 | G4 F#4 E4 D4 | E4 F#4 G4 A4 | B4:3 B4 |
      C5 A4 B4 C5 | D5 E5 B4 A4 | G4 E4 F#4 G4 | A4:2 G4 A4 | B4:2 C5 B4 | B4 A4 G4 F#4 | E4:2 G4:.5 F#4:.5 E4 |
      A4:2 G4 A4 | B4 C5 D5 E5 | B4 A4 G4 F#4 | E4:3`,
  }),
  example({
    title: "Ode to Joy",
    about: "With a repeat",
    composer: "Ludwig van Beethoven",
    tempo: 112,
    key: "G",
    soprano: `B4 B4 C5 D5 | D5 C5 B4 A4 | G4 G4 A4 B4 | B4:1.5 A4:.5 A4:2 | B4 B4 C5 D5 | D5 C5 B4 A4 | G4 G4 A4 B4 | A4:1.5 G4:.5 G4:2 |
      A4 A4 B4 G4 | A4 B4:.5 C5:.5 B4 G4 | A4 B4:.5 C5:.5 B4 A4 | G4 A4 D4:2 | B4 B4 C5 D5 | D5 C5 B4 A4 | G4 G4 A4 B4 | A4:1.5 G4:.5 G4:2`,
    repeatAfter: 7,
  }),
  example({
    title: "Greensleeves",
    about: "A folk song in 6/8",
    composer: "English traditional",
    tempo: 78,
    key: "Em",
    meter: "6/8",
    pickup: "0.5",
    soprano: `E4:.5 | G4 A4:.5 B4:.75 C#5:.25 B4:.5 | A4 F#4:.5 D4:.75 E4:.25 F#4:.5 | G4 E4:.5 E4:.75 D#4:.25 E4:.5 | F#4 D#4:.5 B3 E4:.5 |
      G4 A4:.5 B4:.75 C#5:.25 B4:.5 | A4 F#4:.5 D4:.75 E4:.25 F#4:.5 | G4:.75 F#4:.25 E4:.5 D#4:.75 C#4:.25 D#4:.5 | E4:3 |
      D5:1.5 D5:.75 C#5:.25 B4:.5 | A4 F#4:.5 D4:.75 E4:.25 F#4:.5 | G4 E4:.5 E4:.75 D#4:.25 E4:.5 | F#4 D#4:.5 B3:1.5 |
      D5:1.5 D5:.75 C#5:.25 B4:.5 | A4 F#4:.5 D4:.75 E4:.25 F#4:.5 | G4:.75 F#4:.25 E4:.5 D#4:.75 C#4:.25 D#4:.5 | E4:2.5`,
  }),
  example({
    title: "Twinkle, Twinkle",
    about: "The article’s melody",
    style: "article",
    composer: "French traditional",
    tempo: 72,
    key: "C",
    soprano: "C4 G4 A4 G4 F4 E4 D4 C4",
  }),
  example({
    title: "A Progression",
    about: "The article’s three pinned chords",
    style: "article",
    composer: "",
    tempo: 72,
    key: "C",
    chords: "* * vi * * I64 * I",
  }),
];
