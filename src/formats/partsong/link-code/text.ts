import { hash, hashOf, type Guesser } from "./guesser.ts";

/** Like characters stand together, and common ones first. Any other follows these, by its code. */
const ALPHABET = " eoaiuythnsrldmwfgcbpvkjxqz,.;'!?:-\"()0123456789’#/[]{}+";
const END = ALPHABET.length;
/** The lengths of the stretches of text that serve as contexts. */
const ORDERS = [0, 1, 2, 3, 4, 6, 12];
const REMEMBERED = 12;
/** Columns are told apart by this many characters. */
const COLUMN = 6;

/** A capital is coded as its small letter and a flag, and a new line as a space and a flag. */
function plain(character: string): string {
  return character === "\n" ? " " : /[A-Z]/.test(character) ? character.toLowerCase() : character;
}

function marked(character: string): string {
  return character === " " ? "\n" : /[a-z]/.test(character) ? character.toUpperCase() : character;
}

function rankOf(character: string | undefined): number {
  if (character === undefined) return END;
  const rank = ALPHABET.indexOf(plain(character));
  return rank >= 0 ? rank : END + 1 + character.charCodeAt(0);
}

/** Writes `given`, or reads a text. Each character is guessed from the letters and the words before it. */
export function codeText(guesser: Guesser, spend: (size: number) => void, kind: string, given?: string): string {
  const seed = hashOf(kind);
  const recent = Array<number>(REMEMBERED).fill(0);
  let [text, word, wordBefore, wordBeforeThat, column, lastLine, flags] = ["", 0, 0, 0, 0, 0, 0];
  for (;;) {
    spend(1);
    const stretches = [seed];
    recent.forEach((rank, i) => stretches.push(hash(i === 0 ? 0 : stretches[i], rank)));
    const here = hash(word, recent[0]);
    const contexts = [
      ...ORDERS.map((order) => stretches[order]),
      here,
      hash(here, wordBefore),
      hash(hash(here, wordBefore), wordBeforeThat),
      hash(here, wordBeforeThat),
    ];
    const rank = guesser.number("character", contexts, rankOf(given?.[text.length]));
    if (rank === END) return text;

    let character = ALPHABET[rank] ?? String.fromCharCode(rank - END - 1);
    if (marked(character) !== character) {
      const place = hash(Number(rank === 0), word === 0 ? recent[rank === 0 ? 0 : 1] : -1);
      const flagged = guesser.flag(
        "capital or new line",
        [
          hash(hash(place, flags & 3), seed),
          hash(hash(place, Math.floor(column / COLUMN)), seed),
          hash(hash(place, Math.round((column - lastLine) / COLUMN)), flags & 1),
          hash(place, rank),
          hash(hash(here, rank), wordBefore),
          hash(stretches[6], rank),
        ],
        given?.[text.length] !== character,
      );
      if (flagged) character = marked(character);
      if (flagged && word === 0 && /[,.;:!?][ \n]$/.test(text.slice(-2))) [lastLine, column] = [column, 0];
      flags = (flags << 1) | Number(flagged);
    }
    text += character;
    column++;
    recent.pop();
    recent.unshift(rank);
    if (!/[ \n,.;:!?"()-]/.test(character)) word = hash(word, rank);
    else if (word !== 0) [wordBeforeThat, wordBefore, word] = [wordBefore, word, 0];
  }
}
