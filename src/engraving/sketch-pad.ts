import { Font, SVGContext, type FontInfo } from "vexflow/core";
import type { Shape } from "./shape.ts";

/** What the root of a drawing sets, so that most shapes need not. Colours are left to the style sheet. */
export const USUAL_PEN = {
  fill: "currentColor",
  stroke: "currentColor",
  "font-family": "Bravura,Academico",
  "font-size": "30pt",
};

function unless<Value>(usual: Value, value: Value): Value | undefined {
  return value === usual ? undefined : value;
}

/** Takes VexFlow's strokes down as shapes, and touches no page. VexFlow's own context still builds the paths. */
export class SketchPad extends SVGContext {
  private readonly open: Shape[] = [{ tag: "g", attributes: {}, children: [] }];

  constructor() {
    super(document.createElement("div"));
  }

  /** All that `draw` draws, as one group. */
  sketch(draw: () => void): Shape {
    const group: Shape = { tag: "g", attributes: {}, children: [] };
    this.open.push(group);
    draw();
    this.open.pop();
    return group;
  }

  private put(tag: Shape["tag"], attributes: Shape["attributes"], text?: string): Shape {
    const shape = { tag, attributes, children: [], text };
    this.open[this.open.length - 1].children.push(shape);
    return shape;
  }

  /** `kinds` are classes, parted by spaces. */
  override openGroup(kinds?: string): SVGGElement {
    this.open.push(this.put("g", { class: kinds && `vf-${kinds.replace(" ", " vf-")}` }));
    return this.parent;
  }

  override closeGroup(): void {
    this.open.pop();
  }

  override stroke(): this {
    this.put("path", { d: this.path, fill: "none", "stroke-width": unless(1, this.attributes["stroke-width"]) });
    return this;
  }

  override fill(): this {
    this.put("path", { d: this.path, stroke: "none" });
    return this;
  }

  override fillRect(left: number, top: number, across: number, down: number): this {
    const [x, y, width, height] = [left, top + Math.min(down, 0), across, Math.abs(down)].map((n) => this.round(n));
    this.put("rect", { x, y, width, height, stroke: "none" });
    return this;
  }

  /** Clicks are found from the layout. */
  override pointerRect(): this {
    return this;
  }

  override fillText(text: string, x: number, y: number): this {
    const pen = this.attributes;
    const attributes = {
      x: this.round(x),
      y: this.round(y),
      stroke: "none",
      "font-family": unless(USUAL_PEN["font-family"], pen["font-family"]),
      "font-size": unless<string | number | undefined>(USUAL_PEN["font-size"], pen["font-size"]),
      "font-weight": unless("normal", pen["font-weight"]),
      "font-style": unless("normal", pen["font-style"]),
    };
    if (text) this.put("text", attributes, text);
    return this;
  }

  // VexFlow's own versions of these copy the pen deeply, for every element that is drawn.

  override setFont(font?: string | FontInfo, points?: string | number, bold?: string | number, slant?: string): this {
    const { family, size, weight, style } = Font.validate(font, points, bold, slant);
    this.attributes["font-family"] = family;
    this.attributes["font-size"] = size;
    this.attributes["font-weight"] = weight;
    this.attributes["font-style"] = style;
    return this;
  }

  override save(): this {
    this.stateStack.push({ state: this.state, attributes: { ...this.attributes } });
    return this;
  }

  override restore(): this {
    return Object.assign(this, this.stateStack.pop());
  }
}
