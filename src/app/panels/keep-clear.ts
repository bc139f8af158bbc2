import { useEffect } from "react";

/** What the user is working on in the score. */
const AT_HAND = ".paper input:focus, .paper .caret, .paper .selection";
/** Room for the stem, the words or the numeral under it. */
const CLEARANCE = 56;

/** Scrolls something out from under a message or a panel, as far as the toolbar lets it go. */
function uncover(selector: string): boolean {
  const edited = document.querySelector(selector)?.getBoundingClientRect();
  if (!edited || edited.top > innerHeight) return false;
  const covers = [...document.querySelectorAll(".notice, aside")]
    .map((cover) => cover.getBoundingClientRect())
    .filter(({ left, right }) => left < edited.right && edited.left < right);
  const overlap = edited.bottom + CLEARANCE - Math.min(...covers.map(({ top }) => top));
  const room = edited.top - Math.max(document.querySelector(".toolbar")?.getBoundingClientRect().bottom ?? 0, 0);
  if (overlap > 0 && room > 0) window.scrollBy({ top: Math.min(overlap, room), behavior: "instant" });
  return true;
}

/** Keeps what is being edited in sight whenever `cover` changes to something, or with nothing at hand, `orElse`. */
export function useKeepingClear(cover: unknown, orElse?: string): void {
  useEffect(() => {
    if (!cover) return;
    const clear = (): unknown => uncover(AT_HAND) || (orElse && uncover(orElse));
    // Its height is measured in the first frame, and the page has grown by it in the second.
    let frame = requestAnimationFrame(() => (frame = requestAnimationFrame(clear)));
    return () => cancelAnimationFrame(frame);
  }, [cover, orElse]);
}
