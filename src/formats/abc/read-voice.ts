import { checkSize } from "../../score/limits.ts";
import { barLength, isCompound } from "../../score/meter.ts";
import type { Syllable } from "../../score/score.ts";
import { at } from "../../theory/input-error.ts";
import { sum } from "../../theory/lists.ts";
import type { FileBar, FileNote, Label, Mark, Sign } from "../reading/file-music.ts";
import { passesOf, soundingSignature } from "../reading/notation.ts";
import { LEFT_OUT, type Notice } from "../reading/notices.ts";
import { Slurs } from "../reading/slurs.ts";
import { BARE_LETTER, parseVoice, type AbcBarline, type AbcNote } from "./elements.ts";
import { readTempo, withField, type Field, type Setting } from "./fields.ts";
import {
  CHORD_ENDS,
  PINNED,
  PINNED_SYMBOL,
  readDecorations,
  readMarks,
  SIGNATURE_ONLY,
  unsungBy,
} from "./read-marks.ts";
import { Accidentals, transpositionOf } from "./read-pitch.ts";
import { readWords } from "./read-words.ts";
import { fromAbcText } from "./text.ts";
import { lineAt, type AbcVoice } from "./voice-text.ts";

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** A bar while it is being read. */
interface OpenBar {
  length: number;
  /** The setting at its first note. */
  setting?: Setting;
  readonly signs: Mutable<FileBar["signs"]>;
  readonly marks: Mark[];
  readonly notes: FileNote[];
  readonly labels: Label[];
  readonly notices: Set<string>;
}

function openBar(ending?: readonly number[]): OpenBar {
  return { length: 0, signs: { ending }, marks: [], notes: [], labels: [], notices: new Set() };
}

/** The bars of one voice. `setting` is what the tune's header has set; `notice` is for what has no bar. */
export function readVoice(voice: AbcVoice, setting: Setting, ours: boolean, notice: Notice): FileBar[] {
  const { elements, skipped } = parseVoice(voice);
  const words = readWords(voice, elements, notice);
  const reader = new VoiceReader(setting, ours);
  let [nextField, nextSkipped, nextMark] = [0, 0, 0];
  for (const element of elements) {
    for (; voice.fields[nextField]?.at < element.endChar; nextField++) {
      const field = voice.fields[nextField];
      at(`Line ${field.line}`, () => reader.field(field));
    }
    for (; skipped[nextSkipped]?.at < element.endChar; nextSkipped++) reader.notice(skipped[nextSkipped].what);
    const marks: string[] = [];
    for (; voice.marks[nextMark]?.at < element.endChar; nextMark++) marks.push(voice.marks[nextMark].text);
    at(`Line ${lineAt(voice, element.endChar - 1)}`, () => {
      if (element.el_type === "bar") reader.barline(element, marks);
      else reader.note(element, marks, words.get(element) ?? [], voice.music.slice(element.startChar, element.endChar));
    });
  }
  for (const { what } of skipped.slice(nextSkipped)) notice(what);
  return reader.finish(voice.marks.slice(nextMark).map(({ text }) => text));
}

class VoiceReader {
  readonly #bars: OpenBar[] = [];
  readonly #accidentals = new Accidentals();
  readonly #slurs = new Slurs();
  readonly #ours: boolean;
  #setting: Setting;
  #bar = openBar();
  #now = 0;
  /** Counts the "&" signs in this bar. */
  #layer = 0;
  #tuplet = 1;
  #slurDepth = 0;
  /** The remark that says what is pinned at the next note. */
  #pinned = "";
  readonly notice = (what: string): void => void this.#bar.notices.add(what);

  constructor(setting: Setting, ours: boolean) {
    this.#setting = setting;
    this.#ours = ours;
  }

  field(field: Field): void {
    const { name, value } = field;
    const before = this.#setting;
    this.#setting = withField(before, field, this.notice);
    const tempo = name === "Q" && readTempo(value, before);
    if (tempo) this.#mark({ kind: "tempo", tempo });
    if (name === "P" && value !== "") this.#mark({ kind: "section", name: fromAbcText(value) });
    if (name === "&") [this.#now, this.#layer] = [0, this.#layer + 1];
    if (name === "r" && (value === PINNED || value === PINNED_SYMBOL)) this.#pinned = value;
    if (name === "r" && value === SIGNATURE_ONLY) this.#setting = { ...before, mode: null };
    if (name === "r" && value === CHORD_ENDS) this.#label({ kind: "none", text: "" }, 0);
    if (this.#setting.alters !== before.alters) this.#accidentals.clear();
  }

  note(element: AbcNote, marks: readonly string[], lyrics: readonly Syllable[], source: string): void {
    const setting = this.#setting;
    const { rest, pitches: heads = [] } = element;
    if (element.gracenotes) this.notice(LEFT_OUT.grace);
    if (element.startTriplet) {
      // In compound time, five, seven or nine notes take the time of three unless the sign says otherwise.
      const ofThree = isCompound(setting.meter) && /\([579](?!:\d)/.test(source);
      this.#tuplet = ofThree ? 3 / element.startTriplet : (element.tripletMultiplier ?? 1);
    }
    const typed = rest?.type === "spacer" ? 0 : (element.duration / BARE_LETTER) * setting.unit * this.#tuplet;
    const wholeBars = rest?.type.includes("multimeasure") ? (rest.text ?? 1) : 0;
    const length = wholeBars > 0 ? barLength(setting.meter) : typed;
    if (element.endTriplet) this.#tuplet = 1;
    const { labels, signs } = readMarks(marks, transpositionOf(setting).fifths, this.#ours);
    for (const label of labels) this.#label(label, length);
    for (const sign of signs) this.#mark(sign, sign.kind === "breath" ? length : 0);
    this.#pinned = "";
    const fermata = readDecorations(element, this.notice);
    if (!(length > 0)) return heads.length > 0 ? this.notice(LEFT_OUT.lengthless) : undefined;

    const shared = { start: this.#now, length, staff: 1, voice: `${this.#layer + 1}`, fermata, lyrics };
    const pitches = setting.drums ? [] : this.#accidentals.read(element, setting, this.notice);
    const unsung = pitches.length > 0 && unsungBy(marks, setting.slashes);
    if (unsung) this.notice(unsung);
    const notes: FileNote[] = unsung ? [] : pitches.map((pitch, i) => ({ ...shared, pitch, tie: !!heads[i].startTie }));
    // Partsong writes "x" for time that is left to the solver. To anyone else it is a silence.
    const silent = rest && !(rest.type.includes("invisible") && (this.#ours || this.#layer > 0));
    if (silent) notes.push({ ...shared, pitch: null, tie: false });
    if (setting.drums && heads.length > 0) this.notice(LEFT_OUT.unpitched);
    if (this.#layer === 0) this.#slur(element, notes);
    this.#add(notes, length);
    checkSize(this.#bars.length + wholeBars, this.#now);
    for (let i = 1; i < wholeBars; i++) {
      this.#closeBar();
      this.#add(notes, length);
    }
  }

  barline(element: AbcBarline, marks: readonly string[]): void {
    const { type, startEnding } = element;
    const { labels, signs } = readMarks(marks, transpositionOf(this.#setting).fifths, this.#ours);
    if (readDecorations(element, this.notice)) this.notice(LEFT_OUT.barlineFermatas);
    if (this.#bar.length > 0) this.#closeBar();
    for (const label of labels) this.#label(label, 0);
    this.#close(signs);
    const [closed, next] = [this.#bars.at(-1)?.signs ?? {}, this.#bar.signs];
    if (/right|dbl/.test(type)) closed.repeatTimes = 2;
    if (/left|dbl/.test(type)) next.repeatStart = true;
    if (/thin_thin|thick/.test(type)) closed.doubleBar = true;
    if (startEnding) next.ending = passesOf(startEnding);
    else if (type !== "bar_thin" && type !== "bar_invisible") next.ending = undefined;
  }

  /** `marks` are those that follow the last note or barline. */
  finish(marks: readonly string[]): FileBar[] {
    if (this.#bar.length > 0) this.#closeBar();
    this.#close(readMarks(marks, 0, this.#ours).signs);
    return this.#bars.map(({ setting = this.#setting, notices, ...bar }) => {
      const signature = soundingSignature(setting.signature, transpositionOf(setting), (what) => notices.add(what));
      return { ...bar, meter: setting.meter, signature, mode: setting.mode, notices: [...notices] };
    });
  }

  #mark(sign: Sign, delay = 0): void {
    this.#bar.marks.push({ ...sign, start: this.#now + delay });
  }

  /** Puts signs at the end of the bar that has just been read. */
  #close(signs: readonly Sign[]): void {
    const bar = this.#bars.at(-1) ?? this.#bar;
    for (const sign of signs) bar.marks.push({ ...sign, start: bar.length });
  }

  #label(label: Pick<Label, "kind" | "text">, length: number): void {
    const pinned = this.#pinned === PINNED || (this.#pinned === PINNED_SYMBOL && label.kind === "symbol");
    this.#bar.labels.push({ ...label, start: this.#now, length, generated: this.#ours && !pinned });
  }

  /** abcjs gives a slur's ends on the chord or on any of its heads. Only the outermost of nested slurs matters. */
  #slur(element: AbcNote, notes: readonly FileNote[]): void {
    const holders = [element, ...(element.pitches ?? [])];
    const starts = sum(holders, ({ startSlur }) => startSlur?.length ?? 0);
    if (this.#slurDepth === 0 && starts > 0) this.#slurs.start("");
    this.#slurDepth = Math.max(this.#slurDepth + starts - sum(holders, ({ endSlur }) => endSlur?.length ?? 0), 0);
    if (this.#slurDepth === 0) this.#slurs.stop("");
    this.#slurs.add(notes);
  }

  #add(notes: readonly FileNote[], length: number): void {
    const bar = this.#bar;
    if ((bar.setting ??= this.#setting).signature !== this.#setting.signature) this.notice(LEFT_OUT.lateKey);
    for (const note of notes) bar.notes.push(note);
    this.#now += length;
    bar.length = Math.max(bar.length, this.#now);
  }

  #closeBar(): void {
    this.#bars.push(this.#bar);
    this.#bar = openBar(this.#bar.signs.ending);
    this.#accidentals.clear();
    [this.#now, this.#layer] = [0, 0];
  }
}
