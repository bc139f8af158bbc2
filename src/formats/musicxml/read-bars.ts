import { checkSize } from "../../score/limits.ts";
import { barLength } from "../../score/meter.ts";
import type { Bar } from "../../score/score.ts";
import { keyWithSignature } from "../../theory/key.ts";
import type { Notices } from "../notices.ts";
import { childrenOf, find, findAll, textAt } from "../xml.ts";
import type { FileBar } from "./read-part.ts";

const MOST_PASSES = 16;

function passesOf(numbers: string): number[] {
  const passes = [...numbers.matchAll(/(\d+)(?:\s*[-–]\s*(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: MOST_PASSES }, (_, i) => i + 1).filter(
      (pass) => pass >= Number(first) && pass <= Number(last),
    ),
  );
  return passes.length > 0 ? [...new Set(passes)] : [1];
}

/** Parts that last equally long are in step as they stand, even where a barline is misplaced in one of them. */
export function keepOwnTime(parts: readonly (readonly FileBar[])[]): boolean {
  const totals = parts.map((part) => part.reduce((ticks, bar) => ticks + (bar.length || NaN), 0));
  return totals.every((total) => total === totals[0]);
}

/** The bars that all parts share. The first part gives meter, key and repeats; the fullest gives the length. */
export function readBars(parts: readonly (readonly FileBar[])[], notices: Notices): Bar[] {
  const measured = keepOwnTime(parts) ? parts.slice(0, 1) : parts;
  const longest = measured.reduce((most, part) => (part.length > most.length ? part : most));
  let ending: number[] | undefined;
  let repeatFromNext = false;
  const bars = longest.map((_, i): Bar => {
    const { element, label, meter, signature, mode } = parts[0][i] ?? longest[i];
    const barlines = childrenOf(element, "barline");
    const atEnd = barlines.filter((barline) => (barline.attributes.location ?? "right") === "right");
    const repeats = findAll(element, "barline/repeat");
    const forward = (within: typeof barlines): boolean =>
      within.some((b) => find(b, "repeat")?.attributes.direction === "forward");
    const back = repeats.find((repeat) => repeat.attributes.direction === "backward");
    const repeatStart = repeatFromNext || forward(barlines.filter((barline) => !atEnd.includes(barline)));
    repeatFromNext = forward(atEnd);

    if (barlines.some((barline) => barline.attributes.location === "middle" && find(barline, "repeat"))) {
      notices.add("A repeat sign within a bar was moved to the barline", label);
    }
    const lengths = parts.flatMap((part) => part[i]?.length || []);
    if (new Set(lengths).size > 1 && Math.max(...lengths) > barLength(meter))
      notices.add("The parts disagree on the length of a bar", label);
    const sounds = [...findAll(element, "direction/sound"), ...childrenOf(element, "sound")];
    if (sounds.some(({ attributes }) => attributes.dacapo ?? attributes.dalsegno ?? attributes.tocoda)) {
      notices.add("Da capo, dal segno and coda jumps were left out", label);
    }

    const brackets = findAll(element, "barline/ending");
    const opened = brackets.find((bracket) => bracket.attributes.type === "start");
    const passes = opened ? passesOf(opened.attributes.number ?? "") : ending;
    ending = back || brackets.some((bracket) => bracket.attributes.type !== "start") ? undefined : passes;
    const doubleBar =
      !back &&
      i < longest.length - 1 &&
      atEnd.some((barline) => /^light-(light|heavy)$/.test(textAt(barline, "bar-style") ?? ""));
    return {
      length: Math.max(...measured.map((part) => part[i]?.length ?? 0)) || barLength(meter),
      meter,
      signature,
      key: keyWithSignature(signature, mode ?? "major"),
      ...(repeatStart && { repeatStart }),
      ...(back && { repeatTimes: Math.min(Math.max(Math.round(Number(back.attributes.times)) || 2, 2), MOST_PASSES) }),
      ...(passes && { ending: passes }),
      ...(doubleBar && { doubleBar }),
    };
  });
  checkSize(
    bars.length,
    bars.reduce((ticks, bar) => ticks + bar.length, 0),
  );
  return bars;
}
