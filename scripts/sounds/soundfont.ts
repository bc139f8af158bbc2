import { readFileSync } from "node:fs";

/** A sample of an SF3 sound font. Its loop is in frames. */
export interface FontSample {
  readonly name: string;
  readonly ogg: Buffer;
  readonly rate: number;
  readonly midi: number;
  readonly loopStart: number;
  readonly loopEnd: number;
}

const HEADER_BYTES = 46;

function chunksIn(bytes: Buffer): [string, Buffer][] {
  const chunks: [string, Buffer][] = [];
  for (let at = 0; at < bytes.length;) {
    const [name, size] = [bytes.toString("latin1", at, at + 4), bytes.readUInt32LE(at + 4)];
    const body = bytes.subarray(at + 8, (at += 8 + size));
    if (name === "RIFF" || name === "LIST") chunks.push(...chunksIn(body.subarray(4)));
    else chunks.push([name, body]);
  }
  return chunks;
}

export function samplesIn(path: string): FontSample[] {
  const { shdr, smpl } = Object.fromEntries(chunksIn(readFileSync(path)));
  return Array.from({ length: shdr.length / HEADER_BYTES }, (_, i) => {
    const header = shdr.subarray(i * HEADER_BYTES);
    const [start, end, loopStart, loopEnd, rate] = [20, 24, 28, 32, 36].map((at) => header.readUInt32LE(at));
    const [name] = header.toString("latin1", 0, 20).split("\0");
    return { name, ogg: smpl.subarray(start, end), rate, midi: header[40], loopStart, loopEnd };
  });
}
