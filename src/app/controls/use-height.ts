import { useCallback, type RefCallback } from "react";

/** Keeps an element's height in a CSS variable, so that the page can scroll clear of what floats over it. */
export function useHeightAs(variable: string): RefCallback<HTMLElement> {
  return useCallback(
    (element: HTMLElement) => {
      const { style } = document.documentElement;
      let frame = 0;
      // One height can change another, and within the observer's own turn a browser reports that as an error.
      const observer = new ResizeObserver(() => {
        cancelAnimationFrame(frame);
        frame = requestAnimationFrame(() => style.setProperty(variable, `${element.offsetHeight}px`));
      });
      observer.observe(element);
      return () => {
        observer.disconnect();
        cancelAnimationFrame(frame);
        style.removeProperty(variable);
      };
    },
    [variable],
  );
}
