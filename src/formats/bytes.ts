import { sum } from "../theory/lists.ts";

/** One character for each byte, as `btoa` and midi-file want them. */
export function asCharacters(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

export function fromCharacters(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(sum(parts, (part) => part.length));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Deflate packs a thousandfold at most, so one slice of this size cannot overshoot a limit by much. */
const SLICE = 4096;

/** Packed bytes, cut for a stream that unpacks them. Each slice says whether it is the last. */
export function* slicesOf(packed: Uint8Array): Generator<[Uint8Array, boolean]> {
  for (let at = 0; at < packed.length; at += SLICE)
    yield [packed.subarray(at, at + SLICE), at + SLICE >= packed.length];
}
