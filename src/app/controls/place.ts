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
