import type { CSSProperties } from "react";
import type { System } from "../../engraving/layout.ts";
import { xOf, type Box } from "../../engraving/locate.ts";
import { HEAD_WIDTH } from "../../engraving/metrics.ts";
import { endOf } from "../../score/score.ts";
import { SCORE_ID } from "../state/navigation.ts";

/** Lays an element over a part of a system, at any size of the page. */
export function over(system: System, { x, y, width, height }: Box): CSSProperties {
  const across = (units: number): string => `${(100 * units) / system.width}%`;
  const down = (units: number): string => `${(100 * units) / system.height}%`;
  return { left: across(x), width: across(width), top: down(y), height: down(height) };
}

/** The line that holds a time, or the last. */
export function lineIndexAt(systems: readonly System[], time: number): number {
  return systems.findIndex(({ bars }, i) => time < endOf(bars[bars.length - 1].bar) || i === systems.length - 1);
}

/** Scrolls a beat into view, and gives where it and the rest of its bar are, from the top of their line to the foot. */
export function revealBeat(systems: readonly System[], time: number): DOMRect {
  const index = lineIndexAt(systems, time);
  const element = document.querySelectorAll(`#${SCORE_ID} .system`)[index];
  if (!element) return new DOMRect(innerWidth / 3, innerHeight / 4);
  element.scrollIntoView({ block: "nearest", behavior: "instant" });
  const { left, top, width, height } = element.getBoundingClientRect();
  const system = systems[index];
  const scale = width / system.width;
  const x = (xOf(system, time) ?? system.width) - HEAD_WIDTH;
  const bar = system.bars.find((placed) => time < endOf(placed.bar));
  return new DOMRect(left + x * scale, top, ((bar ? bar.x + bar.width : system.width) - x) * scale, height);
}
