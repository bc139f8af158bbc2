import { useEffect, useRef, type CSSProperties, type ReactElement } from "react";
import { elementOf, type Shape } from "../../engraving/shape.ts";
import type { Proofing } from "./use-proof.ts";

/** A page is put into the document only as it nears the view, since a long piece has many. */
function Sheet({ shape, label }: { readonly shape: Shape; readonly label: string }): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = host.current as HTMLDivElement;
    const watcher = new IntersectionObserver(
      (sightings) => {
        if (!sightings.some(({ isIntersecting }) => isIntersecting)) return;
        // A picture holds no link to follow.
        const children = shape.children.filter(({ tag }) => tag !== "a");
        element.replaceChildren(elementOf({ ...shape, children }));
        watcher.disconnect();
      },
      { root: element.parentElement, rootMargin: "100%" },
    );
    watcher.observe(element);
    return () => watcher.disconnect();
  }, [shape]);
  return <div ref={host} className="leaf" role="img" aria-label={label} />;
}

export function Preview({ proof, error, busy }: Proofing): ReactElement {
  const paper =
    proof &&
    ({
      "--paper-shape": proof.width / proof.height,
      "--words": proof.families,
    } as CSSProperties);
  return (
    <div
      className={error ? "preview outdated" : "preview"}
      style={paper}
      role="group"
      aria-label="Preview"
      aria-busy={busy}
      tabIndex={0}
    >
      {proof?.sheets.map((shape, i) => (
        <Sheet key={i} shape={shape} label={`Page ${i + 1} of ${proof.sheets.length}`} />
      ))}
    </div>
  );
}
