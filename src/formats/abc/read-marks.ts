import { isFigures } from "../../theory/figures.ts";
import { symbolIn, transposedSymbol } from "../../theory/symbol.ts";
import { meantAsSymbol } from "../reading/chord-text.ts";
import type { Label } from "../reading/file-music.ts";
import { LEFT_OUT, type Notice } from "../reading/notices.ts";
import type { Element } from "./elements.ts";
import { fromAbcText } from "./text.ts";

/** Remarks with which Partsong keeps what ABC has no sign for. Other programs pass over them. */
export const PINNED = "pinned";
/** The user wrote the symbol, and any numeral beside it is only a name for it. */
export const PINNED_SYMBOL = "pinned symbol";
export const CHORD_ENDS = "no chord";
/** How often a repeat is played, as in "3x". */
export const TIMES = /^(\d+)x$/;

function kindOf(decoration: string): string {
  if (/^(segno|coda|fine|D\.[CS]\.)/.test(decoration)) return LEFT_OUT.jumps;
  if (/^([pf]+|m[pf]|sfz)$|^(cresc|dimin)/.test(decoration)) return LEFT_OUT.dynamics;
  return /trill|mordent|turn|roll|slide|trem/.test(decoration) ? LEFT_OUT.ornaments : LEFT_OUT.articulations;
}

/** Reports an element's decorations, and tells whether a fermata is among them. */
export function readDecorations({ decoration = [] }: Element, notice: Notice): boolean {
  for (const name of decoration) if (name !== "fermata") notice(kindOf(name));
  return decoration.includes("fermata");
}

/** Parts "Dm G7" and "G(Em)" into their chords. */
function symbolsIn(text: string): string[] {
  const parts = text.split(/[\s;]+|(?=\([A-H])/).filter(Boolean);
  if (!symbolIn(text) && parts.every((part) => symbolIn(part))) return parts;
  return meantAsSymbol(text) ? [text] : [];
}

/** The quoted chords and text on an element. `fifths` takes a transposing voice's chords to concert pitch. */
export function readQuoted(marks: readonly string[], fifths: number, ours: boolean): Pick<Label, "kind" | "text">[] {
  return marks.flatMap((mark) => {
    const [, place, lines] = /^"([_^<>]|@[-\d., ]*)?(.*)$/s.exec(mark) ?? [];
    return (lines?.split("\\n") ?? []).flatMap((written): Pick<Label, "kind" | "text">[] => {
      const text = fromAbcText(written);
      if (text === "" || TIMES.test(text)) return [];
      const symbols = place ? [] : symbolsIn(text);
      if (symbols.length === 0) return [{ kind: ours && isFigures(text) ? "figures" : "text", text }];
      return symbols.map((symbol) => ({ kind: "symbol", text: fifths ? transposedSymbol(symbol, fifths) : symbol }));
    });
  });
}
