import { useEffect } from "react";

/** What the user is working on in the score. */
const AT_HAND = ".paper input:focus, .paper .beat[aria-current=true], .paper .caret, .paper .selection";
/** Room for the stem, the words or the numeral under it. */
const CLEARANCE = 56;

/** Scrolls what is being edited out from under a message or a panel. */
function uncover(): void {
  const edited = document.querySelector(AT_HAND)?.getBoundingClientRect();
  if (!edited || edited.top > innerHeight) return;
  const covers = [...document.querySelectorAll(".notice, aside")]
    .map((cover) => cover.getBoundingClientRect())
    .filter(({ left, right }) => left < edited.right && edited.left < right);
  const overlap = edited.bottom + CLEARANCE - Math.min(...covers.map(({ top }) => top));
  if (overlap > 0) window.scrollBy({ top: overlap, behavior: "instant" });
}

/** Does so whenever `cover` changes to something. */
export function useKeepingClear(cover: unknown): void {
  useEffect(() => {
    if (!cover) return;
    // Its height is measured in the first frame, and the page has grown by it in the second.
    let frame = requestAnimationFrame(() => (frame = requestAnimationFrame(uncover)));
    return () => cancelAnimationFrame(frame);
  }, [cover]);
}
