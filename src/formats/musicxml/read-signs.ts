import { MAX_PASSES } from "../limits.ts";
import type { RepeatSigns } from "../reading/file-music.ts";
import { passesOf } from "../reading/notation.ts";
import { LEFT_OUT, type Notice } from "../reading/notices.ts";
import { childrenOf, find, findAll, textAt, type XmlElement } from "../xml.ts";
import { quartersIn } from "./note-types.ts";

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

/** The tempo that a `<direction>` or `<sound>` sets, in quarter notes a minute. */
export function tempoIn(element: XmlElement): number | undefined {
  const sound = element.name === "sound" ? element : find(element, "sound");
  const mark = find(element, "direction-type/metronome");
  const marked =
    Number(/\d+(\.\d+)?/.exec(textAt(mark, "per-minute") ?? "")?.[0]) *
    quartersIn(textAt(mark, "beat-unit"), childrenOf(mark, "beat-unit-dot").length);
  return [Number(sound?.attributes.tempo), marked].find((tempo) => tempo > 0 && tempo < Infinity);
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
    dynamics: LEFT_OUT.dynamics,
    wedge: LEFT_OUT.dynamics,
    segno: LEFT_OUT.jumps,
    coda: LEFT_OUT.jumps,
    rehearsal: LEFT_OUT.text,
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
  const sounds = [...findAll(measure, "direction/sound"), ...childrenOf(measure, "sound")];
  if (sounds.some(({ attributes }) => attributes.dacapo ?? attributes.dalsegno ?? attributes.tocoda)) {
    notice(LEFT_OUT.jumps);
  }
  const barlines = childrenOf(measure, "barline");
  if (barlines.some((barline) => barline.attributes.location === "middle" && find(barline, "repeat"))) {
    notice("A repeat sign within a bar was moved to the barline");
  }
  if (find(measure, "barline/fermata")) notice(LEFT_OUT.barlineFermatas);
}
