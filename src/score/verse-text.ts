import type { Syllable } from "./score.ts";

/** A syllable, or null for a note that holds the one before. */
export type Token = Omit<Syllable, "verse"> | null;

const PIECES = /(?:\\.|[^\s_\-‐\u00ad\\]|\\$)+|_|[-‐\u00ad]+|\s+/gsu;
const OPENING = /^[«“‘(¿¡„]+$/;
const CLOSING = /^[.,;:!?»”’)–—…]+$/;

/**
 * Reads a verse as it is typed. A hyphen parts the syllables of a word, each "_" holds a syllable for another note,
 * "~" or "‿" joins two words under one note, and a backslash makes any of these a plain character. So is a hyphen that
 * does not break, "‑".
 */
export function readVerse(text: string): Token[] {
  const tokens: Token[] = [];
  const pieces = text.replace(/^\s*\d{1,2}[.)]\s*(?=\D)/, "").match(PIECES) ?? [];
  let opening = "";
  pieces.forEach((piece, i) => {
    const at = tokens.findLastIndex(Boolean);
    const last = tokens[at];
    if (piece === "_") tokens.push(null);
    else if (/^[-‐\u00ad]/.test(piece)) {
      if (last) tokens[at] = { ...last, hyphen: true };
      // "Glo--ria" holds a note, but a spaced " -- " is LilyPond's plain hyphen.
      if (/\S/.test(pieces[i - 1] ?? "")) for (let k = 1; k < piece.length; k++) tokens.push(null);
    } else if (OPENING.test(piece)) opening += piece;
    else if (last && CLOSING.test(piece)) tokens[at] = { ...last, text: last.text + piece };
    else if (piece.trim()) {
      const plain = piece.replace(/\\(.)|[~‿‑]/gsu, (sign, escaped?: string) => escaped ?? (sign === "‑" ? "-" : " "));
      tokens.push({ text: opening + plain, hyphen: false });
      opening = "";
    }
  });
  return tokens;
}

/** The text that `readVerse` reads as these tokens. A token's index in `breaks` ends a line. Holds at the end matter only if more `follows`. */
export function writeVerse(tokens: readonly Token[], breaks: ReadonlySet<number> = new Set(), follows = false): string {
  let inWord = false;
  const pieces = tokens.slice(0, follows ? undefined : tokens.findLastIndex(Boolean) + 1).map((token, i) => {
    inWord = token ? token.hyphen : inWord;
    const gap = inWord ? "" : breaks.has(i) ? "\n" : tokens[i + 1] === null ? "" : " ";
    if (!token) return `_${gap}`;
    const escaped = token.text
      .replace(/[‐‑\u00ad_~‿\\]/g, "\\$&")
      .replaceAll("-", "‑")
      .replace(/\s/g, "‿");
    // What would be taken for a verse number or for loose punctuation is marked as a syllable.
    const mistakable = (i === 0 && /^\d{1,2}[.)]/.test(escaped)) || OPENING.test(escaped) || CLOSING.test(escaped);
    const marked = mistakable ? `\\${escaped}` : escaped;
    return marked + (token.hyphen ? "-" : gap);
  });
  return pieces.join("").trimEnd();
}

/** Parts pasted words into verses, at blank lines and at lines that start with a number. */
export function splitVerses(text: string): string[] {
  const verses = text.replace(/\r\n?/g, "\n").split(/\n\s*\n|\n(?=[ \t]*\d{1,2}[.)]\s)/);
  return verses.map((verse) => verse.replace(/^\s*\d{1,2}[.)]?\s+/, "").trim()).filter(Boolean);
}
