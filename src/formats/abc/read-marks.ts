import { isFigures } from "../../theory/figures.ts";
import { symbolIn, transposedSymbol } from "../../theory/symbol.ts";
import { meantAsSymbol } from "../reading/chord-text.ts";
import type { Label, Sign } from "../reading/file-music.ts";
import { dynamicNamed, signIn } from "../reading/form-words.ts";
import { LEFT_OUT, type Notice } from "../reading/notices.ts";
import type { Element } from "./elements.ts";
import { RHYTHM_STYLE } from "./fields.ts";
import { fromAbcText } from "./text.ts";

/** Remarks with which Partsong keeps what ABC has no sign for. Other programs pass over them. */
export const PINNED = "pinned";
/** The user wrote the symbol, and any numeral beside it is only a name for it. */
export const PINNED_SYMBOL = "pinned symbol";
export const CHORD_ENDS = "no chord";
/** The text after it is the shape of a chord under a capo. */
export const CAPO_SHAPE = "capo";
/** The mode in the key field is there only to get the signature, and the key is to be found from the music. */
export const SIGNATURE_ONLY = "signature only";

const SIGNS = new Map<string, Sign>([
  ["segno", { kind: "segno" }],
  ["coda", { kind: "coda sign" }],
  ["dacoda", { kind: "toCoda" }],
  ["fine", { kind: "fine" }],
  ["breath", { kind: "breath" }],
]);

function signOf(decoration: string): Sign | undefined {
  return (
    SIGNS.get(decoration) ??
    dynamicNamed(decoration) ??
    (/^(D\.[CS]|dacapo)/.test(decoration) ? signIn(decoration) : undefined)
  );
}

/** Whether a decoration is one that a score keeps, or that says a note is not sung. abcjs knows only some of them. */
export function isReadApart(decoration: string): boolean {
  return !!signOf(decoration) || /^(invisible|style=\w+)$/.test(decoration);
}

/** Why the note under some marks is not to be sung, if it is not. */
export function unsungBy(marks: readonly string[], slashes: boolean): string | undefined {
  const style = marks.find((mark) => mark.startsWith("!style="))?.slice("!style=".length);
  if (style ? RHYTHM_STYLE.test(style) : slashes) return LEFT_OUT.slashes;
  return marks.includes("!invisible") ? LEFT_OUT.hidden : undefined;
}

function kindOf(decoration: string): string {
  if (/^(sfz|cresc|dimin)/.test(decoration)) return LEFT_OUT.swells;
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

type Quoted = Pick<Label, "kind" | "text">;

/** The chords, text and signs on an element. `fifths` takes a transposing voice's chords to concert pitch. */
export function readMarks(
  marks: readonly string[],
  fifths: number,
  ours: boolean,
): { labels: Quoted[]; signs: Sign[] } {
  const signs = marks.flatMap((mark) => (mark.startsWith("!") && signOf(mark.slice(1))) || []);
  const labels = marks.flatMap((mark) => {
    const [, place, lines] = /^"([_^<>]|@[-\d., ]*)?(.*)$/s.exec(mark) ?? [];
    return (lines?.split("\\n") ?? []).flatMap((written): Quoted[] => {
      const text = fromAbcText(written);
      const sign = signIn(text) ?? (place ? dynamicNamed(text) : undefined);
      if (sign) signs.push(sign);
      if (text === "" || sign) return [];
      const symbols = place ? [] : symbolsIn(text);
      if (symbols.length === 0) return [{ kind: ours && isFigures(text) ? "figures" : "text", text }];
      return symbols.map((symbol) => ({ kind: "symbol", text: fifths ? transposedSymbol(symbol, fifths) : symbol }));
    });
  });
  return { labels, signs };
}
