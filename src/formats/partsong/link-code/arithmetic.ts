/** The chance of a 1 is a whole number of these parts, and never none or all of them. */
export const CERTAIN = 65536;

/**
 * Writes or reads one bit, in the less space the better its chance was guessed. A reader ignores the bit that it is
 * given, so one model serves both ways and the two cannot drift apart.
 */
export interface Coder {
  code(chance: number, bit: number): number;
}

/** For a model to learn from. It keeps nothing. */
export const REHEARSAL: Coder = { code: (_, bit) => bit };

abstract class Interval implements Coder {
  protected low = 0;
  protected high = 0xffffffff;

  protected abstract choose(middle: number, bit: number): number;
  protected abstract settle(byte: number): void;

  code(chance: number, given: number): number {
    const middle = this.low + Math.floor(((this.high - this.low) * chance) / CERTAIN);
    const bit = this.choose(middle, given);
    if (bit) this.high = middle;
    else this.low = middle + 1;
    while (this.low >>> 24 === this.high >>> 24) {
      this.settle(this.low >>> 24);
      this.low = (this.low << 8) >>> 0;
      this.high = ((this.high << 8) | 0xff) >>> 0;
    }
    return bit;
  }
}

export class Writer extends Interval {
  private readonly bytes: number[] = [];

  protected choose(_: number, bit: number): number {
    return bit;
  }

  protected settle(byte: number): void {
    this.bytes.push(byte);
  }

  /** One more byte is enough, since a reader takes all that follows for zeros. */
  finish(): Uint8Array {
    return Uint8Array.from([...this.bytes, this.high >>> 24]);
  }
}

const WINDOW_BYTES = 4;

export class Reader extends Interval {
  private readonly bytes: Uint8Array;
  private next = 0;
  private window = 0;

  constructor(bytes: Uint8Array) {
    super();
    this.bytes = bytes;
    for (let i = 0; i < WINDOW_BYTES; i++) this.settle();
  }

  protected choose(middle: number): number {
    return this.window <= middle ? 1 : 0;
  }

  protected settle(): void {
    if (this.next >= this.bytes.length + WINDOW_BYTES) throw new RangeError("The code ends too soon.");
    this.window = ((this.window << 8) | (this.bytes[this.next++] ?? 0)) >>> 0;
  }
}
