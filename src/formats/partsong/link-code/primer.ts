import { CREDITS, READ, SUNG, VOCABULARY } from "./primer-words.ts";
import type { Json } from "./tree.ts";

// What the code learns before it meets a piece: the names and the usual values of a file's fields, and some English.
// It uses nothing of the rest of the project, since it must never change.

const QUARTER = 10080;
/** In eighth notes. */
const RHYTHM = [2, 2, 2, 2, 2, 1, 1, 2, 2, 3, 1, 2, 2, 4, 4, 2, 2, 2, 2, 6, 2, 2, 2, 4, 8];
const PITCHES = {
  soprano: "G4 A4 B4 C5 D5 E5 F4 E4 D4 Bb4 Ab4 F#4 Eb4 C#5 Eb5 G#4 Db5 F5 C4",
  alto: "D4 E4 F4 G4 C4 B3 A3 Bb3 C#4 Db4 D#4",
  tenor: "B3 C4 D4 A3 G3 F3 E3 F#3 Ab3 G#3 Eb3",
  bass: "G3 D3 C3 B2 A2 G2 Bb2 F2 Ab2 C#3 Db3 E2",
};
const NUMERALS = "I V IV I6 V7 vi ii6 V6 I64 ii IV6 V65 V43 V42 viio6 ii65 iii V/V V7/V i iv i6 VI III VII iiø65";
const SYMBOLS = "C G7 F Am D7 Dm Em G D A7 Bb E7";
const KEYS = "G major,D major,F major,C major,Eb major,Bb major,A major,Ab major,E minor,D minor,G minor,A minor";

const VERSES = SUNG.split("\n").map((line, i) =>
  (line.match(/(\d\. )?[^ -]+-?/g) ?? []).map((text) => ({
    verse: i + 1,
    text: text.replace("-", ""),
    hyphen: text.endsWith("-"),
  })),
);

function spans(count: number, rest: (index: number) => Record<string, Json>): Json[] {
  let end = 0;
  return Array.from({ length: count }, (_, i) => {
    const [start, length] = [end, (RHYTHM[i % RHYTHM.length] * QUARTER) / 2];
    end += length;
    return { start, length, ...rest(i) };
  });
}

/** Each of the first notes has another pitch, and the rest stay on one, which teaches no tune. */
function voice(pitches: string, pinned: boolean, verses: typeof VERSES = []): Json[] {
  const names = pitches.split(" ");
  return spans(verses[0]?.length ?? RHYTHM.length, (i) => {
    const lyrics = verses.flatMap((verse) => verse[i] ?? []);
    const note = { pitch: names[i] ?? null, pinned, ...(i === 5 && { slur: true }), ...(i === 13 && { tie: true }) };
    return lyrics.length > 0 && i !== 6 ? { ...note, lyrics } : note;
  });
}

function bars(count: number, unit: number, signature: number, key: string): Json[] {
  const bar = { length: (4 * QUARTER * count) / unit, meter: { count, unit }, signature, key };
  return [{ ...bar, length: QUARTER }, ...Array<Json>(7).fill(bar)];
}

function part(voice: string, name: string, range: string, clef: string, staff: number): Json {
  return { voice, name, range: range.split(" "), clef, staff };
}

function file(title: string, composer: string, tempo: number, rest: Record<string, Json>): Json {
  return { format: "partsong", version: 2, score: { title, composer, tempo, ...rest } };
}

const plainBar = { length: 4 * QUARTER, meter: { count: 4, unit: 4 }, signature: 0, key: "C major" };

export const PRIMER: readonly Json[] = [
  file("", "", 80, {
    bars: [
      ...bars(4, 4, 1, "G major"),
      { ...plainBar, doubleBar: true },
      { ...plainBar, repeatStart: true },
      { ...plainBar, repeatTimes: 2 },
      { ...plainBar, repeatTimes: 2, ending: [1] },
      { ...plainBar, ending: [2], section: "Chorus", fine: true, jump: "D.C." },
    ],
    choir: {
      name: "SAB",
      parts: [
        part("descant", "Descant", "C4 A5", "treble", 0),
        part("soprano", "Soprano", "C4 G5", "treble", 0),
        part("alto", "Alto", "G3 D5", "treble", 0),
        part("tenor", "Tenor", "C3 G4", "treble-8", 1),
        part("baritone", "Baritone", "A2 D4", "bass", 1),
        part("bass", "Bass", "E2 C4", "bass", 1),
      ],
      melody: "soprano",
    },
    voices: { soprano: [], alto: [], baritone: [] },
    chords: spans(12, (i) => ({ numeral: "I", symbol: SYMBOLS.split(" ")[i], pinned: true })),
    verses: [{ verse: 1, text: VOCABULARY }],
    keptChords: spans(2, () => ({ numeral: "I" })),
    keys: [],
    figures: spans(2, () => ({ figures: "6" })),
    fermatas: [],
    dynamics: [{ start: 0, mark: "mf" }],
    breaths: [],
    blanks: [],
    settings: { style: "textbook" },
    accompaniment: { pattern: "bass-and-chords", introduction: true },
    capo: "auto",
    exercise: { sheet: {}, instructions: "", help: ["where", "rule"], student: "" },
  }),
  file("Evening Hymn", CREDITS[0], 120, {
    bars: [...bars(6, 8, -2, "G minor"), ...bars(2, 2, 2, "D major"), ...bars(3, 4, -1, "F major")],
    voices: { soprano: [], alto: [], tenor: [], bass: [] },
    chords: spans(12, (i) => ({
      numeral: "V",
      key: KEYS.split(",")[i],
      ...(i === 0 && { pivot: "I" }),
      pinned: false,
    })),
    keys: [],
    fermatas: [],
    blanks: [],
    settings: { style: "hymn" },
    accompaniment: { pattern: "doubling" },
  }),
  file("Praise the Lord", CREDITS[1], 90, {
    bars: bars(4, 4, -3, "Eb major"),
    voices: {
      soprano: voice(PITCHES.soprano, true, VERSES),
      alto: voice(PITCHES.alto, false),
      tenor: voice(PITCHES.tenor, false),
      bass: voice(PITCHES.bass, false),
    },
    chords: spans(26, (i) => ({ numeral: NUMERALS.split(" ")[i], pinned: false })),
    keys: [],
    fermatas: [7 * QUARTER, 15 * QUARTER],
    blanks: [],
  }),
  file("O Come, Let Us Sing", CREDITS[2], 100, {
    bars: bars(4, 4, 0, "C major"),
    voices: { soprano: [], alto: [], tenor: [], bass: [] },
    chords: [],
    keys: [],
    fermatas: [],
    blanks: [],
    verses: (READ.match(/(.+\n?){1,4}/g) ?? []).map((text, i) => ({
      verse: i + 1,
      text: text.trimEnd(),
    })),
  }),
];
