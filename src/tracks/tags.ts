export interface Tags {
  readonly title: string;
  readonly album: string;
  readonly composer: string;
  /** As in "2/5". */
  readonly track: string;
  readonly tempo: number;
}

const UTF_16 = 1;
const BYTE_ORDER_MARK = "\ufeff";
/** More than a player shows. */
const MOST_CHARACTERS = 250;

function ascii(text: string): number[] {
  return [...new TextEncoder().encode(text)];
}

function sizeBytes(size: number, bits: number): number[] {
  return [3, 2, 1, 0].map((place) => (size >> (bits * place)) & (2 ** bits - 1));
}

function frame(id: string, text: string): number[] {
  // A null would end the text, and other control characters would reach a terminal.
  const plain = [...text.replace(/[\p{Cc}\p{Cs}]+/gu, " ").trim()].slice(0, MOST_CHARACTERS).join("");
  if (!plain) return [];
  const units = (BYTE_ORDER_MARK + plain).split("").map((unit) => unit.charCodeAt(0));
  const body = [UTF_16, ...units.flatMap((unit) => [unit & 0xff, unit >> 8])];
  return [...ascii(id), ...sizeBytes(body.length, 8), 0, 0, ...body];
}

/** An ID3 tag of version 2.3, the last that cars and older players all read. */
export function id3Of({ title, album, composer, track, tempo }: Tags): Uint8Array {
  const texts = { TIT2: title, TALB: album, TPE1: composer, TCOM: composer, TRCK: track, TBPM: `${Math.round(tempo)}` };
  const frames = Object.entries(texts).flatMap(([id, text]) => frame(id, text));
  return Uint8Array.from([...ascii("ID3"), 3, 0, 0, ...sizeBytes(frames.length, 7), ...frames]);
}
