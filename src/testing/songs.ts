import { readText } from "../formats/text.ts";
import { melodyOf } from "../score/choir.ts";
import { setVerse } from "../score/lyrics.ts";

// Songs that everyone knows, all in the public domain, written out from memory. No key is given: only the notes.

function song(meter: string, pickup: string | undefined, soprano: string, words = "") {
  return (key?: string) => {
    const score = readText({ key, meter, pickup, soprano });
    return words ? setVerse(score, melodyOf(score), 1, words).score : score;
  };
}

export const SONGS = {
  "Happy Birthday": song(
    "3/4",
    "1",
    `C4:.75 C4:.25 | D4 C4 F4 | E4:2 C4:.75 C4:.25 | D4 C4 G4 | F4:2 C4:.75 C4:.25 |
     C5 A4 F4 | E4 D4 Bb4:.75 Bb4:.25 | A4 F4 G4 | F4:2`,
    "Hap-py birth-day to you, hap-py birth-day to you, hap-py birth-day, dear sing-er, hap-py birth-day to you.",
  ),
  "Auld Lang Syne": song(
    "4/4",
    "1",
    `C4 | F4:1.5 F4:.5 F4 A4 | G4:1.5 F4:.5 G4 A4 | F4:1.5 F4:.5 A4 C5 | D5:3 D5 |
     C5:1.5 A4:.5 A4 F4 | G4:1.5 F4:.5 G4 A4 | F4:1.5 D4:.5 D4 C4 | F4:3 D5 |
     C5:1.5 A4:.5 A4 F4 | G4:1.5 F4:.5 G4 D5 | C5:1.5 A4:.5 A4 C5 | D5:3 D5 |
     C5:1.5 A4:.5 A4 F4 | G4:1.5 F4:.5 G4 A4 | F4:1.5 D4:.5 D4 C4 | F4:3`,
  ),
  "Swing Low": song(
    "4/4",
    undefined,
    `B4 G4:2 B4 | G4:1.5 G4:.5 E4:.5 D4:1.5 | G4:.5 G4:.5 G4:.5 G4:.5 B4:.5 D5 D5:.5 | D5:4 |
     E5:.5 D5:.5 B4:2 D5 | G4:1.5 G4:.5 E4:.5 D4:1.5 | G4:.5 G4:.5 G4:.5 G4:.5 B4:.5 B4 A4:.5 | G4:3 B4 |
     D5 G4:.5 E4:.5 G4 G4:.5 G4:.5 | G4:.5 G4:.5 G4 E4:.5 D4:1.5 | G4:.5 G4:.5 G4:.5 G4:.5 B4:.5 D5 D5:.5 | D5:3 D5 |
     E5:.5 D5:.5 B4 B4 G4 | G4:.5 G4:.5 G4:.5 G4:.5 E4:.5 D4:1.5 | G4:.5 G4:.5 G4:.5 G4:.5 B4:.5 B4 A4:.5 | G4:4`,
  ),
  "Londonderry Air": song(
    "4/4",
    "1.5",
    `C#4:.5 D4:.5 E4:.5 | F#4:1.5 E4:.5 F#4:.5 B4:.5 A4:.5 F#4:.5 | E4:.5 D4:.5 B3:1.5 D4:.5 F#4:.5 G4:.5 |
     A4:1.5 B4:.5 A4:.5 F#4:.5 D4:.5 F#4:.5 | E4:2.5 C#4:.5 D4:.5 E4:.5 |
     F#4:1.5 E4:.5 F#4:.5 B4:.5 A4:.5 F#4:.5 | E4:.5 D4:.5 B3:1.5 C#4:.5 D4:.5 E4:.5 |
     F#4:1.5 G4:.5 F#4:.5 E4:.5 D4:.5 E4:.5 | D4:2.5 A4:.5 B4:.5 C#5:.5 |
     D5:1.5 C#5:.5 C#5:.5 B4:.5 A4:.5 B4:.5 | A4:.5 F#4:.5 D4:1.5 A4:.5 B4:.5 C#5:.5 |
     D5:1.5 C#5:.5 C#5:.5 B4:.5 A4:.5 F#4:.5 | E4:2.5 A4:.5 A4:.5 A4:.5 |
     F#5:1.5 E5:.5 E5:.5 D5:.5 B4:.5 D5:.5 | A4:.5 F#4:.5 D4:1.5 C#4:.5 D4:.5 E4:.5 |
     F#4:.5 B4:.5 A4:.5 F#4:.5 E4:.5 D4:.5 B3:.5 C#4:.5 | D4:2.5`,
  ),
  "Silent Night": song(
    "6/8",
    undefined,
    `F4:.75 G4:.25 F4:.5 D4:1.5 | F4:.75 G4:.25 F4:.5 D4:1.5 | C5 C5:.5 A4:1.5 | Bb4 Bb4:.5 F4:1.5 |
     G4 G4:.5 Bb4:.75 A4:.25 G4:.5 | F4:.75 G4:.25 F4:.5 D4:1.5 | G4 G4:.5 Bb4:.75 A4:.25 G4:.5 | F4:.75 G4:.25 F4:.5 D4:1.5 |
     C5 C5:.5 Eb5:.75 C5:.25 A4:.5 | Bb4:1.5 D5:1.5 | Bb4:.5 F4:.5 D4:.5 F4:.75 Eb4:.25 C4:.5 | Bb3:3`,
  ),
  "The First Noel": song(
    "3/4",
    "1",
    `F#4:.5 E4:.5 | D4:1.5 E4:.5 F#4:.5 G4:.5 | A4:2 B4:.5 C#5:.5 | D5 C#5 B4 | A4:2 B4:.5 C#5:.5 |
     D5 C#5 B4 | A4 B4 C#5 | D5 A4 G4 | F#4:2 F#4:.5 E4:.5 |
     D4:1.5 E4:.5 F#4:.5 G4:.5 | A4:2 B4:.5 C#5:.5 | D5 C#5 B4 | A4:2 B4:.5 C#5:.5 |
     D5 C#5 B4 | A4 B4 C#5 | D5 A4 G4 | F#4:2 F#4:.5 E4:.5 |
     D4:1.5 E4:.5 F#4:.5 G4:.5 | A4:2 D5:.5 C#5:.5 | B4:2 B4 | A4:3 | D5 C#5 B4 | A4 B4 C#5 | D5 A4 G4 | F#4:2`,
  ),
  "Scarborough Fair": song(
    "3/4",
    undefined,
    `D4:2 D4 | A4:2 A4 | E4:1.5 F4:.5 E4 | D4:3 | r A4 C5 | D5:2 C5 | A4 B4 G4 | A4:5 D5 |
     D5:2 D5 | C5:2 A4 | A4 G4 F4 | E4 C4:2 | D4:2 A4 | G4:2 F4 | E4 D4 C4 | D4:3`,
  ),
  "Oh Susanna": song(
    "2/4",
    "0.5",
    `D4:.25 E4:.25 | F#4:.5 A4:.5 A4:.75 B4:.25 | A4:.5 F#4:.5 D4:.75 E4:.25 | F#4:.5 F#4:.5 E4:.5 D4:.5 | E4:1.5 D4:.25 E4:.25 |
     F#4:.5 A4:.5 A4:.75 B4:.25 | A4:.5 F#4:.5 D4:.75 E4:.25 | F#4:.5 F#4:.5 E4:.5 E4:.5 | D4:2 |
     G4 G4 | B4:.5 B4 B4:.5 | A4:.5 A4:.5 F#4:.5 D4:.5 | E4:1.5 D4:.25 E4:.25 |
     F#4:.5 A4:.5 A4:.75 B4:.25 | A4:.5 F#4:.5 D4:.75 E4:.25 | F#4:.5 F#4:.5 E4:.5 E4:.5 | D4:1.5`,
  ),
  "When the Saints": song(
    "4/4",
    "3",
    `F4 A4 Bb4 | C5:4 | r F4 A4 Bb4 | C5:4 | r F4 A4 Bb4 | C5:2 A4:2 | F4:2 A4:2 | G4:4 | r A4 A4 G4 |
     F4:3 F4 | A4:2 C5:2 | C5 Bb4:3 | r:2 A4 Bb4 | C5:2 A4:2 | F4:2 G4:2 | F4:4`,
    `Oh, when the saints go march-ing in, oh, when the saints go march-ing in,
     oh, Lord, I want to be in that num-ber, when the saints go march-ing in.`,
  ),
  "Take Me Out to the Ball Game": song(
    "3/4",
    undefined,
    `D4:2 D5 | B4 A4 F#4 | A4:3 | E4:3 | D4:2 D5 | B4 A4 F#4 | A4:6 |
     B4 A#4 B4 | F#4 G4 A4 | B4:2 G4 | E4:3 | B4:2 B4 | B4 C#5 D5 | E5 C#5 B4 | A4 F#4 E4 |
     D4:2 D5 | B4 A4 F#4 | A4:3 | E4:2 E4 | D4:2 E4 | F#4 G4 A4 | B4:4 B4 C#5 |
     D5:3 | D5:3 | D5 C#5 B4 | A4 G#4 A4 | B4:3 | C#5:3 | D5:6`,
  ),
  "Amazing Grace": song(
    "3/4",
    "1",
    `D4 | G4:2 B4:.5 G4:.5 | B4:2 A4 | G4:2 E4 | D4:2 D4 | G4:2 B4:.5 G4:.5 | B4:2 A4 | D5:5 B4 |
     D5:1.5 B4:.5 D5:.5 B4:.5 | G4:2 D4 | E4:1.5 G4:.5 G4:.5 E4:.5 | D4:2 D4 | G4:2 B4:.5 G4:.5 | B4:2 A4 | G4:5`,
  ),
  "God Rest You Merry": song(
    "4/4",
    "1",
    `E4 | E4 B4 B4 A4 | G4 F#4 E4 D4 | E4 F#4 G4 A4 | B4:3 E4 | E4 B4 B4 A4 | G4 F#4 E4 D4 | E4 F#4 G4 A4 | B4:3 B4 |
     C5 A4 B4 C5 | D5 E5 B4 A4 | G4 E4 F#4 G4 | A4:2 G4 A4 | B4:2 C5 B4 | B4 A4 G4 F#4 | E4:2 G4:.5 F#4:.5 E4 |
     A4:2 G4 A4 | B4 C5 D5 E5 | B4 A4 G4 F#4 | E4:3`,
  ),
  "Old Joe Clark": song(
    "2/4",
    undefined,
    `A4:.5 B4:.5 C5:.5 B4:.5 | A4:.5 G4:.5 F#4 | A4:.5 B4:.5 C5:.5 B4:.5 | A4:2 |
     A4:.5 B4:.5 C5:.5 B4:.5 | A4:.5 G4:.5 F#4 | D4:.5 F#4:.5 E4:.5 E4:.5 | D4:2 |
     D4 D4 | A4:.5 G4:.5 F#4 | D4 D4 | C4:2 | D4 D4 | A4:.5 G4:.5 F#4 | D4:.5 F#4:.5 E4:.5 C4:.5 | D4:2`,
  ),
};

export const HYMNS = {
  Nicaea: song(
    "4/4",
    undefined,
    `D4 D4 F#4 F#4 | A4:2 A4:2 | B4:2 B4 B4 | A4:2 F#4:2 | A4:1.5 A4:.5 A4 A4 | D5:2 C#5 A4 | E4 A4 B4:1.5 A4:.5 | A4:4 |
     D4 D4 F#4 F#4 | A4:2 A4:2 | B4:1.5 B4:.5 B4 B4 | A4:2 A4:2 | D5:2 A4 A4 | B4:2 F#4:2 | G4 E4 E4:1.5 D4:.5 | D4:4`,
  ),
  "Veni Emmanuel": song(
    "4/4",
    "1",
    `E4 | G4 B4 B4 B4 | A4 C5 B4 A4 | G4:3 A4 | B4 G4 E4 G4 | A4 F#4 E4 D4 | E4:3 A4 | A4 E4 E4 F#4 | G4:2 F#4 E4 | D4:3 G4 |
     A4 B4 B4 B4 | A4 C5 B4 A4 | G4:3 D5 | D5:3 B4 | B4:3 B4 | A4 C5 B4 A4 | G4:3 A4 | B4 G4 E4 G4 | A4 F#4 E4 D4 | E4:3`,
  ),
};
