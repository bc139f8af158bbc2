import abcjs, { type VoiceItemBar, type VoiceItemNote } from "abcjs";
import { InputError, quote } from "../../theory/input-error.ts";
import { grouped } from "../../theory/lists.ts";
import { LEFT_OUT } from "../reading/notices.ts";
import { lineAt, type AbcVoice } from "./voice-text.ts";

/** What abcjs gives beyond its type declarations. */
interface Marks {
  readonly decoration?: readonly string[];
}

interface SlurMarks {
  readonly startSlur?: readonly unknown[];
  readonly endSlur?: readonly unknown[];
}

export type AbcNote = VoiceItemNote &
  Marks &
  SlurMarks & {
    readonly gracenotes?: readonly unknown[];
    readonly startTriplet?: number;
    readonly tripletMultiplier?: number;
    readonly endTriplet?: boolean;
  };
export type AbcBarline = Omit<VoiceItemBar, "chord" | "decoration"> & Marks;

/** Places count in the voice's `music`. A note's `duration` is `BARE_LETTER` times the length typed after it. */
export type Element = AbcNote | AbcBarline;

export interface Parsed {
  readonly elements: readonly Element[];
  /** What abcjs passed over, in order. */
  readonly skipped: readonly { readonly at: number; readonly what: string }[];
}

/** No meter, so that abcjs does not stretch a whole rest to the bar. */
const HEADER = "X:1\nL:1/16\nK:C\n ";
export const BARE_LETTER = 1 / 16;
/** A line with this many strange characters is prose, whose letters must not be taken for notes. */
const PROSE = 4;

/** Has abcjs read the music of one voice. */
export function parseVoice(voice: AbcVoice): Parsed {
  let tune;
  try {
    [tune] = abcjs.parseOnly(`${HEADER}${voice.music}\n`);
  } catch {
    throw new InputError(`The music that starts at line ${lineAt(voice, 0)} is not readable ABC.`);
  }
  const elements = tune.lines
    .flatMap((line) => line.staff?.[0]?.voices?.[0] ?? [])
    .filter((item) => item.el_type === "note" || item.el_type === "bar")
    .map((item) => {
      // A note takes in the spaces after it, where a field may have stood.
      const startChar = item.startChar - HEADER.length;
      return {
        ...item,
        startChar,
        endChar: startChar + voice.music.slice(startChar, item.endChar - HEADER.length).trimEnd().length,
      };
    });
  const warnings = (tune.warnings ?? []).map((warning) => {
    const [, column, message = ""] = /^Music Line:\d+:(\d+): (.*?): {2}/s.exec(warning) ?? [];
    return { at: Number(column) - 2, message };
  });
  const unclosed = warnings.find(({ message }) => message.startsWith("Expected ']'"));
  if (unclosed) throw new InputError(`Line ${lineAt(voice, unclosed.at - 1)}: a chord's bracket is never closed.`);
  const strange = warnings.filter(({ message }) => /^Unknown (character|bar)/.test(message));
  for (const [line, found] of grouped(strange, ({ at }) => lineAt(voice, at))) {
    const letters = found.filter(({ at }) => /\p{L}/u.test(voice.music[at] ?? ""));
    if (letters.length < PROSE) continue;
    throw new InputError(
      `Line ${line} is not music: ${quote(voice.music[letters[0].at])} is no note. Start words with "w:" and remarks with "%".`,
    );
  }
  const skipped = warnings.flatMap((warning) => {
    const { at, message } = warning;
    if (/^Unknown (character|bar)/.test(message))
      return { at, what: "Characters with no meaning in ABC were passed over" };
    if (message.startsWith("Can't nest")) return { at, what: "A tuplet within a tuplet was read as plain notes" };
    return /^Unknown (decoration|macro)/.test(message) ? { at, what: LEFT_OUT.articulations } : [];
  });
  return { elements: elements as Element[], skipped };
}
