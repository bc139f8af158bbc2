import { isFigures } from "../../theory/figures.ts";
import { looksLikeSymbol, transposeSymbol } from "../reading/chord-text.ts";
import type { Label } from "../reading/file-music.ts";
import { LEFT_OUT, type Notice } from "../reading/notices.ts";
import type { Element } from "./elements.ts";
import { fromAbcText } from "./text.ts";

/** Remarks with which Partsong keeps what ABC has no sign for. Other programs pass over them. */
export const PINNED = "pinned";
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

/** The quoted chords and text on an element. `fifths` takes a transposing voice's chords to concert pitch. */
export function readQuoted({ chord = [] }: Element, fifths: number, ours: boolean): Pick<Label, "kind" | "text">[] {
  return chord.flatMap(({ name, position }) =>
    name.split("\n").flatMap((written): Pick<Label, "kind" | "text">[] => {
      const text = fromAbcText(written);
      if (text === "" || TIMES.test(text)) return [];
      if (/^N\.?\s?C\.?$/i.test(text)) return [{ kind: "none", text }];
      if (position === "default" && looksLikeSymbol(text))
        return [{ kind: "symbol", text: transposeSymbol(text, fifths) }];
      return [{ kind: ours && isFigures(text) ? "figures" : "text", text }];
    }),
  );
}
