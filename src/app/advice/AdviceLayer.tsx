import type { ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { xOf, type DrawnHead } from "../../engraving/locate.ts";
import { STAFF_HEIGHT } from "../../engraving/metrics.ts";
import { useMessage } from "../state/message.ts";

/** What the solver and the checker have to say, drawn over one system. */
export function AdviceLayer({
  system,
}: {
  readonly system: System;
  readonly heads: readonly DrawnHead[];
}): ReactElement {
  const x = useMessage(({ message }) => (message?.time === undefined ? null : xOf(system, message.time)));
  const top = system.staffY[0] - 22;
  const height = system.staffY[system.staffY.length - 1] + STAFF_HEIGHT + 22 - top;
  return (
    <svg className="layer" viewBox={`0 0 ${system.width} ${system.height}`} aria-hidden>
      {x !== null && <rect className="trouble" x={x - 13} y={top} width={26} height={height} rx={6} />}
    </svg>
  );
}
