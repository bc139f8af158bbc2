import { checkSize, MAX_BARS } from "../../score/limits.ts";
import { PIANO_NAME } from "../../score/piano.ts";
import { InputError, quote } from "../../theory/input-error.ts";
import { decodeText } from "../decode.ts";
import { KIND_NAMES, kindOf } from "../kinds.ts";
import { checkNoteCount, checkPartCount } from "../limits.ts";
import { arrange, type Opened } from "../reading/arrange.ts";
import type { FileMusic } from "../reading/file-music.ts";
import { fromParts } from "../reading/from-parts.ts";
import { oneLine } from "../reading/notation.ts";
import { Notices } from "../reading/notices.ts";
import { recordedChoir, voicesByPartName } from "../reading/recorded-choir.ts";
import { recordedAccompaniment, withoutRecordedPiano } from "../reading/recorded-piano.ts";
import { writtenParts } from "../writing/parts.ts";
import { childrenOf, findAll, parseXml, textAt, type XmlElement } from "../xml.ts";
import { unpack } from "./container.ts";
import { clefsOf } from "./read-clefs.ts";
import { headingOf, printedVersesOf } from "./read-heading.ts";
import { readPart } from "./read-part.ts";
import { asWritten, exerciseIn, recordIn } from "./record.ts";

/** Reads a .musicxml, .xml or .mxl file. Throws an `InputError` that names the cause and the place. */
export function readMusicXml(bytes: Uint8Array): Opened {
  return arrange(musicInMusicXml(bytes));
}

export function musicInMusicXml(bytes: Uint8Array): FileMusic {
  const kind = kindOf(bytes);
  if (kind !== "xml" && kind !== "zip") throw new InputError(`This is not MusicXML: it is ${KIND_NAMES[kind]}.`);
  const root = parseXml(decodeText(kind === "zip" ? unpack(bytes) : bytes).trimStart(), limitsCounter());
  const sources = partsOf(root);
  checkPartCount(sources.length);
  const [record, notices] = [recordIn(root), new Notices()];
  const recorded = recordedAccompaniment(record.get("accompaniment"), notices);
  const piano = recorded?.piano !== undefined && sources.findLast(({ name }, i) => i > 0 && name === PIANO_NAME.full);
  const sung = sources.filter((source) => source !== piano);
  const names = sung.map(({ name }) => name);
  const { choir, voices } =
    recordedChoir(
      record.get("choir"),
      (own) => voicesByPartName(names, writtenParts(own, false)) ?? voicesByPartName(names, writtenParts(own, true)),
      notices,
    ) ?? {};
  const singers = sung.map(({ name, measures }, i) => ({
    name,
    voices: voices?.[i],
    clefs: clefsOf(measures),
    bars: readPart(measures),
  }));
  const hands = piano ? [{ name: piano.name, bars: readPart(piano.measures) }] : [];
  const { parts, accompaniment } = withoutRecordedPiano(singers, hands, recorded, notices);
  const exercise = exerciseIn(record, notices);
  return {
    ...fromParts(headingOf(root), parts, notices),
    verses: printedVersesOf(root),
    choir,
    accompaniment,
    exercise,
    asWritten: (score) => asWritten(score, record, choir),
  };
}

/** Counts bars and notes as they are parsed. */
function limitsCounter(): (element: XmlElement, parent: XmlElement) => void {
  let notes = 0;
  return ({ name }, parent) => {
    if (name === "note") checkNoteCount(++notes);
    if (name === "measure" && parent.children.length > MAX_BARS) checkSize(childrenOf(parent, name).length);
  };
}

function partsOf(root: XmlElement): { name: string; measures: XmlElement[] }[] {
  const names = new Map(
    findAll(root, "part-list/score-part").map((part) => [part.attributes.id, textAt(part, "part-name")]),
  );
  const nameOf = ({ attributes }: XmlElement): string => oneLine(names.get(attributes.id) ?? "");
  if (root.name === "score-partwise") {
    return childrenOf(root, "part").map((part) => ({ name: nameOf(part), measures: childrenOf(part, "measure") }));
  }
  if (root.name === "score-timewise") {
    const measures = childrenOf(root, "measure");
    const parts = new Map(findAll(root, "measure/part").map((part) => [part.attributes.id, part]));
    checkPartCount(parts.size);
    return [...parts].map(([id, part]) => ({
      name: nameOf(part),
      measures: measures.map((measure) => ({
        ...measure,
        children: childrenOf(measure, "part").find(({ attributes }) => attributes.id === id)?.children ?? [],
      })),
    }));
  }
  if (root.name === "museScore") {
    throw new InputError("This is MuseScore's own format. Export it from MuseScore as MusicXML.");
  }
  throw new InputError(`This is XML but not MusicXML: its top element is ${quote(root.name)}, not "score-partwise".`);
}
