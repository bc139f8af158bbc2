import { harmoniesOf, harmoniesOfMark, type Harmony } from "../../src/analysis/harmony.ts";
import { slotsOf } from "../../src/analysis/slots.ts";
import { spanAt, type Score } from "../../src/score/score.ts";
import { FOLK } from "../../src/styles/folk/folk.ts";
import { classOf, featuresOf, PITCH_ROWS } from "../../src/styles/lead-sheet/features.ts";
import { pulsesOf, type Pulse } from "../../src/styles/lead-sheet/pulses.ts";
import { MODES } from "../../src/theory/key.ts";
import { toneOf } from "../../src/theory/pitch.ts";
import { pitchesAt } from "../fit/examples.ts";
import { SONGBOOK, type Tune } from "./tunes.ts";

/** A hymn whose chord changes on no more than this share of its pulses is a gospel song, and teaches Folk. */
const MOST_CHANGES = 0.42;
/** The songbook is small, and is most like what people bring, so each of its tunes counts so many times. */
const SONGBOOK_TURNS = 2.5;

function rounded(values: readonly number[]): number[] {
  return values.map((value) => Number(value.toFixed(3)));
}

function writtenOn(pulse: Pulse, sheet: Score): Harmony | undefined {
  const mark = spanAt(sheet.chords, pulse.start);
  const chord = mark && harmoniesOfMark(mark, pulse.key)[0];
  return chord?.tones.length ? chord : undefined;
}

/** The chord of Folk's that four voices sing, complete but perhaps for its fifth. */
function sungOn({ start, key }: Pulse, setting: Score): Harmony | undefined {
  const heard = pitchesAt(setting, start).map(toneOf);
  return FOLK.chords(key)
    .map((numeral) => harmoniesOf(numeral, key)[0])
    .find(
      ({ tones }) =>
        heard.every((tone) => tones.includes(tone)) && tones.slice(0, 2).every((tone) => heard.includes(tone)),
    );
}

function changesSeldom(chords: readonly (Harmony | undefined)[]): boolean {
  const roots = chords.flatMap((chord) => chord?.root ?? []);
  return roots.filter((root, i) => root !== roots[i - 1]).length <= MOST_CHANGES * roots.length;
}

/** What train.py reads: each tune as the product will describe it, and the class of its chord on each pulse. */
export function examplesOf(tunes: readonly Tune[]): string {
  const described = tunes.flatMap(({ folder, style, score, sheet, setting, fold }) => {
    if (!sheet && !setting) return [];
    const pulses = pulsesOf(slotsOf(score, "beat", "words"));
    const chords = pulses.map((pulse) => (sheet ? writtenOn(pulse, sheet) : setting && sungOn(pulse, setting)));
    if (!sheet && !changesSeldom(chords)) return [];
    return {
      folder,
      style: style === "song" ? style : "folk",
      fold,
      turns: folder === SONGBOOK ? SONGBOOK_TURNS : 1,
      features: featuresOf(pulses).map(rounded),
      chords: chords.map((chord, i) => (chord ? classOf(pulses[i], chord) : null)),
    };
  });
  return JSON.stringify({ pitchRows: PITCH_ROWS, modes: MODES.length, tunes: described });
}
