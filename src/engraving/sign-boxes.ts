import { DYNAMIC_GLYPHS, isTempo } from "./form-signs.ts";
import type { System } from "./layout.ts";
import type { Box } from "./locate.ts";
import * as M from "./metrics.ts";
import { headerWidths } from "./spacing.ts";

export type SignKind = "clef" | "key" | "meter" | "tempo" | "form" | "expression";

/** A sign on the page that can be edited, and the room around it that a click finds it in. */
export interface SignBox extends Box {
  readonly kind: SignKind;
  readonly start: number;
  /** Set for a sign that every staff has. */
  readonly staff?: number;
}

const PADDING = 3;
/** Clefs and sharps stand out of the staff. */
const OVERSHOOT = 8;
const DYNAMIC_HEIGHT = 16;
const BREATH_SIZE = 10;

function headerBoxes({ bars, staves, staffY }: System): SignBox[] {
  const sung = staffY.filter((_, i) => staves[i].hand === undefined);
  return bars.flatMap((placed, i) => {
    const widths = headerWidths(placed, i === 0);
    const lefts = { clef: 0, key: widths.clef, meter: widths.clef + widths.key };
    return (["clef", "key", "meter"] as const)
      .filter((kind) => widths[kind] > 0)
      .flatMap((kind) =>
        sung.map((top, staff) => ({
          kind,
          staff,
          start: placed.bar.start,
          x: placed.x + lefts[kind] + PADDING,
          y: top - OVERSHOOT,
          width: widths[kind],
          height: M.STAFF_HEIGHT + 2 * OVERSHOOT,
        })),
      );
  });
}

/** Around something that stands on a baseline. */
function around(kind: SignKind, start: number, x: number, baseline: number, width: number, height: number): SignBox {
  const y = baseline - height - PADDING;
  return { kind, start, x: x - PADDING, y, width: width + 2 * PADDING, height: height + 3 * PADDING };
}

export function signBoxes(system: System): SignBox[] {
  return [
    ...headerBoxes(system),
    ...system.signs.map((sign) => {
      const baseline = system.signY - sign.row * M.SIGN_HEIGHT;
      return around(isTempo(sign) ? "tempo" : "form", sign.start, sign.x, baseline, sign.width, M.SIGN_SIZE);
    }),
    ...system.bars
      .flatMap(({ columns }) => columns)
      .flatMap(({ dynamic, start, x }) =>
        dynamic ? around("expression", start, x, system.dynamicY, DYNAMIC_GLYPHS[dynamic].width, DYNAMIC_HEIGHT) : [],
      ),
    ...system.breaths.map(({ start, x, y }) =>
      around("expression", start, x, y - PADDING, BREATH_SIZE - PADDING, BREATH_SIZE),
    ),
  ];
}
