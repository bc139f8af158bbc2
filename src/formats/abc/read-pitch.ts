import { pitchOnStep, type Letter, type Pitch } from "../../theory/pitch.ts";
import { soundingPitch, type Transposition } from "../reading/notation.ts";
import { LEFT_OUT, type Notice } from "../reading/notices.ts";
import type { AbcNote } from "./elements.ts";
import type { Setting } from "./fields.ts";

/** abcjs counts steps from middle C. */
const MIDDLE_C = 28;
const ALTERS: Readonly<Record<string, number | undefined>> = {
  dblflat: -2,
  flat: -1,
  natural: 0,
  sharp: 1,
  dblsharp: 2,
};

/** ABC gives only semitones, so the spelling is the one that leaves the simplest signature. */
export function transpositionOf({ transpose, octave, clefShift, signature }: Setting): Transposition {
  const fifths = 7 * transpose - 12 * Math.round((7 * transpose + signature) / 12);
  return { semitones: transpose + 12 * (octave + clefShift), fifths: transpose % 12 === 0 ? 0 : fifths };
}

/** The accidentals in force in one voice. abcjs gives each only on the note that carries it. */
export class Accidentals {
  readonly #onStep = new Map<number, number>();
  readonly #onLetter = new Map<Letter, number>();
  /** A tie carries its accidental over the barline, to that one note. */
  #tied = new Map<number, number>();

  clear(): void {
    this.#onStep.clear();
    this.#onLetter.clear();
  }

  /** The sounding pitch of each head of a note or chord. */
  read({ pitches = [] }: AbcNote, setting: Setting, notice: Notice): Pitch[] {
    const tied = this.#tied;
    this.#tied = new Map();
    return pitches.map(({ pitch: step, accidental, startTie }) => {
      const { letter } = pitchOnStep(step + MIDDLE_C, 0);
      if (accidental && ALTERS[accidental] === undefined) notice(LEFT_OUT.microtones);
      const written = accidental && (ALTERS[accidental] ?? 0);
      if (written !== undefined && setting.carries !== "not") {
        this.#onStep.set(step, written);
        this.#onLetter.set(letter, written);
      }
      const alter = written ?? tied.get(step) ?? this.#carried(step, letter, setting, notice);
      if (startTie) this.#tied.set(step, alter);
      return soundingPitch(pitchOnStep(step + MIDDLE_C, alter), transpositionOf(setting), notice);
    });
  }

  /** Programs differ on whether an accidental holds in other octaves. It is read as it prints, unless the file says. */
  #carried(step: number, letter: Letter, { alters, carries }: Setting, notice: Notice): number {
    const asPrinted = this.#onStep.get(step) ?? alters[letter];
    const inAnyOctave = this.#onLetter.get(letter) ?? alters[letter];
    if (carries === null && asPrinted !== inAnyOctave) {
      notice("An accidental was taken to hold in its own octave only, as on paper");
    }
    return carries === "pitch" ? inAnyOctave : asPrinted;
  }
}
