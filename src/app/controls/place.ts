const MARGIN = 8;

/** Puts a popover of a given width under its button, or over it when the button is low on the screen. */
export function placeBy(button: HTMLElement | null, popover: HTMLElement, width: number): void {
  const { left = 0, top = 0, bottom = 0 } = button?.getBoundingClientRect() ?? {};
  const over = top > window.innerHeight / 2;
  Object.assign(popover.style, {
    width: `${width}px`,
    left: `${Math.max(Math.min(left, document.documentElement.clientWidth - width - MARGIN), MARGIN)}px`,
    top: over ? "auto" : `${bottom + 4}px`,
    bottom: over ? `${window.innerHeight - top + 4}px` : "auto",
    maxHeight: `${(over ? top : window.innerHeight - bottom) - 2 * MARGIN}px`,
  });
}

/** A box that has less room than this under its subject gets more by scrolling the page. */
const LEAST_ROOM = 360;

/** Puts a box under, over or beside something. On a screen too small for that, the box scrolls in the room under it. */
export function placeClearOf(subject: DOMRect, box: HTMLElement, prefersAbove = false): void {
  box.style.maxHeight = "";
  const { clientWidth: across, clientHeight: down } = document.documentElement;
  const { offsetWidth: width, offsetHeight: height } = box;
  const within = (wanted: number, most: number): number => Math.max(Math.min(wanted, most - MARGIN), MARGIN);
  const [x, y] = [within(subject.left - 2 * MARGIN, across - width), within(subject.top, down - height)];
  const [under, over] = [
    [x, subject.bottom + 2],
    [x, subject.top - 2 - height],
  ];
  const spot = [
    ...(prefersAbove ? [over, under] : [under, over]),
    [subject.right + MARGIN, y],
    [subject.left - MARGIN - width, y],
  ].find(([left, top]) => left >= 0 && left + width <= across && top >= 0 && top + height <= down);
  if (!spot) {
    const toolbar = Math.max(document.querySelector(".toolbar")?.getBoundingClientRect().bottom ?? 0, 0);
    const from = scrollY;
    const lacking = Math.min(height, LEAST_ROOM) + MARGIN - (down - subject.bottom);
    scrollBy({ top: Math.max(Math.min(lacking, subject.top - toolbar), 0), behavior: "instant" });
    under[1] = Math.min(under[1] - (scrollY - from), down - Math.min(height, LEAST_ROOM / 2));
    box.style.maxHeight = `${down - under[1] - MARGIN}px`;
  }
  const [left, top] = spot ?? under;
  Object.assign(box.style, { left: `${left}px`, top: `${top}px` });
}
