import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactElement } from "react";
import { textWidth } from "../../engraving/fonts.ts";
import { layOut, type System } from "../../engraving/layout.ts";
import { endOf, startingIn } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { bandOf, Line } from "./Line.tsx";
import { linesIn, rowOf, shownScore, type Piece } from "./piece.ts";
import { goTo, phraseAt, useChoices, usePractice } from "./practice.ts";

/** Screen pixels for each unit of engraving. One staff can be larger, and a phone needs two bars on a line. */
function scaleFor(width: number, whole: boolean): number {
  return (width < 480 ? 0.85 : 1.1) * (whole ? 1 : 1.15);
}

/** In pixels, between the edge of the view and what is brought into it. */
const CLEAR = 4;

/** Brings a line to the top. If need be it goes further, so that the singer's staff shows in the next line too. */
function reveal(host: HTMLElement, systems: readonly System[], index: number, voice: Voice): void {
  const view = host.closest("main");
  if (!view || !host.children[index]) return;
  const frame = view.getBoundingClientRect();
  const [own, next] = [index, Math.min(index + 1, systems.length - 1)].map((i) => {
    const { top, height } = host.children[i].getBoundingClientRect();
    const [bandTop, bandFoot] = bandOf(systems[i], voice).map((y) => top + (y * height) / systems[i].height);
    return { top, bandTop, bandFoot };
  });
  if (own.top >= frame.top && next.bandFoot <= frame.bottom) return;
  const by = Math.min(
    Math.max(own.top - frame.top, next.bandFoot + CLEAR - frame.bottom),
    own.bandTop - CLEAR - frame.top,
  );
  view.scrollBy({ top: by, behavior: matchMedia("(prefers-reduced-motion)").matches ? "instant" : "smooth" });
}

export function Music({ piece, voice }: { piece: Piece; voice: Voice }): ReactElement {
  const whole = useChoices((choices) => choices.whole);
  const { verse, phrase, loop, cue } = usePractice();
  const host = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    if (host.current) observer.observe(host.current);
    return () => observer.disconnect();
  }, []);

  const score = useMemo(() => shownScore(piece, voice, verse, whole), [piece, voice, verse, whole]);
  const linesOf = useMemo(() => linesIn(piece.score, verse), [piece, verse]);
  const systems = useMemo(() => {
    const view = { open: true, numerals: false, symbols: !!score.capo };
    return width > 0 ? layOut(score, width / scaleFor(width, whole), textWidth, view) : [];
  }, [score, width, whole]);

  // The first phrase starts with any introduction.
  const time = cue?.tick ?? (phrase > 0 || loop ? piece.phrases[phrase].start : -Infinity);
  const index = systems.findIndex(({ bars }) => time < endOf(bars[bars.length - 1].bar));
  const bar = cue && barAt(piece.score, cue.tick);
  const row = bar ? rowOf(startingIn(score.voices[voice], bar), linesOf(bar), cue.line) : 1;
  const atRest = time === -Infinity;

  useEffect(() => {
    if (atRest) host.current?.closest("main")?.scrollTo({ top: 0 });
    else if (host.current) reveal(host.current, systems, index, voice);
  }, [systems, index, voice, atRest]);

  const choose = useCallback((at: number) => goTo(piece, { phrase: phraseAt(piece, at) }), [piece]);
  return (
    <div ref={host} className="music">
      {systems.map((system, i) => (
        <Line
          key={i}
          system={system}
          voice={voice}
          tick={cue && i === index ? cue.tick : null}
          row={i === index ? row : 1}
          phrase={loop || (!cue && phrase > 0) ? piece.phrases[phrase] : null}
          looped={loop}
          choose={choose}
        />
      ))}
    </div>
  );
}
