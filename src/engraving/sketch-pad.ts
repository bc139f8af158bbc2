import { Font, SVGContext, type FontInfo } from "vexflow/core";
import type { Measure } from "./metrics.ts";
import { shapeOf, type Shape } from "./shape.ts";

/** What the root of a drawing sets, so that most shapes need not. Colours are left to the style sheet. */
export const USUAL_PEN = {
  fill: "currentColor",
  stroke: "currentColor",
  "font-family": "Bravura,Academico",
  "font-size": "30pt",
};

/** Stands in for the elements that VexFlow's context makes for itself, so that drawing needs no DOM. */
const NOWHERE = { appendChild() {}, setAttribute() {}, setAttributeNS() {} } as never;

function unless<Value>(usual: Value, value: Value): Value | undefined {
  return value === usual ? undefined : value;
}

/** Where shapes go, and the class that the next one takes. */
interface Place {
  readonly group: Shape;
  kind?: string;
}

/**
 * Takes VexFlow's strokes down as shapes, and touches no page. VexFlow's own context still builds the paths. A browser's
 * work grows with the number of elements, so VexFlow's groups become classes, and like lines share a path.
 */
export class SketchPad extends SVGContext {
  private readonly open: Place[] = [{ group: shapeOf("g") }];

  constructor(readonly widthOf: Measure) {
    super(NOWHERE);
  }

  override create(): never {
    return NOWHERE;
  }

  /** All that `draw` draws, as one group. */
  sketch(draw: () => void): Shape {
    const group = shapeOf("g");
    this.open.push({ group });
    draw();
    this.open.pop();
    return group;
  }

  private get place(): Place {
    return this.open[this.open.length - 1];
  }

  private put(tag: Shape["tag"], attributes: Shape["attributes"], text?: string): Shape {
    const { place } = this;
    const shape = shapeOf(tag, attributes, text);
    attributes.class ??= place.kind;
    place.group.children.push(shape);
    // What follows a note head in its group is its accidental or its dot.
    if (tag === "text") place.kind = undefined;
    return shape;
  }

  /** `kinds` are classes, parted by spaces. Only VexFlow gives an `id`. */
  override openGroup(kinds = "", id?: string): SVGGElement {
    const kind = `vf-${kinds.replace(" ", " vf-")}`;
    this.open.push(id ? { group: this.place.group, kind } : { group: this.put("g", { class: kind }) });
    return this.parent;
  }

  override closeGroup(): void {
    const { group } = this.open.pop() as Place;
    // With text last, a note that comes or goes does not shift every path onto an element of another kind.
    if (group !== this.place.group) group.children.sort((a, b) => +(a.tag === "text") - +(b.tag === "text"));
  }

  override stroke(): this {
    const { group, kind } = this.place;
    const width = unless(1, this.attributes["stroke-width"]);
    const like = group.children.find(
      ({ attributes: own }) => own.fill === "none" && own.class === kind && own["stroke-width"] === width,
    );
    if (like) like.attributes.d += this.path;
    else this.put("path", { d: this.path, fill: "none", "stroke-width": width });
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
