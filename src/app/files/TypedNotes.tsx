import { useLayoutEffect, useRef, type ReactElement } from "react";
import { drawSystem } from "../../engraving/draw-system.ts";
import { textWidth } from "../../engraving/fonts.ts";
import { layOut } from "../../engraving/layout.ts";
import { elementOf } from "../../engraving/shape.ts";
import { melodyOf, voicesOf } from "../../score/choir.ts";
import { CHOIRS } from "../../score/choirs.ts";
import { soundingNotes } from "../../score/notes.ts";
import { withChoir, type Score } from "../../score/score.ts";
import { pitchLabel } from "../../theory/pitch.ts";

/** Units of engraving to a pixel. It draws the notes a little smaller than the score's. */
const SCALE = 1.3;
const MOST_SPOKEN = 32;

/** A tune alone needs one staff. */
function withoutEmptyStaves(score: Score): Score {
  const alone =
    !score.choir && voicesOf(score).every((voice) => voice === "soprano" || score.voices[voice].length === 0);
  return alone ? withChoir(score, CHOIRS.unison) : score;
}

function spoken(score: Score): string {
  const notes = soundingNotes(score.voices[melodyOf(score)]).map(({ pitch }) => (pitch ? pitchLabel(pitch) : "rest"));
  const chords = score.chords.map(({ symbol, numeral }) => symbol ?? numeral);
  const lists = Object.entries({ Notes: notes, Chords: chords }).filter(([, items]) => items.length > 0);
  return (
    lists.map(([name, items]) => `${name}: ${items.slice(0, MOST_SPOKEN).join(" ")}`).join(". ") || "The notes as read"
  );
}

/** The music of a typed text, engraved. It is `faded` while the text has moved on to something that cannot be read. */
export function TypedNotes({ score, faded }: { readonly score: Score; readonly faded: boolean }): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const numerals = score.chords.some(({ symbol }) => !symbol);
    const width = SCALE * (host.current?.clientWidth ?? 0);
    try {
      const systems = layOut(withoutEmptyStaves(score), width, textWidth, { numerals });
      host.current?.replaceChildren(...systems.map((system) => elementOf(drawSystem(system).shape)));
    } catch {
      host.current?.replaceChildren("These notes cannot be drawn here.");
    }
  }, [score]);
  return (
    <div ref={host} className={faded ? "typed-notes faded" : "typed-notes"} role="img" aria-label={spoken(score)} />
  );
}
