import { CERTAIN, type Coder } from "./arithmetic.ts";

// Context mixing, after Matt Mahoney's PAQ. Only + - * and / are used, which every engine rounds alike. Math.exp and
// Math.log are not held to that, and one last digit would garble a link.

/** Log-odds go in steps of 1/128, from -12 to 12. */
const STEPS = 128;
const WIDEST = 12 * STEPS;
const E_TO_ONE_STEP = 1.007843097206448;
const CHANCES = new Float64Array(2 * WIDEST + 1);
for (let step = 0, odds = 1; step <= WIDEST; step++, odds *= E_TO_ONE_STEP) {
  CHANCES[WIDEST + step] = odds / (1 + odds);
  CHANCES[WIDEST - step] = 1 / (1 + odds);
}

const GRADES = 4096;
const LOG_ODDS = new Float64Array(GRADES + 1);
for (let grade = 0, step = 0; grade <= GRADES; grade++) {
  while (step < 2 * WIDEST && CHANCES[step] < (grade + 0.5) / (GRADES + 1)) step++;
  LOG_ODDS[grade] = (step - WIDEST) / STEPS;
}

const chanceOf = (logOdds: number): number =>
  CHANCES[WIDEST + Math.max(-WIDEST, Math.min(WIDEST, Math.round(logOdds * STEPS)))];
const logOddsOf = (chance: number): number => LOG_ODDS[Math.round(chance * GRADES)];

export function hash(a: number, b: number): number {
  const mixed = Math.imul((Math.imul(a, 0x2f0b4c47) + b + 1) | 0, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

export function hashOf(text: string): number {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = hash(sum, text.charCodeAt(i));
  return sum;
}

const SLOTS = 2 ** 20;
/** A slot holds a tally: the zeros and the ones that followed its context, and which came last. Its other bits check the context. */
const TALLIES = 2 ** 11;
const MOST_COUNTED = 31;
/** Small counts of zeros and of ones, with the last bit, make a history. */
const FEW = 5;
const HISTORIES = FEW * FEW * 2;
const MOST_CONTEXTS = 12;
/** Each context gives two guesses: by its counts, and by what its history has led to. */
const INPUTS = 2 * MOST_CONTEXTS;
/** What a history leads to is an average over this many cases at most. */
const MEMORY = 250;
/** The cases of each bit that a count starts from. */
const PRIOR = 0.3;
/** The cases that the first guess at a history counts for. */
const FIRST_CASES = 2;
const FIRST_WEIGHT = 0.08;
/** The weights learn fast at first, and settle to this rate. */
const LEARNING = { last: 0.002, first: 0.01, halvedAfter: 1000 };
const MOST_DIGITS = 24;

const COUNTED = new Float64Array(TALLIES);
const HISTORY = new Uint8Array(TALLIES);
/** The tally after a zero, and after a one. */
const NEXT = new Uint16Array(2 * TALLIES);
for (let tally = 0; tally < TALLIES; tally++) {
  const [zeros, ones, last] = [tally >> 6, (tally >> 1) & MOST_COUNTED, tally & 1];
  COUNTED[tally] = logOddsOf((ones + PRIOR) / (zeros + ones + 2 * PRIOR));
  HISTORY[tally] = (Math.min(zeros, FEW - 1) * FEW + Math.min(ones, FEW - 1)) * 2 + last;
  for (const bit of [0, 1]) {
    const halve = Number((bit ? ones : zeros) === MOST_COUNTED);
    NEXT[2 * tally + bit] = (((zeros + 1 - bit) >> halve) << 6) | (((ones + bit) >> halve) << 1) | bit;
  }
}

/** How far to trust each context, for one kind of question. */
interface Trust {
  readonly weights: Float64Array;
  /** For each context and history: how often it was met, and the share of ones that followed. */
  readonly cases: Float64Array;
  readonly outcomes: Float64Array;
  asked: number;
}

/** Guesses each bit from what followed the same contexts before, and has the coder write or read it. */
export class Guesser {
  private readonly coder: Coder;
  private readonly table: Int32Array;
  private readonly trusts: Map<string, Trust>;
  private readonly slots = new Int32Array(MOST_CONTEXTS);
  private readonly inputs = new Float64Array(INPUTS);

  /** It starts with all that its `teacher` has learnt. */
  constructor(coder: Coder, teacher?: Guesser) {
    this.coder = coder;
    this.table = teacher?.table.slice() ?? new Int32Array(SLOTS);
    this.trusts = structuredClone(teacher?.trusts) ?? new Map();
  }

  flag(question: string, contexts: readonly number[], value?: boolean): boolean {
    return this.bit(this.trustFor(question), contexts, hashOf(question), value ? 1 : 0) === 1;
  }

  /** A whole number, in Elias's gamma code: how many binary digits it has, and then those. */
  number(question: string, contexts: readonly number[], value = 0): number {
    const [trust, seed] = [this.trustFor(question), hashOf(question)];
    let digits = 0;
    while (this.bit(trust, contexts, (seed - digits) | 0, Number((value + 1) >> (digits + 1) > 0))) {
      if (++digits > MOST_DIGITS) throw new RangeError("A number is too large.");
    }
    let read = 1;
    for (let digit = digits - 1; digit >= 0; digit--)
      read = 2 * read + this.bit(trust, contexts, hash(seed + digits, read), ((value + 1) >> digit) & 1);
    return read - 1;
  }

  private trustFor(question: string): Trust {
    const trust = this.trusts.get(question) ?? {
      weights: new Float64Array((MOST_CONTEXTS + 2) * INPUTS).fill(FIRST_WEIGHT, 0, INPUTS),
      cases: new Float64Array(MOST_CONTEXTS * HISTORIES),
      outcomes: new Float64Array(MOST_CONTEXTS * HISTORIES),
      asked: 0,
    };
    this.trusts.set(question, trust);
    return trust;
  }

  private bit(trust: Trust, contexts: readonly number[], node: number, given: number): number {
    const { table, slots, inputs } = this;
    const { weights, cases, outcomes } = trust;
    // A short loop of its own lets the processor wait for all the slots at once.
    for (let i = 0; i < contexts.length; i++) {
      const context = hash(contexts[i], (node + i * MOST_DIGITS) | 0);
      const slot = (slots[i] = context & (SLOTS - 1));
      if ((table[slot] ^ context) & -TALLIES) table[slot] = context & -TALLIES;
    }
    let known = 0;
    for (let i = 0; i < contexts.length; i++) if (table[slots[i]] & (TALLIES - 1)) known++;
    // The weights are those for every case, and added to them, those for when so many contexts have been met.
    const own = (known + 1) * INPUTS;
    let sum = 0;
    for (let i = 0; i < contexts.length; i++) {
      const tally = table[slots[i]] & (TALLIES - 1);
      const history = i * HISTORIES + HISTORY[tally];
      if (cases[history] === 0) outcomes[history] = chanceOf(COUNTED[tally]);
      inputs[2 * i] = COUNTED[tally];
      inputs[2 * i + 1] = tally > 0 ? logOddsOf(outcomes[history]) : 0;
      for (let k = 2 * i; k < 2 * i + 2; k++) sum += (weights[k] + weights[own + k]) * inputs[k];
    }
    const chance = chanceOf(sum);
    const bit = this.coder.code(Math.max(1, Math.min(CERTAIN - 1, Math.round(chance * CERTAIN))), given);

    const step = (bit - chance) * (LEARNING.last + LEARNING.first / (1 + trust.asked++ / LEARNING.halvedAfter));
    for (let i = 0; i < contexts.length; i++) {
      for (let k = 2 * i; k < 2 * i + 2; k++) {
        weights[k] += step * inputs[k];
        weights[own + k] += step * inputs[k];
      }
      const tally = table[slots[i]] & (TALLIES - 1);
      const history = i * HISTORIES + HISTORY[tally];
      cases[history] = Math.min(cases[history] + 1, MEMORY);
      outcomes[history] += (bit - outcomes[history]) / (cases[history] + FIRST_CASES);
      table[slots[i]] += NEXT[2 * tally + bit] - tally;
    }
    return bit;
  }
}
