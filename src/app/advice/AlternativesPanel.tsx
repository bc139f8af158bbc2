import { LoaderCircle, Play, Shuffle, Square } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { Harmonized } from "../../harmonize/harmonize.ts";
import { overlaps, type Score, type Span } from "../../score/score.ts";
import { symbolRow } from "../../score/symbol-row.ts";
import { positionAt, scoreLength } from "../../score/timeline.ts";
import { NumeralText } from "../controls/NumeralText.tsx";
import { Tool } from "../controls/Tool.tsx";
import { useEntry } from "../state/entry.ts";
import { usePiece } from "../state/piece.ts";
import { audition, stop, usePlayback } from "../state/playback.ts";
import { adopt } from "../state/solving.ts";
import { speaksSymbols } from "../state/symbols.ts";
import { findAlternatives, stopLooking, useAlternatives } from "./alternatives.ts";

const AT_A_TIME = 3;
const MOST = 9;
const NUMERALS_SHOWN = 12;

function sameMusic(a: Score, b: Score): boolean {
  return a.voices === b.voices || JSON.stringify(a.voices) === JSON.stringify(b.voices);
}

/** Its chords from the first place where it parts from another setting. */
function glimpse(score: Score, other: Score | undefined, span: Span): ReactElement[] {
  const symbols = speaksSymbols(score) && new Map(symbolRow(score).map(({ start, text }) => [start, text]));
  const own = score.chords.filter((chord) => overlaps(chord, span) && (!symbols || symbols.has(chord.start)));
  const agrees = ({ start, numeral }: (typeof own)[number]): boolean =>
    !!other?.chords.some((chord) => chord.start === start && chord.numeral === numeral);
  const first = own.length > NUMERALS_SHOWN ? Math.max(own.findIndex((chord) => !agrees(chord)) - 1, 0) : 0;
  return own.slice(first, first + NUMERALS_SHOWN).map(({ start, numeral }) =>
    symbols ? (
      <span key={start} className="numeral">
        {symbols.get(start)}
      </span>
    ) : (
      <NumeralText key={start} numeral={numeral} />
    ),
  );
}

interface RowProps {
  readonly name: string;
  readonly score: Score;
  readonly span: Span;
  readonly beside?: Score;
  readonly choose: () => void;
}

function Row({ name, score, span, beside, choose }: RowProps): ReactElement {
  const shown = usePiece((piece) => piece.score.voices);
  const [heard, setHeard] = useState<unknown>(null);
  const playing = usePlayback((playback) => playback.playing !== null && playback.playing === heard);
  function hear(): void {
    void audition(score, span);
    setHeard(usePlayback.getState().playing);
  }
  return (
    <div className="alternative">
      <label className="choice">
        <input
          type="radio"
          name="alternative"
          aria-label={name}
          checked={sameMusic({ ...score, voices: shown }, score)}
          onChange={choose}
        />
        <span>
          {name}
          <span className="glimpse" aria-hidden>
            {glimpse(score, beside, span)}
          </span>
        </span>
      </label>
      <Tool label={playing ? `Stop ${name}` : `Hear ${name}`} onClick={playing ? stop : hear}>
        {playing ? <Square /> : <Play />}
      </Tool>
    </div>
  );
}

function nameOf({ status }: Harmonized, i: number): string {
  return `Setting ${i + 1}${status === "relaxed" ? ", with faults" : ""}`;
}

/** Other settings of the piece, or of the selected passage, to hear and switch between. */
export function AlternativesPanel(): ReactElement {
  const { running, of, passage, found, wanted } = useAlternatives();
  const range = useEntry((entry) => entry.range);
  const span = of && (passage ?? { start: 0, length: scoreLength(of) });
  const restore = ({ voices, chords }: Score): void =>
    usePiece.setState(({ score }) => ({ score: { ...score, voices, chords }, solved: null, outdated: false }));
  return (
    <section aria-label="Alternatives" className="alternatives">
      <h2>Alternatives</h2>
      {of && passage && <small>From bar {positionAt(of, passage.start).bar}, with the rest as it is.</small>}
      {of && passage && <Row name="As it was" score={of} span={passage} choose={() => restore(of)} />}
      {span &&
        found.map((result, i) => (
          <Row
            key={i}
            name={nameOf(result, i)}
            score={result.score}
            span={span}
            beside={i > 0 ? found[0].score : undefined}
            choose={() => adopt(result)}
          />
        ))}
      {of && !running && found.length < wanted && (
        <small>No {found.length > 0 ? "further " : ""}clearly different setting was found.</small>
      )}
      <div className="buttons">
        {running ? (
          <Tool label="Stop looking" className="labelled outlined" onClick={stopLooking}>
            <LoaderCircle className="spin" />
            Stop looking
          </Tool>
        ) : (
          <>
            {of && found.length === wanted && wanted < MOST && (
              <Tool
                label="More settings"
                className="labelled outlined"
                onClick={() => findAlternatives(passage, wanted + AT_A_TIME, of)}
              >
                More settings
              </Tool>
            )}
            {(!of || passage) && !range && (
              <Tool
                label="Find alternatives"
                className="labelled outlined"
                onClick={() => findAlternatives(null, AT_A_TIME)}
              >
                <Shuffle />
                Find alternatives
              </Tool>
            )}
            {range && (
              <Tool
                label="Reharmonize selection"
                className="labelled outlined"
                onClick={() => findAlternatives({ start: range.start, length: range.length }, AT_A_TIME)}
              >
                <Shuffle />
                Reharmonize selection
              </Tool>
            )}
          </>
        )}
      </div>
      {!of && !range && <small>Or select a passage, to set only that anew.</small>}
    </section>
  );
}
