import { memo, useEffect, useLayoutEffect, useRef, useState, type MouseEvent, type ReactElement } from "react";
import { drawSystem } from "../../engraving/draw-system.ts";
import type { System } from "../../engraving/layout.ts";
import { staffOf, xOf, type DrawnHead } from "../../engraving/locate.ts";
import { STAFF_HEIGHT } from "../../engraving/metrics.ts";
import { elementOf } from "../../engraving/shape.ts";
import { wordRoom } from "../../engraving/word-place.ts";
import { endOf, overlaps, spanAt, type Span } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";

interface Props {
  readonly system: System;
  readonly voice: Voice;
  /** The time that is sounding, if it is in this line, and the row of its words. */
  readonly tick: number | null;
  readonly row: number;
  /** The phrase that is looped, or at whose start playing will begin. */
  readonly phrase: Span | null;
  readonly looped: boolean;
  readonly choose: (time: number) => void;
}

/** From a head's centre to the edge of the cursor and of a phrase's mark, and around a staff and a word. */
const MARGIN = { head: 13, phrase: 20, above: 20, below: 10, word: 3 };

/** The top and the foot of a voice's staff with its words. */
export function bandOf(system: System, voice: Voice): [number, number] {
  const staff = staffOf(system, voice);
  const rows = system.bars.flatMap(({ columns }) =>
    columns.flatMap(({ words }) => words[staff].map((own) => own.verse)),
  );
  const lastWords = system.lyricY[staff] + (Math.max(0, ...rows) - 1) * system.lettering.verseHeight;
  const top = system.staffY[staff];
  return [top - MARGIN.above, Math.max(top + STAFF_HEIGHT + MARGIN.below, lastWords) + MARGIN.below];
}

function SungWord({
  system,
  voice,
  tick,
  row,
}: Pick<Props, "system" | "voice" | "row"> & { tick: number }): ReactElement | null {
  const staff = staffOf(system, voice);
  const { measure, wordSize, verseHeight } = system.lettering;
  const [last] = system.bars
    .flatMap(({ columns }) => columns)
    .flatMap(({ start, x, words }) =>
      words[staff].flatMap((word) => (start <= tick && word.text && word.verse === row ? { word, x } : [])),
    )
    .slice(-1);
  if (!last) return null;
  const [left, right] = wordRoom(last.word, measure, wordSize);
  const y = system.lyricY[staff] + (row - 1) * verseHeight - wordSize;
  const box = { x: last.x - left - MARGIN.word, y, width: left + right + 2 * MARGIN.word, height: verseHeight + 2 };
  return <rect className="sung" {...box} rx={4} data-word={last.word.text} />;
}

/** Where a phrase begins and ends in a line. */
function edgesOf(system: System, phrase: Span): [number, number] {
  const [first, last] = [system.bars[0], system.bars[system.bars.length - 1]];
  const left = xOf(system, Math.max(phrase.start, first.bar.start)) ?? first.x;
  return [left - MARGIN.phrase, (xOf(system, endOf(phrase)) ?? last.x + last.width + MARGIN.phrase) - MARGIN.phrase];
}

/** One system, drawn when it comes near the screen, over the marks of the singer's part and place. */
export const Line = memo(function Line({ system, voice, tick, row, phrase, looped, choose }: Props): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const [near, setNear] = useState(false);
  const [heads, setHeads] = useState<readonly DrawnHead[]>([]);
  const { width, height, bars } = system;

  useEffect(() => {
    const observer = new IntersectionObserver((entries) => entries.some((it) => it.isIntersecting) && setNear(true), {
      root: host.current?.closest("main"),
      rootMargin: "150% 0px",
    });
    if (host.current) observer.observe(host.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (!near || !host.current) return;
    const drawing = drawSystem(system);
    host.current.replaceChildren(elementOf(drawing.shape));
    setHeads(drawing.heads);
  }, [near, system]);

  function tap({ currentTarget, clientX }: MouseEvent): void {
    const box = currentTarget.getBoundingClientRect();
    const x = ((clientX - box.left) * width) / box.width;
    const columns = bars.flatMap((bar) => bar.columns);
    choose((columns.findLast((column) => column.x - MARGIN.head <= x) ?? columns[0]).start);
  }

  const [top, foot] = bandOf(system, voice);
  const band = { y: top, height: foot - top };
  const sounding = heads.find(
    ({ head }) => tick !== null && head.voice === voice && head.pitch && spanAt([head], tick),
  );
  const cursor = tick === null ? null : xOf(system, tick);
  const start = phrase && !looped ? xOf(system, phrase.start) : null;
  const [left, right] =
    phrase && looped && bars.some(({ bar }) => overlaps(bar, phrase)) ? edgesOf(system, phrase) : [];
  return (
    <div className="line" style={{ aspectRatio: `${width} / ${height}` }} onClick={tap}>
      <svg viewBox={`0 0 ${width} ${height}`} aria-hidden>
        {system.staves.length > 1 && <rect className="own" x={0} width={width} {...band} rx={8} />}
        {left !== undefined && right !== undefined && (
          <rect className="looped" x={left} width={right - left} {...band} rx={8} />
        )}
        {start !== null && <rect className="start" x={start - MARGIN.phrase} width={3} {...band} rx={1.5} />}
        {cursor !== null && (
          <rect className="cursor" x={cursor - MARGIN.head} width={2 * MARGIN.head} y={4} height={height - 8} rx={8} />
        )}
        {sounding && <circle className="sung" cx={sounding.x} cy={sounding.y} r={12} />}
        {sounding && tick !== null && <SungWord system={system} voice={voice} tick={tick} row={row} />}
      </svg>
      <div
        ref={host}
        className="engraving"
        role="img"
        aria-label={`Bars ${bars[0].bar.number} to ${bars[bars.length - 1].bar.number}`}
      />
    </div>
  );
});
