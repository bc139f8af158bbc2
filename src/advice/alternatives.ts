import type { Sounding } from "../analysis/slots.ts";
import { differenceDemand, freePart, type Aspect } from "../solver/demands/difference.ts";
import type { Found } from "../solver/milp/found.ts";
import { grainOf } from "../solver/milp/search.ts";
import type { Solver } from "../solver/solve.ts";
import type { Style } from "../styles/style.ts";

/** In grains. A setting that must pay more than this for each changed chord is no alternative worth hearing. */
const DEAREST_DIFFERENCE = 100;

/** The best path, and then for as long as it is able, the best that is clearly different from all before it and from `avoid`. */
export function* differentPaths(
  best: NonNullable<Solver["best"]>,
  style: Style,
  avoid: readonly (readonly Sounding[])[],
): Generator<Found> {
  const earlier = [...avoid];
  if (earlier.length === 0) {
    const found = best();
    earlier.push(found.path);
    yield found;
  }
  // When the pins leave no other chords, another position of the same ones still makes a difference.
  const aspects: Aspect[] = freePart(earlier[0], "chord").length > 0 ? ["chord", "position"] : ["voicing"];
  for (const aspect of aspects) {
    const before = earlier.length;
    while (freePart(earlier[0], aspect).length > 0) {
      const differences = earlier.map((path) =>
        differenceDemand(path, aspect, DEAREST_DIFFERENCE * grainOf({ style })),
      );
      const found = best(differences);
      if (found.unmet.some((demand) => differences.includes(demand))) break;
      earlier.push(found.path);
      yield found;
    }
    if (earlier.length > before) return;
  }
}
