import { BarlineType, Stave, StaveConnector, type RenderContext, type StaveConnectorType } from "vexflow/core";
import type { Clef } from "../score/choir.ts";
import { meterName } from "../score/meter.ts";
import { toneName } from "../theory/pitch.ts";
import type { System } from "./layout.ts";
import type { SystemBar } from "./spacing.ts";

/** VexFlow knows the tenor's clef only as a treble clef with a figure under it. */
export const SIGNS_OF_CLEFS: Readonly<Record<Clef, { readonly clef: string; readonly octavesDown: number }>> = {
  treble: { clef: "treble", octavesDown: 0 },
  "treble-8": { clef: "treble", octavesDown: 1 },
  bass: { clef: "bass", octavesDown: 0 },
};

/** How each kind of closing barline goes on from one staff to the next. */
const JOINS: Partial<Record<BarlineType, StaveConnectorType>> = {
  [BarlineType.SINGLE]: "singleRight",
  [BarlineType.DOUBLE]: "thinDouble",
  [BarlineType.END]: "boldDoubleRight",
  [BarlineType.REPEAT_END]: "boldDoubleRight",
};

function closingBarline({ bar, after, runsOn }: SystemBar): BarlineType {
  if (runsOn) return BarlineType.NONE;
  if (bar.repeatTimes) return BarlineType.REPEAT_END;
  return (!after && !bar.introduction) || bar.fine
    ? BarlineType.END
    : bar.doubleBar || bar.jump
      ? BarlineType.DOUBLE
      : BarlineType.SINGLE;
}

/** The lines, signs and barlines of one bar. */
export function drawStaves(context: RenderContext, system: System, placed: SystemBar, first: boolean): Stave[] {
  const { bar, before } = placed;
  const staves = system.staves.map((staff, i) => {
    const stave = new Stave(placed.x, system.staffY[i], placed.width, { spaceAboveStaffLn: 0 });
    const { clef, octavesDown } = SIGNS_OF_CLEFS[staff.clef];
    if (first) stave.addClef(clef, "default", octavesDown ? "8vb" : undefined);
    // A key change in mid-line must know its clef, and VexFlow has no way to set one without drawing it.
    else Object.assign(stave, { clef });
    const cancels = before && before.signature !== bar.signature ? toneName(before.signature) : undefined;
    if (placed.showsKey) stave.addKeySignature(toneName(bar.signature), cancels);
    if (placed.showsMeter) stave.addTimeSignature(meterName(bar.meter));
    stave.setBegBarType(bar.repeatStart ? BarlineType.REPEAT_BEGIN : BarlineType.NONE);
    return stave.setEndBarType(closingBarline(placed));
  });
  Stave.formatBegModifiers(staves);
  for (const stave of staves) {
    // In one group, the lines of all the staves would share a path.
    context.openGroup("staff");
    stave.setContext(context).draw();
    context.closeGroup();
  }
  drawJoins(context, system, placed, staves, first);
  return staves;
}

/** A choir's barlines stop short of the words between its staves. A keyboard's run through. */
function drawJoins(context: RenderContext, system: System, bar: SystemBar, staves: Stave[], first: boolean): void {
  const join = (own: readonly Stave[], type: StaveConnectorType | undefined, shift = 0): void =>
    new StaveConnector(own[0], own[own.length - 1])
      .setType(type ?? "none")
      .setXShift(shift)
      .setContext(context)
      .draw();
  if (first && staves.length > 1) join(staves, "singleLeft");
  for (const piano of [false, true]) {
    const joined = system.staves.filter(({ joinedBy, hand }) => joinedBy && (hand !== undefined) === piano);
    const own = joined.map((staff) => staves[system.staves.indexOf(staff)]);
    const joinedBy = joined[0]?.joinedBy;
    if (first && joinedBy) {
      context.openGroup(joinedBy);
      join(own, joinedBy);
      context.closeGroup();
    }
    if (joinedBy !== "brace") continue;
    join(own, JOINS[closingBarline(bar)]);
    if (bar.bar.repeatStart) join(own, "boldDoubleLeft", own[0].getModifiers()[0].getX() - bar.x);
  }
}
