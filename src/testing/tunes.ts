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

/** "St Anne", by William Croft. */
export const ST_ANNE = {
  key: "C",
  pickup: "1",
  soprano: "G4 E4 A4 G4 C5 C5 B4 C5 G4 C5 G4 A4 F#4 G4:3 B4 C5 A4 D5 B4 C5 A4 B4 G4 A4 C5 D5 B4 C5:3",
};

/** "Ode to Joy", by Beethoven. */
export const ODE = {
  key: "G",
  soprano:
    "B4 B4 C5 D5 D5 C5 B4 A4 G4 G4 A4 B4 B4:1.5 A4:0.5 A4:2 A4 A4 B4 G4 A4 B4:0.5 C5:0.5 B4 G4 A4 B4:0.5 C5:0.5 B4 A4 G4 A4 D4:2 B4 B4 C5 D5 D5 C5 B4 A4 G4 G4 A4 B4 A4:1.5 G4:0.5 G4:2",
};

/** Two phrases in four given voices, with chords that no style would choose by itself. */
export const PUBLISHED = {
  key: "C",
  soprano: "E4 G4 A4 C5 C5 A4 B4:2 C5 B4 A4 G4 A4 B4 C5:2",
  alto: "C4 E4 F4 E4 F4 F#4 G4:2 G4 G4 F4 E4 F4 F4 E4:2",
  tenor: "G3 B3 C4 C4 C4 D4 D4:2 C4 B3 C4 C4 C4 D4 C4:2",
  bass: "C3 E3 F3 A3 Ab3 D3 G3:2 E3 E3 F3 C3 F3 G3 C3:2",
};
