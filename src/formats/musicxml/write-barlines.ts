import type { PlacedBar } from "../../score/timeline.ts";
import { tag, type Content } from "../xml-text.ts";

function endingMark(bar: PlacedBar, neighbour: PlacedBar | undefined, type: string, staff: number): Content {
  const number = bar.ending?.join(", ");
  return (
    !!number &&
    number !== neighbour?.ending?.join(", ") &&
    tag("ending", null, { number, type, "print-object": staff > 0 ? "no" : undefined })
  );
}

export function leftBarline(bar: PlacedBar, before: PlacedBar | undefined, staff: number): Content {
  const signs = [
    bar.repeatStart && tag("bar-style", "heavy-light"),
    endingMark(bar, before?.repeatTimes ? undefined : before, "start", staff),
    bar.repeatStart && tag("repeat", null, { direction: "forward" }),
  ];
  return signs.some(Boolean) && tag("barline", signs, { location: "left" });
}

export function rightBarline(bar: PlacedBar, after: PlacedBar | undefined, staff: number): Content {
  const { repeatTimes: times } = bar;
  const signs = [
    times || !after ? tag("bar-style", "light-heavy") : bar.doubleBar && tag("bar-style", "light-light"),
    endingMark(bar, times ? undefined : after, times ? "stop" : "discontinue", staff),
    !!times && tag("repeat", null, { direction: "backward", times: times > 2 ? times : undefined }),
  ];
  return signs.some(Boolean) && tag("barline", signs, { location: "right" });
}
