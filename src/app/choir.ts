import type { Settings } from "../score/settings.ts";
import { perVoice, type Voice } from "../score/voice.ts";
import { DEFAULT_STYLE, STYLES } from "../styles/styles.ts";
import { midiOf, parsePitch } from "../theory/pitch.ts";

/** The ranges that the user has set, or else the style's. */
export function choirRanges({ ranges, style = DEFAULT_STYLE }: Settings = {}): Record<
  Voice,
  readonly [number, number]
> {
  return perVoice((voice, i) => {
    const [low, high] = ranges?.[voice]?.map((name) => midiOf(parsePitch(name))) ?? STYLES[style].limits.ranges[i];
    return [low, high];
  });
}
