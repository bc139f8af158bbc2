import { endOf, type Span } from "../score/score.ts";
import { HAIR, type Performance } from "./performance.ts";

function between({ choir, sounds, cues }: Performance, begins: number, ends: number): Performance {
  return {
    choir,
    sounds: sounds
      .filter(({ time, duration }) => time < ends - HAIR && time + duration > begins + HAIR)
      .map((sound) => {
        const time = Math.max(sound.time, begins);
        return { ...sound, time: time - begins, duration: Math.min(sound.time + sound.duration, ends) - time };
      }),
    cues: cues.filter(({ time }) => time >= begins && time < ends).map((cue) => ({ ...cue, time: cue.time - begins })),
    duration: Math.max(ends - begins, 0),
  };
}

/** The cues at which the music passes a place in the score: one for each time through. */
function passes({ cues }: Performance, tick: number): number[] {
  const nearest = cues.reduce((best, cue) => (cue.tick <= tick ? Math.max(best, cue.tick) : best), -Infinity);
  return cues.flatMap((cue, i) => (cue.tick === nearest ? i : []));
}

/** The rest of a performance, from the first time that it reaches `tick`. Notes that are being held there are struck. */
export function startingAt(performance: Performance, tick: number): Performance {
  return between(performance, performance.cues[passes(performance, tick)[0]]?.time ?? 0, performance.duration);
}

/** One passage. Where it lies across a repeat sign, this is the pass that goes on. */
export function cutTo(performance: Performance, span: Span): Performance {
  const { cues, duration } = performance;
  const runs = passes(performance, span.start).map((first) => {
    const exit = cues.find(({ tick }, i) => i > first && (tick >= endOf(span) || tick < cues[first].tick));
    return { begins: cues[first].time, ends: exit?.time ?? duration, whole: !exit || exit.tick >= endOf(span) };
  });
  const { begins = 0, ends = 0 } = runs.find(({ whole }) => whole) ?? runs[0] ?? {};
  return between(performance, begins, ends);
}
