import { changeFeatures } from "../../src/styles/fitted/changes.ts";
import type { ChordClass } from "../../src/styles/fitted/chord-classes.ts";
import { aspectsOf, MOVE_ASPECTS, type FittedName } from "../../src/styles/fitted/features.ts";
import type { Column } from "../../src/styles/fitted/lattice.ts";
import { entry } from "../../src/theory/once.ts";
import type { Example } from "./examples.ts";

class Numbering {
  readonly names: string[] = [];
  private readonly ids = new Map<string, number>();

  idOf(name: string): number {
    return entry(this.ids, name, () => this.names.push(name) - 1);
  }
}

/** An example in numbers. */
export interface Listed {
  /** The list of its columns. */
  readonly list: number;
  /** The inputs of every column, with their repeats. */
  readonly inputs: readonly number[];
  /** The features of the composer's changes of chord. */
  readonly changes: readonly number[];
}

/** Examples as `train.c` reads them: lists of integers that name each other by number. Equal parts are listed once. */
export class Lists {
  readonly inputs = new Numbering();
  readonly aspects = new Numbering();
  readonly changes = new Numbering();
  private readonly lists: Int32Array[] = [];
  private readonly named = new Map<string, number>();
  private readonly aspectLists = new Map<string, readonly number[]>();

  add(items: ArrayLike<number>): number {
    return this.lists.push(Int32Array.from(items)) - 1;
  }

  addExample({ columns, answers, style }: Example): Listed {
    const inputs = columns.map(({ cue }) => cue.inputs.map((name) => this.inputs.idOf(name)));
    const listed = columns.map((column, i) =>
      this.add([
        this.add(inputs[i]),
        ...this.aspectsIn(column),
        this.statesOf(column, style),
        this.once(`sources ${String.fromCharCode(...column.sources)}`, () => column.sources),
        answers[i],
      ]),
    );
    const changes = columns.flatMap(({ classes, sources, states, context }, i) =>
      answers[i] >= 0 && answers[i - 1] >= 0
        ? this.featuresOf(classes[sources[answers[i - 1]]], states[answers[i]].chord, context, style)
        : [],
    );
    return { list: this.add(listed), inputs: inputs.flat(), changes };
  }

  /** How many lists there are, the length of each, and then their items. */
  bytes(): Buffer {
    const head = Int32Array.from([this.lists.length].concat(this.lists.map(({ length }) => length)));
    return Buffer.concat([head, ...this.lists].map(({ buffer }) => new Uint8Array(buffer)));
  }

  private once(name: string, make: () => ArrayLike<number>): number {
    return entry(this.named, name, () => this.add(make()));
  }

  private featuresOf(from: ChordClass, to: ChordClass, context: string, style: FittedName): number[] {
    return changeFeatures(from, to, context, style).map((name) => this.changes.idOf(name));
  }

  private statesOf({ states, classes, context }: Column, style: FittedName): number {
    const { family } = classes[0];
    const place = `${style} ${context} ${family}`;
    // Pairs of a chord before and one of the features of that change.
    const changesInto = (to: ChordClass): number[] => {
      const links: number[] = [];
      for (const from of classes) for (const id of this.featuresOf(from, to, context, style)) links.push(from.id, id);
      return links;
    };
    const kinds = states.map(({ chord, perfect, heldOnly }) => 8 * chord.id + 2 * perfect + +heldOnly);
    return this.once(`states ${place} ${String.fromCharCode(...kinds)}`, () =>
      states.flatMap(({ chord, perfect, heldOnly }) => [
        this.once(`changes ${place} ${chord.id}`, () => changesInto(chord)),
        this.once(`moves ${family} ${chord.id}`, () => chord.moves),
        ...[chord.id, chord.bass, perfect, +heldOnly],
      ]),
    );
  }

  /** Two lists: the aspects, and pairs of a state and one of its aspects. The kinds of move follow the states. */
  private aspectsIn({ cue, states, classes }: Column): readonly number[] {
    const chords = String.fromCharCode(...states.map(({ chord, consonant }) => 2 * chord.id + +consonant));
    return entry(this.aspectLists, `${classes[0].family} ${cue.note} ${cue.goal} ${chords}`, (): readonly number[] => {
      const own = new Numbering();
      const links: number[] = [];
      const scored = [...states.map(({ chord, consonant }) => aspectsOf(chord, cue, consonant)), ...MOVE_ASPECTS];
      scored.forEach((names, k) => names.forEach((name) => links.push(k, own.idOf(name))));
      return [this.add(own.names.map((name) => this.aspects.idOf(name))), this.add(links)];
    });
  }
}
