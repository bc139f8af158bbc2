import { barLength } from "../../score/meter.ts";
import { endOf, QUARTER, type Span } from "../../score/score.ts";
import { at, InputError } from "../../theory/input-error.ts";
import type { FileBar, FileNote, Label, RepeatSigns } from "../reading/file-music.ts";
import { oneLine, soundingSignature } from "../reading/notation.ts";
import { LEFT_OUT } from "../reading/notices.ts";
import { Slurs } from "../reading/slurs.ts";
import { find, findAll, textAt, type XmlElement } from "../xml.ts";
import { Clock } from "./clock.ts";
import { readAttributes, UNSTATED, type Attributes } from "./read-attributes.ts";
import { readFiguredBass } from "./read-figures.ts";
import { readHarmony } from "./read-harmony.ts";
import { exactLength, readNote } from "./read-note.ts";
import { noticeLeftOut, repeatSignsOf, tempoIn } from "./read-signs.ts";
import { MELODY_MARK } from "./record.ts";
import { numberAt } from "./values.ts";

/** What carries over from one bar of a part to the next. */
interface PartState {
  attributes: Attributes;
  readonly verses: string[];
  /** By voice. */
  readonly slurs: Map<string, Slurs>;
}

export function readPart(measures: readonly XmlElement[]): FileBar[] {
  const state: PartState = { attributes: UNSTATED, verses: [], slurs: new Map() };
  const signs = repeatSignsOf(measures);
  return measures.map((measure, i) => {
    const number = (measure.attributes.number ?? `${i + 1}`).slice(0, 12);
    return at(`Bar ${number}`, () => ({ ...new BarReader(state).read(measure, signs[i]), number }));
  });
}

/** A note with the further heads of its chord; any other element alone. */
function withChordsJoined(measure: XmlElement): XmlElement[][] {
  const groups: XmlElement[][] = [];
  let chord: XmlElement[] | undefined;
  for (const child of measure.children) {
    if (child.name !== "note") groups.push([child]);
    else if (chord && find(child, "chord") && !find(child, "grace") === !find(chord[0], "grace")) chord.push(child);
    else groups.push((chord = [child]));
  }
  return groups;
}

class BarReader {
  readonly #part: PartState;
  readonly #clock = new Clock();
  readonly #notes: FileNote[] = [];
  readonly #labels: Label[] = [];
  readonly #tempos: number[] = [];
  readonly #notices = new Set<string>();
  readonly #notice = (what: string): void => void this.#notices.add(what);
  /** Labels that have yet to meet their note. */
  #waiting: Label[] = [];
  /** How far into the next note its next figures stand. */
  #figuresAt = 0;
  /** How far the bar reaches without its whole-bar rests, which claim a full bar even in a pickup. */
  #reach = 0;
  #opening: Attributes | undefined;

  constructor(part: PartState) {
    this.#part = part;
  }

  read(measure: XmlElement, signs: RepeatSigns): FileBar {
    noticeLeftOut(measure, this.#notice);
    for (const elements of withChordsJoined(measure)) {
      const [element] = elements;
      if (element.name === "attributes") this.#attributes(element);
      else if (element.name === "note") this.#chord(elements);
      else if (element.name === "backup" || element.name === "forward") this.#jump(element);
      else if (element.name === "direction" || element.name === "sound") this.#direction(element);
      else if (element.name === "harmony") this.#harmony(element);
      else if (element.name === "figured-bass") this.#figures(element);
    }
    this.#placeLabels({ start: this.#clock.now, length: 0 });
    const { meter, signature, mode, transposition } = this.#opening ?? this.#part.attributes;
    return {
      length: this.#reach,
      meter,
      signature: soundingSignature(signature, transposition, this.#notice),
      mode,
      signs,
      tempos: this.#tempos,
      notes: this.#notes,
      labels: this.#labels,
      notices: [...this.#notices],
    };
  }

  #ticks(element: XmlElement, path: string, usual?: number): number {
    return (numberAt(element, path, usual) * QUARTER) / this.#part.attributes.divisions;
  }

  #duration(element: XmlElement): number {
    this.#opening ??= this.#part.attributes;
    const ticks = this.#ticks(element, "duration");
    if (ticks < 0) throw new InputError("a duration is negative.");
    return ticks;
  }

  #attributes(element: XmlElement): void {
    const before = this.#part.attributes;
    const { signature, meter } = (this.#part.attributes = readAttributes(element, before, this.#notice));
    if (this.#clock.now === 0) this.#opening = undefined;
    else if (signature !== before.signature && this.#clock.now < barLength(meter)) this.#notice(LEFT_OUT.lateKey);
  }

  #jump(element: XmlElement): void {
    const [start, ticks] = [this.#clock.now, this.#duration(element)];
    const forward = element.name === "forward";
    this.#placeLabels({ start, length: forward ? ticks : 0 });
    this.#clock.jump(forward ? ticks : -ticks);
    if (forward) this.#reach = Math.max(this.#reach, this.#clock.now);
  }

  #chord(heads: readonly XmlElement[]): void {
    const [first] = heads;
    const voice = textAt(first, "voice") ?? "";
    const slurs = this.#part.slurs.get(voice) ?? new Slurs();
    this.#part.slurs.set(voice, slurs);
    const marks = heads.flatMap((head) => findAll(head, "notations/slur")).map((slur) => slur.attributes);
    for (const { type, number = "1" } of marks) if (type === "stop") slurs.stop(number);
    for (const { type, number = "1" } of marks) if (type === "start") slurs.start(number);
    if (find(first, "grace")) return this.#notice(LEFT_OUT.grace);

    const { divisions, transposition, meter } = this.#part.attributes;
    const lengths = heads.map((head) => exactLength(head, this.#duration(head), divisions));
    const start = this.#clock.advance(this.#duration(first), lengths[0]);
    const context = { transposition, verses: this.#part.verses };
    const notes = heads.flatMap((head, i) => readNote(head, start, lengths[i], context, this.#notice) ?? []);
    for (const note of notes) this.#notes.push(note);
    slurs.add(notes);
    this.#placeLabels({ start, length: lengths[0] });
    const rest = find(first, "rest");
    const isBarRest = rest?.attributes.measure === "yes" || (rest && !find(first, "type"));
    if (!isBarRest || start > 0 || lengths[0] !== barLength(meter)) {
      this.#reach = lengths.reduce((reach, length) => Math.max(reach, start + length), this.#reach);
    }
  }

  #wait(element: XmlElement, label: Omit<Label, "start" | "length">): void {
    const start = Math.max(this.#clock.now + this.#ticks(element, "offset", 0), 0);
    this.#waiting.push({ ...label, start, length: 0 });
  }

  #placeLabels(note: Span): void {
    for (const label of this.#waiting) {
      this.#labels.push({ ...label, length: label.length || Math.max(endOf(note) - label.start, 0) });
    }
    this.#waiting = [];
    this.#figuresAt = 0;
  }

  #direction(element: XmlElement): void {
    if (element.attributes.id === MELODY_MARK) return;
    const tempo = tempoIn(element);
    const words = findAll(element, "direction-type/words").map(({ text }) => text);
    if (tempo) this.#tempos.push(tempo);
    else if (oneLine(words.join(""))) this.#wait(element, { kind: "text", text: oneLine(words.join("")) });
  }

  #harmony(element: XmlElement): void {
    const harmony = readHarmony(element, this.#part.attributes.transposition.fifths);
    if (harmony) this.#wait(element, harmony);
    else this.#notice("Alternative chords were left out");
  }

  #figures(element: XmlElement): void {
    const text = readFiguredBass(element);
    const length = Math.max(this.#ticks(element, "duration", 0), 0);
    const generated = element.attributes.id?.startsWith("generated");
    if (text)
      this.#waiting.push({ kind: "figures", text, start: this.#clock.now + this.#figuresAt, length, generated });
    this.#figuresAt += length;
  }
}
