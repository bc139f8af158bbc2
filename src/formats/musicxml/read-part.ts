import { barLength } from "../../score/meter.ts";
import { endOf, QUARTER, type Span, type Syllable } from "../../score/score.ts";
import { joined } from "../../score/underlay.ts";
import { at, InputError } from "../../theory/input-error.ts";
import type { FileBar, FileNote, Label, Mark, RepeatSigns } from "../reading/file-music.ts";
import { soundingSignature } from "../reading/notation.ts";
import { LEFT_OUT } from "../reading/notices.ts";
import { Slurs } from "../reading/slurs.ts";
import { childrenOf, find, findAll, textAt, type XmlElement } from "../xml.ts";
import { Clock } from "./clock.ts";
import { readAttributes, transpositionOn, UNSTATED, type Attributes } from "./read-attributes.ts";
import { readDirection, signsOnBarline, signsOnNote } from "./read-directions.ts";
import { readFiguredBass } from "./read-figures.ts";
import { readHarmony } from "./read-harmony.ts";
import { exactLength, readLyrics, readNote } from "./read-note.ts";
import { noticeLeftOut, repeatSignsOf } from "./read-signs.ts";
import { CAPO_MARK, MELODY_MARK } from "./record.ts";
import { numberAt } from "./values.ts";

/** What carries over from one bar of a part to the next. */
interface PartState {
  attributes: Attributes;
  readonly verses: string[];
  /** By voice. */
  readonly slurs: Map<string, Slurs>;
  /** By voice, the syllables of grace notes that wait for their main note. */
  readonly graceWords: Map<string, readonly Syllable[]>;
  readonly slashed: Set<number>;
}

export function readPart(measures: readonly XmlElement[]): FileBar[] {
  const state: PartState = {
    attributes: UNSTATED,
    verses: [],
    slurs: new Map(),
    graceWords: new Map(),
    slashed: new Set(),
  };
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
  readonly #marks: Mark[] = [];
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
      else if (element.name === "barline") this.#barline(element);
    }
    this.#placeLabels({ start: this.#clock.now, length: 0 });
    const opening = this.#opening ?? this.#part.attributes;
    const { meter, signature, mode } = opening;
    return {
      length: this.#reach,
      meter,
      signature: soundingSignature(signature, transpositionOn(opening), this.#notice),
      mode,
      signs,
      marks: this.#marks,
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
    for (const style of childrenOf(element, "measure-style")) {
      const [staff, type] = [Number(style.attributes.number) || 0, find(style, "slash")?.attributes.type];
      if (type === "start") this.#part.slashed.add(staff);
      else if (type && !this.#part.slashed.delete(staff)) this.#part.slashed.clear();
    }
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
    const { graceWords, verses } = this.#part;
    const early = graceWords.get(voice);
    graceWords.delete(voice);
    if (find(first, "grace")) {
      graceWords.set(voice, joined(early ?? [], readLyrics(first, verses)));
      return this.#notice(LEFT_OUT.grace);
    }

    const { divisions, meter } = this.#part.attributes;
    const lengths = heads.map((head) => exactLength(head, this.#duration(head), divisions));
    const start = this.#clock.advance(this.#duration(first), lengths[0]);
    const notes = heads.flatMap((head, i) => readNote(head, start, lengths[i], this.#part, this.#notice) ?? []);
    if (early && notes.length > 0) notes[0] = { ...notes[0], lyrics: joined(early, notes[0].lyrics) };
    for (const sign of heads.flatMap((head) => signsOnNote(head, this.#notice))) {
      this.#marks.push({ ...sign, start: sign.kind === "breath" ? start + lengths[0] : start });
    }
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
    if (element.attributes.id === MELODY_MARK || element.attributes.id?.startsWith(CAPO_MARK)) return;
    const { signs, words } = readDirection(element, this.#notice);
    // Unless it says otherwise, an offset only moves a sign on the page.
    const shifted = Math.max(this.#clock.now + this.#ticks(element, "offset", 0), 0);
    const sounds = find(element, "offset")?.attributes.sound === "yes";
    for (const sign of signs) this.#marks.push({ ...sign, start: sounds ? shifted : this.#clock.now });
    if (words) this.#wait(element, { kind: "text", text: words });
  }

  #barline(element: XmlElement): void {
    const { location = "right" } = element.attributes;
    const start =
      location === "left"
        ? 0
        : location === "right"
          ? Math.max(this.#reach, barLength(this.#part.attributes.meter))
          : this.#clock.now;
    for (const sign of signsOnBarline(element)) this.#marks.push({ ...sign, start });
  }

  #harmony(element: XmlElement): void {
    const harmony = readHarmony(element, transpositionOn(this.#part.attributes, numberAt(element, "staff", 1)).fifths);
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
