import type { ReactElement } from "react";
import { relatedKeys } from "../../analysis/related-keys.ts";
import { pinKey } from "../../score/local-key.ts";
import { barAt } from "../../score/timeline.ts";
import { keyLabel, keyName, keyWithSignature, parseKey, signatureOf, SIGNATURES } from "../../theory/key.ts";
import { SelectField } from "../controls/Field.tsx";
import { edit, usePiece } from "../state/piece.ts";

const ALL_KEYS = (["major", "minor"] as const).flatMap((mode) =>
  SIGNATURES.map((signature) => keyWithSignature(signature, mode)),
);

/** Pins the local key at a beat. The near keys come first. */
export function LocalKeyField({ time }: { readonly time: number }): ReactElement {
  const score = usePiece((piece) => piece.score);
  const pinned = score.keys.find((pin) => pin.start === time)?.key;
  const near = relatedKeys(barAt(score, time).key).filter((key) => SIGNATURES.includes(signatureOf(key)));
  const options = new Map(
    [...near, ...(pinned ? [pinned] : []), ...ALL_KEYS].map((key) => [keyName(key), keyLabel(key)]),
  );
  return (
    <SelectField
      label="Key from here to the end of the phrase"
      value={pinned ? keyName(pinned) : ""}
      options={[["", "Let Partsong choose"], ...options]}
      commit={(name) => edit((current) => pinKey(current, time, name ? parseKey(name) : null))}
    />
  );
}
