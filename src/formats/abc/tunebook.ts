import { checkTuneCount } from "../limits.ts";
import { fromAbcText } from "./text.ts";

export interface SourceLine {
  /** From 1, in the whole file. */
  readonly number: number;
  /** Without its comment. A directive is given as the `I:` field that it stands for. */
  readonly text: string;
}

export interface Tune {
  readonly title: string;
  /** The fields at the head of the book, and then the tune's own lines. */
  readonly lines: readonly SourceLine[];
}

export const FIELD = /^([A-Za-z+]):(.*)$/s;
/** What a book's header may set for all its tunes. */
const SHARED = /^[CILMU]:/;

/** A barline, a voice, or nothing but the signs of notes. */
const MUSIC = /\||^\[V:|^[A-Ga-gxz\d\s,'^_=/<>()[\]\\-]+$/;

function withoutComment(line: string): string {
  if (!line.includes("%")) return line.trim();
  const text = line.trim().replace(/^%%(?=\w)/, "I:");
  const comment = [...text.matchAll(/\\.|%/g)].find(([sign]) => sign === "%");
  return text.slice(0, comment?.index).trimEnd();
}

/** The tunes of a file. One that has no tune number is a single tune. */
export function tunesIn(source: string): Tune[] {
  const header: SourceLine[] = [];
  const tunes: SourceLine[][] = [];
  let afterBlank = false;
  /** The kind of block, such as "text", that a directive has begun. */
  let block: string | undefined;
  // Files from DOS end with Ctrl-Z.
  source
    .replaceAll("\x1a", "")
    .split(/\r{0,2}\n|\r/)
    .forEach((written, i) => {
      const text = withoutComment(written);
      if (/^X:\s*(\d|$)/.test(text)) {
        checkTuneCount(tunes.push([]));
        [afterBlank, block] = [false, undefined];
      } else if (block !== undefined) {
        if (text.startsWith(`I:end${block}`)) block = undefined;
        else if (block === "text")
          (tunes.at(-1) ?? header).push({ number: i + 1, text: `I:text ${written.replace(/^\s*%%/, "")}` });
      } else if (/^I:begin(text|ps|svg|ml|js)\b/.test(text)) block = /begin(\w+)/.exec(text)?.[1];
      else if (written.trim() === "") afterBlank = true;
      // A blank line ends a tune, but pasted ABC is often double-spaced, so what is plainly music still counts.
      else if (text && (!afterBlank || FIELD.test(text) || MUSIC.test(text))) {
        (tunes.at(-1) ?? header).push({ number: i + 1, text });
        afterBlank &&= !/^[KV]:|\|/.test(text);
      }
    });
  const shared = header.filter(({ text }) => SHARED.test(text) && !text.startsWith("I:text")).slice(0, 100);
  const titleOf = (lines: readonly SourceLine[]): string =>
    fromAbcText(lines.find(({ text }) => text.startsWith("T:"))?.text.slice(2) ?? "");
  if (tunes.length === 0) return [{ title: titleOf(header), lines: header }];
  return tunes.map((own) => ({
    title: titleOf(own),
    get lines() {
      return [...shared, ...own];
    },
  }));
}
