import { endOf } from "../../score/score.ts";
import { grouped } from "../../theory/lists.ts";
import { sharesOf } from "../bar-shares.ts";
import type { FileBar, Label } from "./file-music.ts";

/** Several chord symbols over one note share it. One in brackets is another choice, and stays where it is. */
export function withSymbolsSpread(bar: FileBar): FileBar {
  const symbols = bar.labels.filter(({ kind, text }) => kind === "symbol" && !text.startsWith("("));
  const moved = new Map<Label, Label>();
  for (const [start, together] of grouped(symbols, (label) => label.start)) {
    const row = together.filter(({ text }, i) => text !== together[i - 1]?.text);
    const later = symbols.filter((label) => label.start > start).map((label) => label.start);
    const room = Math.min(Math.max(...row.map(endOf)), ...later) - start;
    const shares = row.length > 1 ? sharesOf(row.length, room, bar.meter) : undefined;
    shares?.forEach((offset, i) => moved.set(row[i], { ...row[i], start: start + offset, length: room - offset }));
  }
  return moved.size === 0 ? bar : { ...bar, labels: bar.labels.map((label) => moved.get(label) ?? label) };
}
