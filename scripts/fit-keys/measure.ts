import { withKeys } from "../../src/formats/reading/keys.ts";
import { Notices } from "../../src/formats/reading/notices.ts";
import { detectKey, type KeyWeights } from "../../src/theory/key-detection.ts";
import { hasMinorThird, sameKey, type Key } from "../../src/theory/key.ts";
import type { Piece, Unkeyed } from "./corpus.ts";
import type { Example } from "./examples.ts";

export interface Trial {
  /** The row of the report in which it counts. */
  readonly group: string;
  readonly name: string;
  readonly published: Key;
  readonly found: Key;
}

function keyAsRead({ score, music, labels }: Unkeyed, weights: KeyWeights): Key {
  const { bars } = withKeys(score, music, labels, new Notices(), weights);
  return bars[bars.length - 1].key;
}

/** The piece's files as the product reads them, and each of its examples. */
export function trialsOf(piece: Piece, published: Key, examples: readonly Example[], weights: KeyWeights): Trial[] {
  const { corpus, name } = piece;
  const found = keyAsRead(piece.melody, weights);
  return [
    { group: `${corpus}: melody files`, name, published, found },
    { group: `${corpus}: harmonized files`, name, published, found: keyAsRead(piece.harmonized, weights) },
    { group: `mode: ${published.mode} melody files`, name, published, found },
    ...examples.map(({ view, heard, key }) => ({
      group: `view: ${view}`,
      name,
      published: key,
      found: detectKey(heard, weights),
    })),
  ];
}

/** The tonic and its third are right, though Dorian may stand for minor. */
export function isHome({ published, found }: Trial): boolean {
  return published.tonic === found.tonic && hasMinorThird(published) === hasMinorThird(found);
}

export function report(trials: readonly Trial[]): string {
  const rows = [...new Set(trials.map(({ group }) => group))].sort().map((group) => {
    const own = trials.filter((trial) => trial.group === group);
    const share = (right: (trial: Trial) => boolean): string =>
      `${((100 * own.filter(right).length) / own.length).toFixed(1)}%`;
    return [group, own.length, share(isHome), share(({ published, found }) => sameKey(published, found))];
  });
  return [["Input", "Count", "Tonic and third", "Mode too"], Array(4).fill("---"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}
