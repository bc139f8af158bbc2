import type { Syllable } from "../../score/score.ts";
import { checkVerse } from "../limits.ts";
import type { Notice } from "../reading/notices.ts";
import type { Element } from "./elements.ts";
import { ESCAPE, fromAbcText } from "./text.ts";
import type { AbcVoice } from "./voice-text.ts";

/** A syllable, a note that has none, or a jump to the next bar. */
type Step = Omit<Syllable, "verse"> | "skip" | "bar";

const TOKEN = new RegExp(`((?:${ESCAPE.source}|[^\\s\\-_*|])+)(-?)|[-_*|]`, "g");

function stepsOf(line: string): Step[] {
  const steps: Step[] = [];
  let last: { text: string; hyphen: boolean } | undefined;
  for (const [token, word, hyphen] of line.matchAll(TOKEN)) {
    if (word) steps.push((last = { text: fromAbcText(word.replace(/(?<!\\)~/g, " ")), hyphen: hyphen !== "" }));
    else steps.push(token === "|" ? "bar" : "skip");
    if (token === "-" && last) last.hyphen = true;
  }
  return steps;
}

function isSung(element: Element): boolean {
  return element.el_type === "note" && !!element.pitches;
}

/** Leaves out the notes from each "&" to the end of its bar. */
function withoutOverlays({ fields }: AbcVoice, elements: readonly Element[]): Element[] {
  const overlays = fields.filter(({ name }) => name === "&");
  let [next, overlaid] = [0, false];
  return elements.filter((element) => {
    for (; overlays[next]?.at < element.endChar; next++) overlaid = true;
    overlaid &&= element.el_type !== "bar";
    return !overlaid;
  });
}

/** The syllables under each note. Rests and overlays take none, and each of two tied notes takes one. */
export function readWords(voice: AbcVoice, all: readonly Element[], notice: Notice): Map<Element, Syllable[]> {
  const elements = withoutOverlays(voice, all);
  const lyrics = new Map<Element, Syllable[]>();
  let next = 0;
  for (const { from, to, verses } of voice.words) {
    checkVerse(verses.length);
    const first = next;
    while (next < elements.length && elements[next].endChar <= to) next++;
    const unworded = elements.slice(first, next);
    const lastLine = unworded.filter(({ endChar }) => endChar > from);
    const lines = verses.map(stepsOf);
    const needed = Math.max(...lines.map((steps) => steps.filter((step) => step !== "bar").length));
    // Words stand under their own line of music, or, since ABC 2.1, after several.
    const [inLast, inAll] = [lastLine, unworded].map((some) => some.filter(isSung).length);
    const music = needed - inLast > inAll - needed ? unworded : lastLine;
    lines.forEach((steps, i) => {
      let at = 0;
      for (const step of steps) {
        const wanted = (element: Element): boolean => (step === "bar" ? element.el_type === "bar" : isSung(element));
        while (at < music.length && !wanted(music[at])) at++;
        const note: Element | undefined = music[at++];
        if (typeof step === "string" || step.text === "") continue;
        if (note) lyrics.set(note, [...(lyrics.get(note) ?? []), { verse: i + 1, ...step }]);
        else notice(`Syllables beyond the last note of their line were left out of verse ${i + 1}`);
      }
    });
  }
  return lyrics;
}
