import { readText } from "../formats/text.ts";
import { setVerse } from "../score/lyrics.ts";

const TUNE = `G4 | E4 C4 A4 | F#4 D4 G4 | B4 B4 A4 | G4:2 G4 | E4 C4 A4 | F#4 D4 G4 | B4 B4 A4 | G4:2 G4 |
  B4 B4 D5 | B4 G4 B4 | B4 B4 D5 | A4:2 B4 | G4 E4 A4 | F#4 D4 G4 | B4 B4 A4 | G4:2`;
const ALTO = "D4 | C4 C4 E4 | D4 D4 D4 | G4 G4 F#4 | D4:2 ".repeat(4);
const TENOR = "B3 | G3 G3 C4 | A3 A3 B3 | D4 D4 C4 | B3:2 ".repeat(4);
const BASS = "G3 | C3 E3 A2 | D3 F#3 G3 | G3 G3 D3 | G2:2 ".repeat(4);

export const VERSES = [
  `Im-mor-tal, in-vis-i-ble, God on-ly wise, In light in-ac-ces-si-ble hid from our eyes,
  Most bless-èd, most glo-rious, the An-cient of Days, Al-might-y, vic-to-rious, thy great name we praise.`,
  `Un-rest-ing, un-hast-ing, and si-lent as light, Nor want-ing, nor wast-ing, thou rul-est in might;
  Thy jus-tice like moun-tains high soar-ing a-bove Thy clouds, which are foun-tains of good-ness and love.`,
  `To all, life thou giv-est, to both great and small; In all life thou liv-est, the true life of all;
  We blos-som and flour-ish as leaves on the tree, And with-er and per-ish, but naught chang-eth thee.`,
  `Great Fa-ther of glo-ry, pure Fa-ther of light, Thine an-gels a-dore thee, all veil-ing their sight;
  All laud we would ren-der: O help us to see ’Tis on-ly the splen-dour of light hid-eth thee.`,
];

/** St Denio in four parts: sixteen bars, with an upbeat to each of its four lines. The lower voices only fill the staves. */
export function hymn(verses = VERSES, times = 1) {
  const [soprano, alto, tenor, bass] = [TUNE, ALTO, TENOR, BASS].map((notes) => `${notes} `.repeat(times));
  const notes = readText({ key: "G", meter: "3/4", pickup: "1", soprano, alto, tenor, bass });
  const titled = { ...notes, title: "Immortal, Invisible", composer: "Words: W. C. Smith · Music: Welsh" };
  return verses.reduce((score, text, i) => setVerse(score, "soprano", i + 1, `${text} `.repeat(times)).score, titled);
}
