import { useEffect, useRef, type ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { xOf, type DrawnHead } from "../../engraving/locate.ts";
import { STAFF_HEIGHT } from "../../engraving/metrics.ts";
import { useEntry } from "../state/entry.ts";
import { useMessage } from "../state/message.ts";
import { usePlayback } from "../state/playback.ts";

/** What lies behind the notes: the selection and the playing cursor. */
export function Markers({
  system,
  heads,
}: {
  readonly system: System;
  readonly heads: readonly DrawnHead[];
}): ReactElement {
  const svg = useRef<SVGSVGElement>(null);
  const cursor = usePlayback((playback) => (playback.cursor === null ? null : xOf(system, playback.cursor)));
  const trouble = useMessage(({ message }) => (message?.time === undefined ? null : xOf(system, message.time)));
  const selection = useEntry((entry) => entry.selection);
  const selected = heads.filter(({ head }) => head.voice === selection?.voice && head.noteStart === selection.start);
  const followed = cursor !== null || trouble !== null;

  useEffect(() => {
    if (followed) svg.current?.parentElement?.scrollIntoView({ block: "nearest", behavior: "smooth" });
  }, [followed]);

  const band = {
    y: system.staffY[0] - 22,
    width: 26,
    height: system.staffY[1] + STAFF_HEIGHT + 44 - system.staffY[0],
    rx: 6,
  };
  return (
    <svg ref={svg} className="layer" viewBox={`0 0 ${system.width} ${system.height}`} aria-hidden>
      {cursor !== null && <rect className="cursor" x={cursor - band.width / 2} {...band} />}
      {selected.map(({ head, x, y }) => (
        <circle key={head.start} className="selection" cx={x} cy={y} r={10} />
      ))}
    </svg>
  );
}
