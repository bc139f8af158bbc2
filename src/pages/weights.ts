import type { Shape } from "../engraving/shape.ts";

// VexFlow's lines are whole pixels, for a screen. On paper they have the weights that engravers give them.

const STEM = 1.25;
const STAFF_LINE = 1.1;
const LEDGER_LINE = { drawn: 2, printed: 1.6 };
const THIN_BAR = { drawn: 1, printed: 1.6 };
const THICK_BAR = { drawn: 3, printed: 4.6 };
/** Between the two lines of a final or a repeat barline. */
const FURTHER_APART = 0.8;
const SHORTEST_BARLINE = 39;

function strokeOf({ attributes }: Shape): number | undefined {
  if (attributes.class === "vf-stem") return STEM;
  if (attributes.class === "vf-stave") return STAFF_LINE;
  return attributes["stroke-width"] === LEDGER_LINE.drawn ? LEDGER_LINE.printed : undefined;
}

function isUpright(shape: Shape | undefined): shape is Shape {
  return shape?.tag === "rect" && Number(shape.attributes.height) >= SHORTEST_BARLINE;
}

/** A thick line grows away from the thin one that is drawn before it. A bracket has none, and stays. */
function barlineOf({ attributes }: Shape, before: Shape | undefined): Shape["attributes"] {
  const [x, width] = [Number(attributes.x), Number(attributes.width)];
  if (width === THIN_BAR.drawn) return { x: x - (THIN_BAR.printed - width) / 2, width: THIN_BAR.printed };
  if (width < THICK_BAR.drawn || !isUpright(before)) return {};
  const leftward = x + width - THICK_BAR.printed - FURTHER_APART;
  return { x: Number(before.attributes.x) < x ? x + FURTHER_APART : leftward, width: THICK_BAR.printed };
}

export function inPrintersWeights(shapes: readonly Shape[]): Shape[] {
  return shapes.map((shape, i) => {
    if (shape.children.length > 0) return { ...shape, children: inPrintersWeights(shape.children) };
    const stroke = shape.attributes.fill === "none" && strokeOf(shape);
    const changed = stroke ? { "stroke-width": stroke } : isUpright(shape) && barlineOf(shape, shapes[i - 1]);
    return changed ? { ...shape, attributes: { ...shape.attributes, ...changed } } : shape;
  });
}
