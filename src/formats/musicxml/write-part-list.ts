import { bracketed, PROGRAMS, type WrittenPart } from "../writing/parts.ts";
import { tag, type Markup } from "../xml-text.ts";

export function partId(index: number): string {
  return `P${index + 1}`;
}

function scorePart({ name, abbreviation, played }: WrittenPart, part: string): Markup {
  const id = `${part}-I1`;
  return tag(
    "score-part",
    [
      tag("part-name", name),
      tag("part-abbreviation", abbreviation),
      tag("score-instrument", tag("instrument-name", played ? "Piano" : "Choir"), { id }),
      tag("midi-instrument", tag("midi-program", played ? PROGRAMS.played : PROGRAMS.sung), { id }),
    ],
    { id: part },
  );
}

export function partList(parts: readonly WrittenPart[]): Markup {
  const joined = bracketed(parts);
  return tag(
    "part-list",
    parts.map((part, i) => [
      part === joined[0] &&
        tag("part-group", [tag("group-symbol", "bracket"), tag("group-barline", "no")], { type: "start", number: 1 }),
      scorePart(part, partId(i)),
      part === joined.at(-1) && tag("part-group", null, { type: "stop", number: 1 }),
    ]),
  );
}
