import { BOX_PADDING, BREATH, DYNAMIC_GLYPHS, PART_GAP, type Glyph, type PlacedSign } from "./form-signs.ts";
import type { System } from "./layout.ts";
import * as M from "./metrics.ts";
import { outline } from "./pen.ts";
import type { SketchPad } from "./sketch-pad.ts";

/** The signs of the form, the dynamics and the breath marks. */
export function drawForm(context: SketchPad, system: System): void {
  const inGroup = (kind: string, draw: () => void): void => {
    context.openGroup(kind);
    draw();
    context.closeGroup();
  };
  const size = M.SIGN_SIZE * system.lettering.enlargement;
  for (const sign of system.signs)
    inGroup("sign", () => drawSign(context, sign, system.signY - sign.row * M.SIGN_HEIGHT, size));
  for (const { dynamic, x } of system.bars.flatMap((bar) => bar.columns)) {
    if (dynamic) inGroup("dynamic", () => drawGlyph(context, DYNAMIC_GLYPHS[dynamic], x, system.dynamicY));
  }
  for (const { x, y } of system.breaths) inGroup("breath", () => drawGlyph(context, BREATH, x, y));
}

function drawGlyph(context: SketchPad, { code, size, drop }: Glyph, x: number, y: number): void {
  context.setFont("Bravura", `${size}px`).fillText(code, x, y + drop);
}

function drawSign(context: SketchPad, { parts, look, x, width }: PlacedSign, y: number, size: number): void {
  let left = x + (look === "boxed" ? BOX_PADDING : 0);
  for (const part of parts) {
    if (typeof part === "string") {
      context
        .setFont(M.TEXT_FONT, `${size}px`, "normal", look === "italic" ? "italic" : "normal")
        .fillText(part, left, y);
    } else drawGlyph(context, part, left, y);
    left += (typeof part === "string" ? context.widthOf(part, size) : part.width) + PART_GAP;
  }
  if (look !== "boxed") return;
  const [top, bottom] = [y - size - 1, y + 6];
  outline(context, [
    [x, top],
    [x + width, top],
    [x + width, bottom],
    [x, bottom],
    [x, top],
  ]);
}
