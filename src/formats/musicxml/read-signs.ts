import { MAX_PASSES } from "../limits.ts";
import type { RepeatSigns } from "../reading/file-music.ts";
import { passesOf } from "../reading/notation.ts";
import { LEFT_OUT, type Notice } from "../reading/notices.ts";
import { childrenOf, find, findAll, textAt, type XmlElement } from "../xml.ts";

/** The repeat signs, endings and double bars of each bar of a part. */
export function repeatSignsOf(measures: readonly XmlElement[]): RepeatSigns[] {
  let ending: number[] | undefined;
  let repeatFromNext = false;
  return measures.map((measure) => {
    const barlines = childrenOf(measure, "barline");
    const atEnd = barlines.filter((barline) => (barline.attributes.location ?? "right") === "right");
    const forward = (within: typeof barlines): boolean =>
      within.some((barline) => find(barline, "repeat")?.attributes.direction === "forward");
    const back = findAll(measure, "barline/repeat").find((repeat) => repeat.attributes.direction === "backward");
    const repeatStart = repeatFromNext || forward(barlines.filter((barline) => !atEnd.includes(barline)));
    repeatFromNext = forward(atEnd);

    const brackets = findAll(measure, "barline/ending");
    const opened = brackets.find((bracket) => bracket.attributes.type === "start");
    const passes = opened ? passesOf(opened.attributes.number || opened.text) : ending;
    ending = back || brackets.some((bracket) => bracket.attributes.type !== "start") ? undefined : passes;
    return {
      repeatStart,
      repeatTimes: back && Math.min(Math.max(Math.round(Number(back.attributes.times)) || 2, 2), MAX_PASSES),
      ending: passes,
      doubleBar: atEnd.some((barline) => /^light-(light|heavy)$/.test(textAt(barline, "bar-style") ?? "")),
    };
  });
}

/** What each child of `<notations>` or `<direction-type>` is reported as. Null for what is read, or changes nothing. */
const KINDS = new Map(
  Object.entries({
    tied: null,
    slur: null,
    tuplet: null,
    fermata: null,
    words: null,
    metronome: null,
    "octave-shift": null,
    ornaments: LEFT_OUT.ornaments,
    articulations: null,
    dynamics: null,
    segno: null,
    coda: null,
    rehearsal: null,
    wedge: LEFT_OUT.swells,
  }),
);

export function noticeLeftOut(measure: XmlElement, notice: Notice): void {
  const report = (path: string, otherwise: string): void => {
    for (const { name } of findAll(measure, path).flatMap((holder) => holder.children)) {
      const what = KINDS.has(name) ? KINDS.get(name) : otherwise;
      if (what) notice(what);
    }
  };
  report("note/notations", LEFT_OUT.articulations);
  report("direction/direction-type", "Pedal marks, lines and other directions were left out");
  for (const { attributes } of findAll(measure, "barline/repeat")) {
    if (Number(attributes.times) > MAX_PASSES) notice(LEFT_OUT.passes);
    if (attributes["after-jump"] === "yes")
      notice("A repeat is not taken again after a jump, though the file asks for it");
  }
  const barlines = childrenOf(measure, "barline");
  if (barlines.some((barline) => barline.attributes.location === "middle" && find(barline, "repeat"))) {
    notice("A repeat sign within a bar was moved to the barline");
  }
  if (find(measure, "barline/fermata")) notice(LEFT_OUT.barlineFermatas);
}
