import { encode } from "uqr";
import { shapeOf } from "../engraving/shape.ts";
import { MM } from "./paper.ts";
import { paragraphs, piled, type Block, type Setting } from "./text.ts";

/** The dark and the light squares of a code, row by row. */
export type Modules = readonly (readonly boolean[])[];

/**
 * The side of a square, in points: a fiftieth of an inch, which is a whole number of dots on any printer. A phone
 * needs about 0.4 mm, and this is 0.51.
 */
const MODULE = 72 / 50;
/** A short link gets larger squares, to make a code of at least this side. */
const LEAST_SIDE = 22 * MM;
/** The blank border that a scanner needs, in squares. */
const QUIET_ZONE = 4;
const CAPTION = { text: "Scan to learn your part", size: 0.85 };

/** Null if the link is too long for any code. */
export function modulesOf(link: string): Modules | null {
  try {
    return encode(link, { ecc: "L", boostEcc: true, border: 0 }).data;
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

function outlineOf(modules: Modules): string {
  const runs = modules.flatMap((row, y) =>
    row.flatMap((dark, x) => {
      if (!dark || row[x - 1]) return [];
      const end = row.indexOf(false, x);
      const right = end < 0 ? row.length : end;
      return `M${x} ${y}H${right}V${y + 1}H${x}Z`;
    }),
  );
  return runs.join("");
}

/** The code at the right margin, over its caption. On a screen it can be clicked. `width` is what it takes. */
export function codeBlock(link: string, modules: Modules, setting: Setting): Block & { readonly width: number } {
  const module = MODULE * Math.ceil(LEAST_SIDE / (MODULE * modules.length));
  const [side, quiet] = [module * modules.length, module * QUIET_ZONE];
  const onGrid = (length: number): number => MODULE * Math.floor(length / MODULE);
  const code: Block = {
    height: side,
    draw(x, y) {
      const [left, top] = [onGrid(x + setting.width - side), onGrid(y)];
      const squares = shapeOf("path", {
        d: outlineOf(modules),
        stroke: "none",
      });
      const area = shapeOf("rect", {
        x: left,
        y: top,
        width: side,
        height: side,
        fill: "none",
        stroke: "none",
      });
      return [
        shapeOf(
          "g",
          {
            class: "qr-code",
            transform: `matrix(${module} 0 0 ${module} ${left} ${top})`,
          },
          [squares],
        ),
        shapeOf("a", { href: link }, [area]),
      ];
    },
  };
  const words = paragraphs([CAPTION.text], "centre", {
    ...setting,
    width: side,
    size: setting.size * CAPTION.size,
  });
  const caption: Block = {
    height: words.height,
    draw: (x, y) => words.draw(x + setting.width - side, y),
  };
  return { ...piled([code, caption], quiet), width: side + 2 * quiet };
}
