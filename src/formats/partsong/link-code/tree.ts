import type { Coder } from "./arithmetic.ts";
import { Guesser, hash, hashOf } from "./guesser.ts";
import { codeSyllable, isPlainSyllable, linesOf, type Line, type StoredSyllable } from "./syllables.ts";
import { codeText } from "./text.ts";

// Any JSON is coded whole. The few names of fields below only make a score easier to guess, so a new field needs no
// change here.

export type Json = null | boolean | number | string | readonly Json[] | { readonly [field: string]: Json };

/** A value is one token, and its first character says of what kind. The members of a list or an object follow it. */
const [LIST, END_OF_LIST, OBJECT, TEXT, STEP, SYLLABLE] = ["[", "]", "{", '"', "+", "~"];
const MOST_DEPTH = 32;
/** Steps between times up to this size are exact. */
const LATEST = 2 ** 40;

/** What has been seen under one name. */
interface Field {
  readonly tokens: string[];
  readonly numbers: Map<string, number>;
  /** The token that was last seen at each time: for a note, that of the voice above. */
  readonly byTime: Map<number, number>;
  /** The last tokens, the latest first. */
  recent: number[];
  lastCount: number;
}

/** Where a value stands. */
interface Place {
  readonly name: string;
  readonly depth: number;
  /** The name of the list that it is in, and its index there. */
  readonly list: number;
  readonly index: number;
  /** A whole number is coded as a step from this. */
  readonly from?: number;
  /** When the note or chord that it belongs to starts. */
  readonly time: number;
}

const isTime = (value: unknown): value is number => Number.isInteger(value) && Math.abs(value as number) < LATEST;
const isObject = (value: unknown): value is Record<string, Json> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function tokenOf(value: Json | undefined, { name, from }: Place): string {
  if (value === undefined) return END_OF_LIST;
  if (name === "lyrics[]" && isPlainSyllable(value)) return SYLLABLE;
  if (Array.isArray(value)) return LIST;
  if (isObject(value)) return OBJECT + JSON.stringify(Object.keys(value)).slice(1, -1);
  if (typeof value === "string") return TEXT + value;
  return from !== undefined && isTime(value) ? STEP + (value - from) : JSON.stringify(value);
}

/** In the order in which they are coded, but for those of a voice within this one. */
function syllablesIn(value: Json | undefined, name: string): StoredSyllable[] {
  if (name === "lyrics[]" && isPlainSyllable(value)) return [value];
  if (Array.isArray(value)) return value.flatMap((item: Json) => syllablesIn(item, `${name}[]`));
  if (!isObject(value) || name === "voices") return [];
  return Object.entries(value).flatMap(([field, member]) => syllablesIn(member, field));
}

/** Writes or reads JSON, and learns from it. It is given the values when it writes, and nothing when it reads. */
export class TreeCoder {
  private readonly guesser: Guesser;
  private readonly spend: (size: number) => void;
  private readonly fields: Map<string, Field>;
  /** All the pitches that have been struck at each time. */
  private readonly struck = new Map<number, number>();
  private lastToken = 0;
  private words = { given: new Map<number, string>(), lines: new Map<number, Line>() };

  /** `spend` hears of all that is made, and may throw to set a bound. It starts with all that its `teacher` has learnt. */
  constructor(coder: Coder, spend: (size: number) => void, teacher?: TreeCoder) {
    this.guesser = new Guesser(coder, teacher?.guesser);
    this.fields = structuredClone(teacher?.fields) ?? new Map();
    this.spend = spend;
  }

  code(given?: Json): Json {
    const value = this.withOwnWords(given, { name: "", depth: 0, list: 0, index: 0, time: 0 });
    this.struck.clear();
    for (const { byTime } of this.fields.values()) byTime.clear();
    return value;
  }

  private withOwnWords(given: Json | undefined, place: Place): Json {
    const outer = this.words;
    this.words = { given: linesOf(syllablesIn(given, place.name)), lines: new Map() };
    const value = this.member(given, place);
    this.words = outer;
    return value;
  }

  private fieldOf(name: string): Field {
    const field = this.fields.get(name) ?? {
      tokens: [],
      numbers: new Map(),
      byTime: new Map(),
      recent: [],
      lastCount: 0,
    };
    this.fields.set(name, field);
    return field;
  }

  /** A token goes by its number among those of its field, or as 0 and then spelled out. */
  private token(given: string, { name, list, index, time }: Place): string {
    const [field, seed] = [this.fieldOf(name), hashOf(name)];
    const [last = 0, second = 0] = field.recent;
    const [above, struck] = [field.byTime.get(time) ?? 0, this.struck.get(time) ?? 0];
    const contexts = [
      0,
      list,
      hash(last, list),
      hash(last, second),
      field.recent.reduce(hash, 0),
      above,
      hash(above, last),
      hash(struck, list),
      hash(struck, last),
      hash(this.lastToken, last),
      hash(Math.sign(index - field.lastCount), Math.min(index, 2)),
    ].map((context) => hash(context, seed));
    const number = this.guesser.number(name === "pitch" ? name : "token", contexts, field.numbers.get(given));
    const token = number === 0 ? codeText(this.guesser, this.spend, name, given) : field.tokens[number - 1];
    if (token === undefined) throw new RangeError("A token is unknown.");
    if (number === 0) field.numbers.set(token, field.tokens.push(token));
    this.spend(token.length);

    this.lastToken = hashOf(token);
    field.recent = [this.lastToken, ...field.recent.slice(0, 3)];
    field.byTime.set(time, this.lastToken);
    if (name === "pitch") this.struck.set(time, hash(struck, this.lastToken));
    return token;
  }

  private member(given: Json | undefined, place: Place): Json {
    const value = this.value(given, place);
    if (value === undefined) throw new RangeError("A list ends where none began.");
    return value;
  }

  private value(given: Json | undefined, place: Place): Json | undefined {
    if (place.depth > MOST_DEPTH) throw new RangeError("The values lie too deep.");
    const token = this.token(tokenOf(given, place), place);
    const rest = token.slice(1);
    switch (token[0]) {
      case END_OF_LIST:
        return undefined;
      case LIST:
        return this.list(given as readonly Json[] | undefined, place);
      case OBJECT:
        return this.object(JSON.parse(`[${rest}]`), given as Record<string, Json> | undefined, place);
      case SYLLABLE:
        return this.syllable(given as StoredSyllable | undefined, place);
      case TEXT:
        return rest;
      case STEP:
        return (place.from ?? 0) + Number(rest);
      default:
        return JSON.parse(token);
    }
  }

  private list(given: readonly Json[] | undefined, place: Place): Json[] {
    const [name, depth, items] = [`${place.name}[]`, place.depth + 1, [] as Json[]];
    const list = hash(place.list, hashOf(name));
    for (let end = 0; ;) {
      const index = items.length;
      const item = this.value(given?.[index], { name, depth, list, index, from: end, time: place.time + end });
      if (item === undefined) break;
      items.push(item);
      const [start, length] = isObject(item) ? [item.start, item.length] : [item, 0];
      end = (isTime(start) ? start : end) + (isTime(length) ? length : 0);
    }
    this.fieldOf(name).lastCount = items.length;
    return items;
  }

  private object(fields: readonly string[], given: Record<string, Json> | undefined, place: Place): Json {
    let { time } = place;
    const members = fields.map((name): [string, Json] => {
      const inner = { ...place, name, depth: place.depth + 1, time, from: name === "start" ? place.from : undefined };
      if (place.name === "voices")
        return [name, this.withOwnWords(given?.[name], { ...inner, name: "voice", list: hashOf(name) })];
      const value = this.member(given?.[name], inner);
      if (name === "start" && isTime(value)) time = value;
      return [name, value];
    });
    return Object.fromEntries(members);
  }

  private syllable(given: StoredSyllable | undefined, place: Place): Json {
    const verse = this.member(given?.verse, { ...place, name: "verse", from: place.index }) as number;
    const { given: texts, lines } = this.words;
    const line = lines.get(verse) ?? { text: codeText(this.guesser, this.spend, "text", texts.get(verse)), at: 0 };
    lines.set(verse, line);
    return { verse, ...codeSyllable(this.guesser, line, given) };
  }
}
