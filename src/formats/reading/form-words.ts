import { MAX_SECTION_NAME } from "../../score/limits.ts";

// The words with which songs mark their form.

const SECTION =
  /^[([]?((?:\d(?:st|nd|rd|th|\.) )?(?:intro(?:duction)?|verses?|(?:pre-? ?)?chorus|refrain|refr[aã]o|ritornello|bridge|interlude|instrumental|outro|ending|tag|solo|trio|strophe|couplet|estribillo|coro|kehrvers|(?:part|section) [A-Z\d])(?: ?[\dA-D]{1,2})?)[)\]]?[:.]?$/i;

/** The name of a section, if a text is one, as "Chorus" and "Verse 2:" are. */
export function sectionIn(text: string): string | undefined {
  return SECTION.exec(text.trim())?.[1].slice(0, MAX_SECTION_NAME);
}
