import type { Clef } from "../../score/choir.ts";
import { findAll, textAt, type XmlElement } from "../xml.ts";

/** The clef with which each staff of a part begins. It says who sings: pitches are absolute under any clef. */
export function clefsOf([first]: readonly XmlElement[]): Map<number, Clef> {
  const clefs = new Map<number, Clef>();
  for (const clef of findAll(first, "attributes/clef").reverse()) {
    const [sign, staff] = [textAt(clef, "sign"), Number(clef.attributes.number ?? 1)];
    if (sign === "F") clefs.set(staff, "bass");
    if (sign === "G") clefs.set(staff, textAt(clef, "clef-octave-change") === "-1" ? "treble-8" : "treble");
  }
  return clefs;
}
