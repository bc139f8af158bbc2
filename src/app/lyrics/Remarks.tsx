import type { ReactElement } from "react";
import { wordsVoice } from "../../score/lyrics.ts";
import { writeVerse } from "../../score/verse-text.ts";
import { quote } from "../../theory/input-error.ts";
import { counted } from "../../theory/prose.ts";
import type { Fit, LineFit } from "../../words/fit.ts";
import { select } from "../state/entry.ts";
import { usePiece } from "../state/piece.ts";

function have(number: number, what: string): string {
  return `${counted(number, what)} ${number === 1 ? "has" : "have"}`;
}

function misfits({ crowded, wordless }: LineFit): boolean {
  return crowded + wordless > 0;
}

function listed(texts: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(texts.map((text) => quote(text)));
}

/** What is amiss with a line, or what was done to make it fit. */
function remarkOn(fit: LineFit): string {
  const { syllables, notes, held, slurred } = fit;
  const has = `has ${counted(syllables, "syllable")} for ${counted(notes, "note")}`;
  if (misfits(fit)) return `does not fit: it ${has}`;
  const liberties = [
    held.length > 0 && `${has}, so it holds ${listed(held)}`,
    slurred.length > 0 && `breaks a slur for ${listed(slurred)}`,
  ];
  return liberties.filter(Boolean).join(", and ");
}

function LineRemark({ fit }: { readonly fit: LineFit }): ReactElement {
  const { line, start } = fit;
  return (
    <span className={misfits(fit) ? "over" : undefined}>
      <button
        type="button"
        className="link"
        title="Go to its first note"
        onClick={() => select({ voice: wordsVoice(usePiece.getState().score), start })}
      >
        Line {line}
      </button>
      {` ${remarkOn(fit)}. `}
    </span>
  );
}

/** How a verse fits the tune: the lines that do not, the melismas that Partsong chose, and what is left over. */
export function Remarks({ fit: { lines, spare, wordless } }: { readonly fit: Fit }): ReactElement {
  const waiting = spare.flat();
  const over = waiting.filter(Boolean).length;
  const amiss = lines.filter(misfits);
  return (
    <>
      {over + wordless + amiss.length === 0 && "The words fit the notes. "}
      {[...amiss, ...lines.filter((line) => !misfits(line) && remarkOn(line))].map((line) => (
        <LineRemark key={line.line} fit={line} />
      ))}
      {over > 0 && (
        <span className={lines.length > 0 ? "over" : undefined}>
          {have(over, "syllable")} no note yet: {quote(writeVerse(waiting))}
        </span>
      )}
      {wordless > 0 && `${have(wordless, "note")} no words yet.`}
    </>
  );
}
