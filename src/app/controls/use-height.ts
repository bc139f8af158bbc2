import { useCallback, type RefCallback } from "react";

/** Keeps an element's height in a CSS variable, so that the page can scroll clear of what floats over it. */
export function useHeightAs(variable: string): RefCallback<HTMLElement> {
  return useCallback(
    (element: HTMLElement) => {
      const { style } = document.documentElement;
      const observer = new ResizeObserver(() => style.setProperty(variable, `${element.offsetHeight}px`));
      observer.observe(element);
      return () => {
        observer.disconnect();
        style.removeProperty(variable);
      };
    },
    [variable],
  );
}
