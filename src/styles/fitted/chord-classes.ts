import { harmoniesOf, type Harmony } from "../../analysis/harmony.ts";
import { hasMinorThird, sameKey, type Key } from "../../theory/key.ts";
import { entry, once } from "../../theory/once.ts";
import { mod } from "../../theory/pitch.ts";

/** A chord as the fitted model knows it: by its place above the tonic, in a major or a minor key. */
export interface ChordClass {
  /** Its index in its family. */
  readonly id: number;
  /** "M" or "m": the kind of key. */
  readonly family: string;
  /** Fifths above the tonic. */
  readonly root: number;
  readonly bass: number;
  /** Such as "4,1" for a major triad: its other tones in fifths above the root. */
  readonly shape: string;
  readonly inversion: number;
  /** Parts of the names of features: its root and third, and its shape and inversion. */
  readonly triad: string;
  readonly form: string;
  /** The index in `MOVES` of the move into it from each chord of its family. */
  readonly moves: Uint8Array;
  /** The fifths by which the root moves into it from each chord of its family, from 0 to 11. */
  readonly rootMoves: Uint8Array;
}

const FARTHEST = 7;

/** Kinds of move from chord to chord: by the bass's interval in fifths, and by whether the root changes. */
export const MOVES = [false, true].flatMap((sameRoot) =>
  Array.from({ length: 2 * FARTHEST + 1 }, (_, i) => ({ sameRoot, bass: i - FARTHEST })),
);

const list = (...rows: string[]): string[] => rows.flatMap((row) => row.split(" "));
const applied = (forms: string, targets: string): string[] =>
  list(targets).flatMap((target) => list(forms).map((form) => `${form}/${target}`));
const DOMINANTS = "V V6 V7 V65 V43 V42 viio6";

/** The chords of a key and of its near relations, which a phrase may go to. They are renamed in their local keys afterwards. */
const MAJOR = [
  ...list("I I6 I64 ii ii6 ii7 ii65 ii43 ii42 iii iii6 iii7 iii65 iii64 IV IV6 IV64 IV7 IV65 I7 I42 I65"),
  ...list(DOMINANTS, "V64 vi vi6 vi64 vi7 vi65 vi42 ii64 viio viiø7 viiø65 viiø43 viio7"),
  ...applied(DOMINANTS, "V vi ii"),
  ...applied("V7 V65 V43 V42 viio6", "IV"),
  ...applied("V V6 V7 V65 viio6", "iii"),
  ...applied("viio viio7", "V vi ii"),
  ...list("viiø7/V viiø65/V viiø65/IV i i6 iv iv6 iio6 iiø65 v v6 v65 vii vii6 bIII bVI bVII bVII6"),
];

/** VII and IV are listed as the dominants that they mostly are, so that their leading tones are respected. */
const MINOR = [
  ...list(
    "i i6 i64 i7 i65 i42 iio iio6 iiø7 iiø65 iiø43 iiø42 ii ii6 ii65 III III6 III64 III7 iv iv6 iv64 iv7 iv65 iv42",
  ),
  ...list(DOMINANTS, "V64 v v6 v64 v7 v65 VI VI6 VI7 VI65 viio viio7 viio65 viio43 bII bII6 bvii bvii6 bvii65"),
  ...applied(DOMINANTS, "III iv VII V"),
  ...applied("V7 V65 V42 viio6", "VI"),
  ...list("V64/III V64/iv viio7/V viio7/iv viiø7/VII viiø65/VII viio/VII viio/V viio/iv"),
];

export function fittedNumerals(key: Key): readonly string[] {
  return hasMinorThird(key) ? MINOR : MAJOR;
}

function describe(
  { root, bass, tones, numeral }: Harmony,
  tonic: number,
): Pick<ChordClass, "root" | "bass" | "shape" | "inversion"> {
  const shape = tones
    .slice(1)
    .map((tone) => tone - root)
    .join();
  return { root: root - tonic, bass: bass - tonic, shape, inversion: numeral.inversion };
}

function familyOf(family: string, key: Key): ChordClass[] {
  const known = fittedNumerals(key).map((text) => describe(harmoniesOf(text, key)[0], key.tonic));
  // The last class stands for every chord that is not listed.
  const all = [...known, { root: 99, bass: 99, shape: "other", inversion: 0 }];
  return all.map((to, id) => {
    const [moves, rootMoves] = [new Uint8Array(all.length), new Uint8Array(all.length)];
    for (let i = 0; i < all.length; i++) {
      const bass = Math.max(-FARTHEST, Math.min(FARTHEST, to.bass - all[i].bass));
      moves[i] = (all[i].root === to.root ? MOVES.length / 2 : 0) + FARTHEST + bass;
      rootMoves[i] = mod(to.root - all[i].root, 12);
    }
    const { root, bass, shape, inversion } = to;
    const [triad, form] = [`${root} ${shape.split(",")[0]}`, `${shape}/${inversion}`];
    return { id, family, root, bass, shape, inversion, triad, form, moves, rootMoves };
  });
}

const inMajor = once(() => familyOf("M", { tonic: 0, mode: "major" }));
const inMinor = once(() => familyOf("m", { tonic: 0, mode: "minor" }));

export function classesIn(key: Key): readonly ChordClass[] {
  return hasMinorThird(key) ? inMinor() : inMajor();
}

const found = new Map<number, ChordClass>();
/** By the harmony's id: the solver asks this of every chord and change, nearly always in the harmony's own key. */
const inOwnKey: (ChordClass | undefined)[] = [];

/** What a harmony is in a key, which need not be its own. */
export function classOf(harmony: Harmony, key: Key): ChordClass {
  if (sameKey(harmony.key, key)) return (inOwnKey[harmony.id] ??= classIn(harmony, key));
  return entry(found, 128 * harmony.id + 2 * (key.tonic + 32) + +hasMinorThird(key), () => classIn(harmony, key));
}

function classIn(harmony: Harmony, key: Key): ChordClass {
  const { root, shape, inversion } = describe(harmony, key.tonic);
  const classes = classesIn(key);
  return (
    classes.find((c) => c.root === root && c.shape === shape && c.inversion === inversion) ??
    classes[classes.length - 1]
  );
}
