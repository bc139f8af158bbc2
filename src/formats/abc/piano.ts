import { PIANO_NAME, writtenStrikes } from "../../score/piano.ts";
import { beamGroups } from "../../score/rhythm.ts";
import { endOf, type Layer, type Piano, type Score } from "../../score/score.ts";
import type { PlacedBar } from "../../score/timeline.ts";
import { accidentalWriter, lengthText, letterText, timingOf } from "./write-bar.ts";

// How the accompaniment stands in Partsong's own ABC.

/** Of each hand's two layers. */
export const HAND_IDS = [
  ["RH", "RH2"],
  ["LH", "LH2"],
];
export const ACCOMPANIMENT_DIRECTIVE = "partsong:accompaniment ";

export interface PianoVoice {
  readonly id: string;
  readonly hand: number;
  readonly layer: Layer;
  readonly declaration: string;
}

export function pianoVoices(piano: Piano | undefined): PianoVoice[] {
  return (piano?.hands ?? []).flatMap((layers, hand) =>
    layers.flatMap((layer, i) => {
      const id = HAND_IDS[hand][i];
      const name = hand + i === 0 ? ` name="${PIANO_NAME.full}"` : "";
      return layer.length > 0 ? { id, hand, layer, declaration: `V:${id}${name} clef=${piano?.clefs[hand]}` } : [];
    }),
  );
}

/** The piano's part of a %%score line. */
export function pianoLayout(voices: readonly PianoVoice[]): string {
  const staves = HAND_IDS.map((_, hand) => voices.filter((voice) => voice.hand === hand).map(({ id }) => id));
  return `{${staves.map((ids) => (ids.length > 1 ? `(${ids.join(" ")})` : ids[0])).join(" | ")}}`;
}

/** One layer in one bar, without barlines. */
export function layerText(score: Score, { id, hand, layer }: PianoVoice, bar: PlacedBar, unit: number): string {
  const heads = writtenStrikes(layer, bar);
  if (heads.length === 0) return `x${lengthText(bar.length, unit)}`;
  const accidental = accidentalWriter(bar.signature);
  const beamed = new Set(beamGroups(heads, bar).flatMap((group) => group.slice(1)));
  const texts = heads.map((head, i) => {
    const { tuplet, length } = timingOf(head, heads, unit);
    const notes = head.pitches.map((pitch) => accidental(pitch) + letterText(pitch));
    const held = id === HAND_IDS[hand][0] && score.fermatas.some((time) => time >= head.start && time < endOf(head));
    return [
      i === 0 || beamed.has(head) ? "" : " ",
      held ? "!fermata!" : "",
      tuplet,
      notes.length > 1 ? `[${notes.join("")}]` : (notes[0] ?? "z"),
      length,
      head.tie ? "-" : "",
    ].join("");
  });
  return texts.join("");
}
