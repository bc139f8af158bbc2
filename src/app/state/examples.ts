import { readText, type TypedScore } from "../../formats/text.ts";
import { pinChart } from "../../formats/chart.ts";
import { melodyOf, SATB, type Choir } from "../../score/choir.ts";
import { CHOIRS, withDescant, withMelodyIn } from "../../score/choirs.ts";
import { setVerse } from "../../score/lyrics.ts";
import { QUARTER, type Score } from "../../score/score.ts";
import type { Settings } from "../../score/settings.ts";

export interface Example {
  readonly title: string;
  readonly about: string;
  /** Set when the example belongs to one style. */
  readonly style?: Settings["style"];
  readonly make: () => Score;
}

interface Tune extends Omit<TypedScore, "choir">, Omit<Example, "make"> {
  readonly choir?: Choir;
  readonly composer: string;
  readonly tempo: number;
  /** As they would be typed under Lyrics. */
  readonly verses?: readonly string[];
  /** As it would be pasted on the first note. */
  readonly chart?: string;
  /** In quarter notes from the start. */
  readonly fermatas?: readonly number[];
  /** The index of a bar that ends with a repeat sign. */
  readonly repeatAfter?: number;
}

function example(tune: Tune): Example {
  const {
    title,
    about,
    style,
    choir,
    composer,
    tempo,
    verses = [],
    chart,
    fermatas = [],
    repeatAfter,
    ...typed
  } = tune;
  const make = (): Score => {
    const notes = readText(typed, choir);
    const score = verses.reduce(
      (sung, text, i) => setVerse(sung, melodyOf(sung), i + 1, text).score,
      chart ? pinChart(notes, 0, chart).score : notes,
    );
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

/** Songs, and tunes for other choirs, in the public domain too. They are harmonized as they open. */
export const SHOWPIECES: readonly Example[] = [
  example({
    title: "Aura Lea",
    about: "A song with guitar chords",
    style: "auto",
    composer: "George R. Poulton, 1861",
    tempo: 96,
    key: "G",
    soprano: `D4 G4 F#4 G4 | A4 E4 A4:2 | G4 F#4 E4 F#4 | G4:4 | D4 G4 F#4 G4 | A4 E4 A4:2 | G4 F#4 E4 F#4 | G4:4 |
      B4 B4 B4:2 | B4 B4 B4:2 | B4 A4 G4 A4 | B4:4 | B4 B4 C5 B4 | A4 E4 A4:1.5 G4:.5 | G4 F#4 B4 A4 | G4:4`,
    chart: `Verse: | G | Am7 | D7sus4 D7 . . | G | G | A7 | D7sus4 D7 . . | G |
      Chorus: | G | B7 | Em C6 | B7 | E7 | A7 | D7sus4 D7 D13 D7 | G |`,
    verses: [
      `As the black-bird in the spring, ’neath the wil-low tree, sat and piped, I heard him sing, sing-ing Au-ra Lea.
      Au-ra Lea, Au-ra Lea, maid of gold-en hair, sun-shine came a-long with thee, and swal-lows in the air.`,
    ],
  }),
  example({
    title: "O God, Our Help",
    about: "In three parts, for a choir with few men",
    choir: CHOIRS.SAB,
    composer: "William Croft, 1708",
    tempo: 80,
    key: "C",
    pickup: "1",
    soprano: "G4 | E4 A4 G4 C5 | C5 B4 C5 G4 | C5 G4 A4 F#4 | G4:3 B4 | C5 A4 D5 B4 | C5 A4 B4 G4 | A4 C5 D5 B4 | C5:3",
    verses: [
      `O God, our help in a-ges past, our hope for years to come,
      our shel-ter from the storm-y blast, and our e-ter-nal home.`,
    ],
  }),
  example({
    title: "While Shepherds Watched",
    about: "With a descant for the last verse",
    choir: withDescant(SATB, true),
    composer: "Este’s Psalter, 1592",
    tempo: 92,
    key: "F",
    pickup: "1",
    soprano: `F4 | A4:1.5 A4:.5 G4 F4 | Bb4 Bb4 A4 G4 | A4 C5 C5 B4 | C5:3 A4 |
      D5:1.5 C5:.5 Bb4 A4 | G4 F4 E4 A4 | G4 F4 F4 E4 | F4:3`,
    verses: [
      `All glo-ry be to God on high, and to the earth be peace;
      good will hence-forth from heav’n to men be-gin and nev-er cease.`,
    ],
  }),
  example({
    title: "All Through the Night",
    about: "For men, with the tune in the second tenor",
    choir: withMelodyIn(CHOIRS.TTBB, "tenor2"),
    composer: "Welsh traditional",
    tempo: 76,
    key: "G",
    tenor2: `G3:1.5 F#3:.5 E3 G3 | A3:1.5 G3:.5 F#3 D3 | E3:2 F#3:1.5 F#3:.5 | G3:4 |
      G3:1.5 F#3:.5 E3 G3 | A3:1.5 G3:.5 F#3 D3 | E3:2 F#3:1.5 F#3:.5 | G3:4 |
      C4 B3 C4 D4 | E4:1.5 D4:.5 C4 B3 | C4 B3 A3 G3 | B3:1.5 A3:.5 G3 F#3 |
      G3:1.5 F#3:.5 E3 G3 | A3:1.5 G3:.5 F#3 D3 | E3:2 F#3:1.5 F#3:.5 | G3:4`,
    verses: [
      `Sleep, my child, and peace at-tend thee all through the night;
      guard-ian an-gels God will send thee all through the night.
      Soft the drow-sy hours are creep-ing, hill and vale in slum-ber steep-ing,
      I my lov-ing vig-il keep-ing all through the night.`,
    ],
  }),
];

/** What the app shows until it has a piece of the user's. */
export function firstPiece(): Score {
  return { ...EXAMPLES[0].make(), settings: { style: "auto" } };
}
