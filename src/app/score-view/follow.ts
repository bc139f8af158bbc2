import { useEffect, useEffectEvent, useRef, type RefObject } from "react";
import type { System } from "../../engraving/layout.ts";
import { staffOf } from "../../engraving/locate.ts";
import { STAFF_HEIGHT } from "../../engraving/metrics.ts";
import { endOf } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";
import { useEntry } from "../state/entry.ts";
import { useMessage } from "../state/message.ts";
import { usePlayback } from "../state/playback.ts";
import { lineIndexAt } from "./on-screen.ts";
import type { Lines } from "./use-systems.ts";

/** The part of the window that no toolbar or dock covers, as the style sheet knows it. */
function clearView(score: Element): { top: number; bottom: number } {
  const { scrollMarginTop, scrollMarginBottom } = getComputedStyle(score);
  return { top: parseFloat(scrollMarginTop), bottom: window.innerHeight - parseFloat(scrollMarginBottom) };
}

/** Scrolls only if the system, or with `voice` its staff, is out of sight, and then so that what follows shows too. */
function reveal(element: Element, system: System, voice?: Voice): void {
  const box = element.getBoundingClientRect();
  const scale = box.height / system.height;
  const staff = voice && system.staffY[staffOf(system, voice)];
  const [top, bottom] = (staff ? [staff, staff + STAFF_HEIGHT] : [0, system.height]).map((y) => box.top + y * scale);
  const view = clearView(element.parentElement ?? element);
  if (top >= view.top && bottom <= view.bottom) return;
  const spare = view.bottom - view.top - box.height;
  const by =
    spare >= 0 || !staff ? box.top - view.top - Math.max(spare, 0) / 4 : (top + bottom - view.top - view.bottom) / 2;
  const calm = !voice && !matchMedia("(prefers-reduced-motion)").matches;
  window.scrollBy({ top: by, behavior: calm ? "smooth" : "instant" });
}

/** Keeps the playing cursor, the selection and the place of a message in sight. */
export function useFollowing(host: RefObject<HTMLElement | null>, { systems, stale }: Lines): void {
  const indexOf = (time: number | null | undefined): number =>
    typeof time === "number" ? lineIndexAt(systems, time) : -1;
  const playing = usePlayback(({ cursor }) => indexOf(cursor));
  const message = useMessage((state) => state.message);
  const selection = useEntry((entry) => entry.selection);

  const show = useEffectEvent((index: number, voice?: Voice) => {
    const element = host.current?.querySelectorAll(".system")[index];
    if (element) reveal(element, systems[index], voice);
  });
  const showTime = useEffectEvent((time: number | undefined, voice?: Voice) => show(indexOf(time), voice));
  const showSelection = useEffectEvent(() => {
    const { range } = useEntry.getState();
    const last = systems.at(-1)?.bars.at(-1);
    // To select all is no reason to leave the place.
    if (!range || !last || range.length < endOf(last.bar)) showTime(selection?.start, selection?.voice);
  });

  useEffect(() => show(playing), [playing]);
  useEffect(() => showTime(message?.time), [message]);
  const followed = useRef<typeof selection>(null);
  useEffect(() => {
    // A new note may lie on a line that is yet to come.
    if (stale || followed.current === selection) return;
    // Measuring the page now would make the browser lay it out twice.
    const frame = requestAnimationFrame(() => {
      followed.current = selection;
      showSelection();
    });
    return () => cancelAnimationFrame(frame);
  }, [selection, stale]);
}
