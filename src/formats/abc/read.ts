import type { Clef } from "../../score/choir.ts";
import { at } from "../../theory/input-error.ts";
import { sum } from "../../theory/lists.ts";
import { checkTuneSize } from "../limits.ts";
import type { FileBar, FileMusic, FilePart, Mark, TextVerse } from "../reading/file-music.ts";
import { fromParts } from "../reading/from-parts.ts";
import { Notices } from "../reading/notices.ts";
import { recordedChoir } from "../reading/recorded-choir.ts";
import { recordedAccompaniment, withoutRecordedPiano } from "../reading/recorded-piano.ts";
import { versesIn } from "../reading/text-verses.ts";
import { checkMusic } from "./check-music.ts";
import { recordAmong, voicesByLetter } from "./choir.ts";
import { readTempo, statedClef, UNSET, usualUnit, withField, type Field, type Setting } from "./fields.ts";
import { ACCOMPANIMENT_DIRECTIVE, HAND_IDS } from "./piano.ts";
import { CAPO_SHAPE } from "./read-marks.ts";
import { readVoice } from "./read-voice.ts";
import { fromAbcText } from "./text.ts";
import type { SourceLine, Tune } from "./tunebook.ts";
import type { AbcVoice } from "./voice-text.ts";
import { partVoices } from "./voices.ts";

export { tunesIn } from "./tunebook.ts";

const LEFT_OUT_FIELDS: Readonly<Record<string, string | undefined>> = {
  s: "Lines of symbols were left out",
  m: "Macros were not expanded",
};

/** Reads one tune of an ABC file. Throws an `InputError` that names the cause and the line. */
export function musicInAbc({ title, lines }: Tune): FileMusic {
  checkTuneSize(sum(lines, ({ text }) => text.length));
  const notices = new Notices();
  const notice = (what: string): void => notices.add(what);
  const { header, voices: all } = partVoices(lines.map(withoutCapoShapes));
  checkMusic(all);
  const record = recordedAccompaniment(recordAmong(header, ACCOMPANIMENT_DIRECTIVE), notices);
  const played = record?.piano === undefined ? [] : all.filter(({ id }, i) => i > 0 && HAND_IDS.flat().includes(id));
  const voices = all.filter((voice) => !played.includes(voice));
  const fields = [...header, ...voices.flatMap((voice) => voice.fields)];
  const valueOf = (name: string, pattern = /^/): string | undefined =>
    header.findLast((field) => field.name === name && pattern.test(field.value))?.value;
  for (const what of fields.flatMap(({ name }) => LEFT_OUT_FIELDS[name] ?? [])) notice(what);
  if (fields.some(({ name, value }) => name === "I" && /^transpose\s+[-+]?[1-9]/.test(value))) {
    notice("The notes were read as they are typed, and not moved by %%transpose");
  }
  // Before the key, P: gives the order of playing. After it, it names a section.
  const keyLine = header.find(({ name }) => name === "K")?.line ?? 0;
  const [order, named] = [true, false].map((early) =>
    fields.filter(({ name, line }) => name === "P" && line < keyLine === early),
  );
  const asWritten = named.map(({ value }) => value).join("");
  if (
    named.length > 0 &&
    order.some(({ value }) => /^[A-Z\d(). ]{2,}$/.test(value) && value.replace(/[. ]/g, "") !== asWritten)
  ) {
    notice("The order of playing in the P: field was left out");
  }

  const ours = valueOf("I", /^abc-creator Partsong$/) !== undefined;
  const setting = settingOf(header, notice);
  const tempo = readTempo(valueOf("Q") ?? "", setting);
  const opening: Mark[] = [
    ...named
      .filter((field) => header.includes(field))
      .map(({ value }): Mark => ({ kind: "section", name: fromAbcText(value), start: 0 })),
    ...(tempo ? [{ kind: "tempo", tempo, start: 0 } as const] : []),
  ];
  const layout = fields.find(({ name, value }) => name === "I" && /^(score|staves)\s/.test(value))?.value ?? "";
  const ordered = inScoreOrder(voices, layout);
  const recorded = recordedChoir(
    recordAmong(header),
    (choir) =>
      voicesByLetter(
        ordered.map(({ id }) => id),
        choir,
      ),
    notices,
  );
  const singers = ordered.map((voice, i): FilePart => {
    const read = readVoice(voice, setting, ours, notice);
    const bars = (ours ? read : withShortLastEndings(read)).map((bar, k) =>
      i === 0 && k === 0 ? { ...bar, marks: [...bar.marks, ...opening] } : bar,
    );
    return {
      name: nameOf(voice, voices),
      keyboard: idsIn(/\{[^}]*\}/.exec(layout)?.[0] ?? "").includes(voice.id),
      voices: recorded?.voices[i],
      clefs: clefsOf(voice),
      bars,
    };
  });
  const hands = played.map((voice) => ({ name: voice.id, bars: readVoice(voice, setting, ours, notice) }));
  const { parts, accompaniment } = withoutRecordedPiano(singers, hands, record, notices);
  const credits = header.filter(({ name, value }) => name === "C" && (ours || !/^(copyright|©)/i.test(value)));
  const composer = credits.map(({ value }) => fromAbcText(value)).join(" · ");
  const verses = versesAmong(lines, notice);
  return { ...fromParts({ title, composer, ours }, parts, notices), verses, choir: recorded?.choir, accompaniment };
}

const CAPO_SHAPES = RegExp(`\\[r:${CAPO_SHAPE}\\]"[^"]*"`, "g");

function withoutCapoShapes(line: SourceLine): SourceLine {
  return { ...line, text: line.text.replace(CAPO_SHAPES, "") };
}

/** The verses of W: fields, and any numbered ones in the tune's free text. */
function versesAmong(lines: readonly SourceLine[], notice: (what: string) => void): TextVerse[] {
  const words: string[] = [];
  let goesOn = false;
  for (const { text } of lines) {
    if (goesOn && text.startsWith("+:")) words.push(`${words.pop()} ${fromAbcText(text.slice(2))}`);
    else if ((goesOn = text.startsWith("W:"))) words.push(fromAbcText(text.slice(2)));
  }
  const free = lines
    .filter(({ text }) => /^I:text\b/.test(text))
    .map(({ text }) => fromAbcText(text.slice("I:text".length)));
  const others = versesIn(free.join("\n"));
  if (others.some(({ number }) => !number)) notice("Text between the staves was left out");
  return [...versesIn(words.join("\n")), ...others.filter(({ number }) => number)];
}

function settingOf(header: readonly Field[], notice: (what: string) => void): Setting {
  const setting = header.reduce(
    (before, field) => at(`Line ${field.line}`, () => withField(before, field, notice)),
    UNSET,
  );
  return header.some(({ name }) => name === "L") ? setting : { ...setting, unit: usualUnit(setting.meter) };
}

function idsIn(layout: string): string[] {
  return layout.split(/[\s()[\]{}|*]+/);
}

function inScoreOrder(voices: readonly AbcVoice[], layout: string): AbcVoice[] {
  const ids = idsIn(layout);
  const place = ({ id }: AbcVoice): number => (ids.includes(id) ? ids.indexOf(id) : ids.length);
  return voices.toSorted((a, b) => place(a) - place(b));
}

/** ABC's own default, the treble clef, is left to so many low voices that only a stated clef says who sings. */
function clefsOf({ fields }: AbcVoice): Map<number, Clef> {
  const stated = fields.flatMap(({ name, value }) => (name === "V" && statedClef(value.replace(/^\S+/, ""))) || []);
  return new Map(stated.slice(0, 1).map((clef) => [1, clef]));
}

function nameOf({ id, fields }: AbcVoice, all: readonly AbcVoice[]): string {
  const named = fields.map(({ name, value }) => name === "V" && /\b(?:name|nm)\s*=\s*(?:"([^"]*)"|(\S+))/.exec(value));
  const [, quoted, bare] = named.find(Boolean) || [];
  const name = fromAbcText((quoted ?? bare ?? "").replaceAll("\\n", " "));
  // Voices that are merely lettered A, B, C are not the alto and the bass.
  const lettered = all[0].id === "A" && all[1]?.id === "B";
  return name || (/^\d+$/.test(id) || lettered ? `Voice ${id}` : id);
}

/** Few people close a last ending, and it would run to the end of the tune. It gets the length of the one before. */
function withShortLastEndings(bars: readonly FileBar[]): FileBar[] {
  let [before, run] = [0, 0];
  return bars.map((bar, i) => {
    const { ending } = bar.signs;
    if (ending !== bars[i - 1]?.signs.ending) [before, run] = [bars[i - 1]?.signs.repeatTimes ? run : 0, 0];
    if (!ending || ++run <= before || before === 0) return bar;
    const closing = bars.slice(i).findLast(({ signs }) => signs.ending === ending);
    // A repeat sign after a last ending closes a further strain, but one after a middle ending is its own.
    const isMiddle = closing?.signs.repeatTimes && bars[bars.indexOf(closing) + 1]?.signs.ending;
    return isMiddle ? bar : { ...bar, signs: { ...bar.signs, ending: undefined } };
  });
}
