import type { Harmony } from "../../analysis/harmony.ts";
import type { Key, Mode } from "../../theory/key.ts";

/** Numerals and what each costs: 0 for a chord that needs no reason, 100 for one that needs a good one. */
type Prices = Readonly<Record<string, number>>;

function prices(...rows: string[]): Prices {
  const entries = rows.flatMap((row) => row.split(/\s+/).map((entry) => entry.split(":")));
  return Object.fromEntries(entries.map(([numeral, cost]) => [numeral, Number(cost)]));
}

/** The dominants and leading-tone chords of a degree. */
function appliedTo(target: string, cost: number): string {
  const forms = { V: 5, V6: 0, V7: 5, V65: 0, V43: 20, V42: 15, viio6: 10, viio7: 25 };
  return Object.entries(forms)
    .map(([form, extra]) => `${form}/${target}:${cost + extra}`)
    .join(" ");
}

const DOMINANTS = "V:3 V6:16 V7:12 V65:20 V43:26 V42:22 V64:40 viio6:16";

const MAJOR = prices(
  "I:3 I6:12 IV:2 IV6:18 ii:12 ii6:6 vi:5 iii:28 I64:10 IV64:40 vi6:55 iii6:70",
  DOMINANTS,
  "ii65:12 ii7:30 ii43:60 ii42:50 IV7:60 vi7:60 iii7:90 I7:90 I42:90 vi42:110 IV65:70 viiø7:60 viiø65:80 viiø43:70",
  appliedTo("V", 40),
  appliedTo("vi", 50),
  appliedTo("ii", 58),
  appliedTo("iii", 90),
  "V7/IV:60 V65/IV:55 V42/IV:55 V43/IV:75 viio6/IV:75 viiø7/V:65",
  "iv:100 iv6:105 iio6:110 iiø65:105 viio7:95 bVI:120 bVII:110 bIII:140 i:130 i6:135 v:110 v6:110",
);

const MINOR = prices(
  "i:3 i6:12 iv:4 iv6:14 iio6:10 VI:8 III:12 VII:22 i64:10 iv64:45 III6:35 VII6:35 VI6:55 v:50 v6:38",
  DOMINANTS,
  "iiø65:10 iiø7:45 iiø43:55 iiø42:55 iv7:50 iv65:60 VI7:70 III7:90 i7:90 i42:70 viio7:28 viio65:45 viio43:50",
  "IV:58 IV6:50 ii:70 ii6:75",
  appliedTo("V", 60),
  appliedTo("iv", 55),
  appliedTo("VII", 55),
  "V7/III:35 V65/III:32 V43/III:50 V42/III:45 viio6/III:40 V7/VI:70 V65/VI:65 V42/VI:65",
);

/** A mode favours its own chords, and keeps those of major or minor for cadences and accidentals. */
const BY_MODE: Record<Mode, Prices> = {
  major: MAJOR,
  minor: MINOR,
  dorian: {
    ...MINOR,
    ...prices("IV:8 IV6:18 ii:24 ii6:24 v:18 v6:28 VII:12 III:12 iv:45 iv6:50 VI:45 iio6:55 iiø65:55"),
  },
  phrygian: {
    ...MINOR,
    ...prices("bII:14 bII6:24 bvii:12 bvii6:8 VI:6 VI6:20 III:12 iv:2 vo6:35 V/iv:25 V6/iv:30"),
    ...prices("V:90 V6:100 V7:100 V65:100 V43:110 V42:110 viio6:100 viio7:110 iio6:90 iiø65:90 i64:60 VII:70"),
  },
  mixolydian: { ...MAJOR, ...prices("bVII:14 bVII6:28 v:20 v6:28 V:22 V6:35 V7:35 V65:40 viio6:40 iii:70") },
  lydian: { ...MAJOR, ...prices("II:16 II6:20 vii:35 iii:20 IV:55 IV6:65 ii:60 ii6:60 ii65:60 V7:50 V65:55") },
};

const ON_CALL = prices("N6:60 N:90 It6:55 Fr43:65 Ger65:60 I:20");

export function textbookNumerals(key: Key): string[] {
  return Object.keys(BY_MODE[key.mode]);
}

/** What a chord costs wherever it stands. One from outside the vocabulary is rare. */
export function priceOf({ label, key }: Harmony): number {
  return BY_MODE[key.mode][label] ?? ON_CALL[label] ?? 80;
}
