import type { Score } from "./score.ts";
import { barAt, timeline, type PlacedBar } from "./timeline.ts";

/** Where a D.C. or a D.S. leads. */
export interface Route {
  /** The bar at whose end it stands. */
  readonly from: PlacedBar;
  readonly to: PlacedBar;
  /** Al Coda: the bar after which the singers leave, and the first bar of the coda. */
  readonly coda?: { readonly from: PlacedBar; readonly to: PlacedBar };
  /** Al Fine: the bar with which the piece ends. */
  readonly fine?: PlacedBar;
}

/**
 * Each D.C., and each D.S. that has a segno before it. Of several, the one nearest before a coda goes to it, and only
 * the last stops at the Fine, since the others would otherwise leave music unsung.
 */
export function routesOf(score: Pick<Score, "bars">): Route[] {
  const bars = timeline(score);
  const jumps = bars.flatMap((from) => {
    if (!from.jump) return [];
    const to = from.jump === "D.C." ? barAt(score, 0) : bars.findLast((bar) => bar.segno && bar.index <= from.index);
    return to ? { from, to } : [];
  });
  return jumps.map(({ from, to }, i): Route => {
    const next: PlacedBar | undefined = jumps[i + 1]?.from;
    const coda = bars.slice(from.index + 1, next && next.index + 1).find((bar) => bar.coda);
    const exits = bars.slice(to.index, from.index + 1).filter((bar) => bar.toCoda);
    const codasBefore = bars.slice(to.index, from.index + 1).filter((bar) => bar.coda).length;
    const exit = exits.at(Math.min(codasBefore, exits.length - 1));
    if (coda && exit) return { from, to, coda: { from: exit, to: coda } };
    const fine = next ? undefined : bars.slice(to.index).find((bar) => bar.fine);
    return { from, to, ...(fine && { fine }) };
  });
}

/** The words at the end of a bar that has a jump, such as "D.S. al Coda". */
export function jumpLabel(score: Pick<Score, "bars">, index: number): string {
  const route = routesOf(score).find(({ from }) => from.index === index);
  const { jump = "" } = score.bars[index];
  const skips = jump === "D.C." && score.bars[0].introduction ? ", without introduction" : "";
  return `${jump}${route?.coda ? " al Coda" : route?.fine ? " al Fine" : ""}${skips}`;
}

function withRepeats(bars: readonly PlacedBar[]): PlacedBar[] {
  const played: PlacedBar[] = [];
  // No repeat goes back into an introduction.
  let from = bars.findLastIndex((bar) => bar.introduction) + 1;
  let pass = 1;
  for (let i = 0; i < bars.length; i++) {
    const bar = bars[i];
    if ((bar.repeatStart || (bar.coda && !bar.ending)) && i !== from) [from, pass] = [i, 1];
    const sung = !bar.ending || bar.ending.includes(pass);
    if (sung) played.push(bar);
    // A repeat sign under an ending is taken on every pass that the ending names.
    if (sung && bar.repeatTimes && (bar.ending || pass < bar.repeatTimes)) {
      pass++;
      i = from - 1;
    } else if (bar.ending ? !bars[i + 1]?.ending && (sung || bar.repeatTimes) : bar.repeatTimes) {
      [from, pass] = [i + 1, 1];
    }
  }
  return played;
}

/** The bars of all the endings that stand side by side with this one. */
function endingsAround(bars: readonly PlacedBar[], { index }: PlacedBar): PlacedBar[] {
  let [first, last] = [index, index];
  while (bars[first - 1]?.ending && !bars[first].repeatStart) first--;
  while (bars[last + 1]?.ending && !bars[last + 1].repeatStart) last++;
  return bars.slice(first, last + 1);
}

/** What is sung again after a jump: no repeats, and the last ending, unless the way out lies in another. */
function reprise(bars: readonly PlacedBar[], route: Route): PlacedBar[] {
  const exit = route.coda?.from ?? route.fine;
  const end = route.from.ending ? endingsAround(bars, route.from).slice(-1)[0] : route.from;
  return bars.slice(route.to.index, Math.min(end.index, exit?.index ?? Infinity) + 1).filter((bar) => {
    if (!bar.ending) return true;
    const endings = endingsAround(bars, bar);
    const passes =
      exit?.ending && endings.includes(exit)
        ? exit.ending
        : endings.flatMap(({ ending = [], repeatTimes }) => ending.map((pass) => (repeatTimes ? pass + 1 : pass)));
    return bar.ending.includes(Math.max(...passes));
  });
}

/** The bars in the order in which they are sung, with repeats, endings and jumps played out. Each jump is taken once. */
export function playedBars(score: Pick<Score, "bars">): PlacedBar[] {
  const bars = timeline(score);
  let ahead = withRepeats(bars);
  const played: PlacedBar[][] = [];
  for (const route of routesOf(score)) {
    const reached = ahead.lastIndexOf(route.from) + 1;
    if (reached === 0) continue;
    const again = reprise(bars, route);
    played.push(ahead.slice(0, reached), again);
    if (route.fine && again.includes(route.fine)) return played.flat();
    const resume = route.coda?.to.index ?? Math.max(route.from.index, again.at(-1)?.index ?? 0) + 1;
    ahead = ahead.slice(reached).filter(({ index }) => index >= resume);
    if (route.fine && ahead.includes(route.fine)) ahead = ahead.slice(0, ahead.lastIndexOf(route.fine) + 1);
  }
  return [...played, ahead].flat();
}
