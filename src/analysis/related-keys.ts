import { keyWithSignature, signatureOf, type Key } from "../theory/key.ts";
import { oncePer } from "../theory/once.ts";

/** The key itself, and then the major and minor keys within two sharps or flats of it, nearest first. */
export const relatedKeys = oncePer((home: Key): readonly Key[] => {
  const near = [0, 1, -1, 2, -2].flatMap((shift) =>
    (["major", "minor"] as const).map((mode) => keyWithSignature(signatureOf(home) + shift, mode)),
  );
  return [home, ...near.filter((key) => key.tonic !== home.tonic)];
});
