import { MAX_SECTION_NAME } from "../../score/limits.ts";
import { DYNAMICS } from "../../score/score.ts";
import type { Sign } from "./file-music.ts";

// The words with which songs mark their form.

const SECTION =
  /^[([]?((?:\d(?:st|nd|rd|th|\.) )?(?:intro(?:duction)?|verses?|(?:pre-? ?)?chorus|refrain|refr[aã]o|ritornello|bridge|interlude|instrumental|outro|ending|tag|solo|trio|strophe|couplet|estribillo|coro|kehrvers|(?:part|section) [A-Z\d])(?: ?[\dA-D]{1,2})?)[)\]]?[:.]?$/i;

/** The name of a section, if a text is one, as "Chorus" and "Verse 2:" are. */
export function sectionIn(text: string): string | undefined {
  return SECTION.exec(text.trim())?.[1].slice(0, MAX_SECTION_NAME);
}

/** A dynamic by its letters. Those beyond the softest and the loudest are taken as these. */
export function dynamicNamed(name: string): Sign | undefined {
  const mark = DYNAMICS.find((own) => own === name.replace(/^([pf])\1{3,}$/, "$1$1$1"));
  return mark && { kind: "dynamic", mark };
}

const LONGEST_DIRECTION = 60;
const JUMP =
  /\b(?:D\. ?([CS])(?![a-z])|D([CS])(?= al|$)|d\.([cs])\.|[Dd][Aa] ?([Cc])(?:apo|APO)|[Dd](?:al|AL) ?([Ss])(?:egno|EGNO))/;
const TIMES = /^\(?(?:(?:play|sing|repeat) )?(?:(\d{1,2}) ?(?:[x×]|times)|[x×] ?(\d{1,2}))\)?$/i;

/** The signs are those of Unicode and of music fonts. */
const PLAIN_SIGNS = [
  [/^(𝄋|\ue047|segno)$/iu, "segno"],
  [/^(𝄌|\ue048|⊕)$/u, "coda sign"],
  [/^\(?(to|al|da) ?(coda|𝄌|\ue048|⊕)(?!\p{L})/iu, "toCoda"],
  [/^(𝄌|\ue048|⊕)? ?coda[:.]?$/iu, "coda"],
  [/^\(?(\d ?x )?fine?\.?\)?$/i, "fine"],
] as const;

/** The sign that some words on a staff stand for, such as "D.S. al Coda", "Chorus" or "3x". */
export function signIn(words: string): Sign | undefined {
  const text = words.trim();
  if (text.length > LONGEST_DIRECTION) return undefined;
  const letter = JUMP.exec(text)?.slice(1).find(Boolean);
  if (letter) return { kind: "jump", jump: /c/i.test(letter) ? "D.C." : "D.S.", alCoda: /coda/i.test(text) };
  const kind = PLAIN_SIGNS.find(([pattern]) => pattern.test(text))?.[1];
  const times = TIMES.exec(text)?.slice(1).find(Boolean);
  const name = sectionIn(text);
  return kind
    ? { kind }
    : times
      ? { kind: "times", times: Number(times) }
      : name
        ? { kind: "section", name }
        : undefined;
}
