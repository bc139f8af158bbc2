import type { Exercise } from "../score/score.ts";
import { numeralsIn } from "../styles/course.ts";
import { numeralParts, parseNumeral } from "../theory/numeral.ts";

/** The teacher's instructions, and what a student must know besides so as to lose no marks. */
export function briefOf({ instructions, asksNumerals, sheet }: Exercise): string {
  const free = sheet.chords.length === 0 && !sheet.figures?.length;
  const chords = free && sheet.settings?.chords && numeralsIn(sheet.settings.chords, sheet.bars[0].key);
  const labels = chords && chords.map((text) => Object.values(numeralParts(parseNumeral(text))).join(""));
  const sentences = [
    instructions.trim(),
    labels && `Choose from ${labels.join(", ")}.`,
    asksNumerals && "Write a numeral under every chord.",
  ];
  return sentences.filter(Boolean).join(" ");
}
