/** An SVG element as plain data. */
export interface Shape {
  readonly tag: keyof SVGElementTagNameMap;
  readonly attributes: Record<string, string | number | undefined>;
  readonly children: Shape[];
  readonly text?: string;
}

export function shapeOf(tag: Shape["tag"], attributes: Shape["attributes"] = {}, inside: Shape[] | string = []): Shape {
  const isText = typeof inside === "string";
  return { tag, attributes, children: isText ? [] : inside, text: isText ? inside : undefined };
}

const NOTHING = shapeOf("g");

export function elementOf(shape: Shape): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", shape.tag);
  reshape(element, NOTHING, shape);
  return element;
}

/** Turns the element of one shape into that of another. The browser then styles and lays out only what has changed. */
export function reshape(element: Element, before: Shape, after: Shape): void {
  if (before === after) return;
  for (const name in after.attributes) {
    const value = after.attributes[name];
    if (value !== undefined && value !== before.attributes[name]) element.setAttribute(name, `${value}`);
  }
  for (const name in before.attributes) {
    if (before.attributes[name] !== undefined && after.attributes[name] === undefined) element.removeAttribute(name);
  }
  if (after.text !== before.text) element.textContent = after.text ?? "";
  let child = before.children.length > 0 ? element.firstElementChild : null;
  for (let i = 0; child || i < after.children.length; i++) {
    const shape: Shape | undefined = after.children[i];
    const next: Element | null = child?.nextElementSibling ?? null;
    if (!child) element.append(elementOf(shape));
    else if (!shape) child.remove();
    else if (shape.tag === before.children[i].tag) reshape(child, before.children[i], shape);
    else child.replaceWith(elementOf(shape));
    child = next;
  }
}
