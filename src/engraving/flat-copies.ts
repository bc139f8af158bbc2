import { Metrics, SVGContext } from "vexflow/core";

// VexFlow copies small flat records with structuredClone for every element that it makes or draws, which takes
// about half the time of drawing a system. A spread makes the same copies.

function remembering<T>(look: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    const found = known.get(key) ?? look(key);
    known.set(key, found);
    return { ...found };
  };
}

/** To be called once the fonts are set, since their names are among what is remembered. */
export function rememberMetrics(): void {
  Metrics.getFontInfo = remembering(Metrics.getFontInfo.bind(Metrics));
  Metrics.getStyle = remembering(Metrics.getStyle.bind(Metrics));
}

export class FlatContext extends SVGContext {
  override save(): this {
    this.stateStack.push({ state: { ...this.state }, attributes: { ...this.attributes } });
    return this;
  }

  override restore(): this {
    return Object.assign(this, this.stateStack.pop());
  }
}
