import fc from "fast-check";
import { keyName, keyWithSignature, MODES, scaleTone } from "../theory/key.ts";
import { pitchClassOf, pitchName, spell } from "../theory/pitch.ts";

const keys = fc
  .tuple(fc.integer({ min: -7, max: 7 }), fc.constantFrom(...MODES))
  .map(([signature, mode]) => keyWithSignature(signature, mode));
const notes = fc.array(fc.tuple(fc.integer({ min: 1, max: 7 }), fc.constantFrom(0.5, 1, 1, 1.5, 2)), {
  minLength: 6,
  maxLength: 14,
});

/** Typed sopranos between D4 and C♯5, in any key, mode and meter. */
export const randomTunes = fc
  .tuple(keys, notes, fc.constantFrom("4/4", "3/4", "6/8", "2/2"))
  .map(([key, notes, meter]) => {
    const soprano = notes.map(([degree, length]) => {
      const tone = scaleTone(key, degree);
      return `${pitchName(spell(62 + ((pitchClassOf(tone) + 10) % 12), tone))}:${length}`;
    });
    return { key: keyName(key), meter, soprano: soprano.join(" ") };
  });
