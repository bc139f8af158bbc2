import type { Sign } from "../reading/file-music.ts";
import { dynamicNamed, signIn } from "../reading/form-words.ts";
import { oneLine } from "../reading/notation.ts";
import { LEFT_OUT, type Notice } from "../reading/notices.ts";
import { childrenOf, find, findAll, textAt, type XmlElement } from "../xml.ts";
import { quartersIn } from "./note-types.ts";

/** The tempo that a `<direction>` or its `<sound>` sets, in quarter notes a minute. */
function tempoIn(direction: XmlElement, sound: XmlElement | undefined): number | undefined {
  const mark = find(direction, "direction-type/metronome");
  const marked =
    Number(/\d+(\.\d+)?/.exec(textAt(mark, "per-minute") ?? "")?.[0]) *
    quartersIn(textAt(mark, "beat-unit"), childrenOf(mark, "beat-unit-dot").length);
  return [Number(sound?.attributes.tempo), marked].find((tempo) => tempo > 0 && tempo < Infinity);
}

function dynamicsIn(holders: readonly XmlElement[], notice: Notice): Sign[] {
  return holders
    .flatMap(({ children }) => children)
    .flatMap(({ name, text }) => {
      const sign = dynamicNamed(name === "other-dynamics" ? text.trim() : name);
      if (!sign) notice(LEFT_OUT.swells);
      return sign ?? [];
    });
}

function signsThatSound({ attributes }: XmlElement): Sign[] {
  const jump = attributes.dacapo === "yes" ? "D.C." : attributes.dalsegno !== undefined && "D.S.";
  const kinds = (["segno", "coda", "toCoda", "fine"] as const).filter((kind) => kind.toLowerCase() in attributes);
  return [...kinds.map((kind) => ({ kind })), ...(jump ? [{ kind: "jump", jump } as const] : [])];
}

/** The signs of a `<direction>` or a `<sound>`, and any words of it that are no sign. */
export function readDirection(element: XmlElement, notice: Notice): { signs: Sign[]; words: string } {
  const sound = element.name === "sound" ? element : find(element, "sound");
  const typed = (name: string): XmlElement[] => findAll(element, `direction-type/${name}`);
  const textOf = (name: string): string =>
    oneLine(
      typed(name)
        .map(({ text }) => text)
        .join(""),
    );
  const [words, rehearsal, tempo] = [textOf("words"), textOf("rehearsal"), tempoIn(element, sound)];
  const worded = signIn(words) ?? dynamicNamed(words);
  const told = [...(sound ? signsThatSound(sound) : []), ...(worded ? [worded] : [])];
  // Beside "D.S. al" or "To", a segno or a coda sign is one of the words.
  const isWord = told.some(({ kind }) => kind === "jump" || kind === "toCoda" || kind === "coda");
  const drawn = isWord ? [] : [...typed("segno"), ...typed("coda")].map(drawnSign);
  const signs: Sign[] = [
    ...told,
    ...drawn,
    ...dynamicsIn(typed("dynamics"), notice),
    ...(rehearsal ? [{ kind: "section", name: rehearsal } as const] : []),
    ...(tempo ? [{ kind: "tempo", tempo } as const] : []),
  ];
  return { signs, words: told.length + drawn.length > 0 || tempo ? "" : words };
}

function drawnSign({ name }: XmlElement): Sign {
  return { kind: name === "segno" ? "segno" : "coda sign" };
}

export function signsOnBarline(barline: XmlElement): Sign[] {
  return barline.children.filter(({ name }) => name === "segno" || name === "coda").map(drawnSign);
}

/** A note's dynamics, and any breath after it. Its other articulations are reported. */
export function signsOnNote(note: XmlElement, notice: Notice): Sign[] {
  if (!find(note, "notations")) return [];
  const breaths = findAll(note, "notations/articulations")
    .flatMap(({ children }) => children)
    .flatMap(({ name }): Sign[] => {
      if (name === "breath-mark" || name === "caesura") return [{ kind: "breath" }];
      notice(LEFT_OUT.articulations);
      return [];
    });
  return [...dynamicsIn(findAll(note, "notations/dynamics"), notice), ...breaths];
}
