import { Play } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import type { ChordOption } from "../../advice/chord-options.ts";
import { choirOf } from "../../score/choir.ts";
import { withDescant } from "../../score/choirs.ts";
import { usualSymbols } from "../../score/chord-lane.ts";
import { barsFor, emptyScore } from "../../score/create.ts";
import { localKeyAt } from "../../score/local-key.ts";
import { COMMON_TIME } from "../../score/meter.ts";
import { mapVoices, QUARTER, type Score } from "../../score/score.ts";
import { withoutBass } from "../../score/symbol-row.ts";
import { numeralsIn } from "../../styles/course.ts";
import { STYLES } from "../../styles/styles.ts";
import { symbolOf } from "../../theory/chord-symbol.ts";
import { messageOf } from "../../theory/input-error.ts";
import { C_MAJOR, type Key } from "../../theory/key.ts";
import { parseNumeral } from "../../theory/numeral.ts";
import { plainAccidentals, type Pitch } from "../../theory/pitch.ts";
import { symbolLabel } from "../../theory/symbol.ts";
import { NumeralText } from "../controls/NumeralText.tsx";
import { askAdvice } from "../services/solver/client.ts";
import { audition } from "../state/playback.ts";
import { useStyleId } from "../state/settings.ts";

interface Props {
  readonly score: Score;
  readonly time: number;
  readonly current: string;
  /** The chords are named, and pinned, as symbols. */
  readonly symbols: boolean;
  readonly pin: (chord: string) => void;
}

const A_ROW = 7;

/** The chords on each degree, and then the commonest applied chords. */
function rowsOf(numerals: readonly string[], all: boolean): string[][] {
  const rowOf = (text: string): number => (parseNumeral(text).of ? 8 : parseNumeral(text).degree);
  const rows = [1, 2, 3, 4, 5, 6, 7, 8].map((row) => numerals.filter((text) => rowOf(text) === row));
  const applied = rows[7].filter((text) => /^V(7|65)\//.test(text));
  return (all ? rows : [...rows.slice(0, 7).map((row) => row.slice(0, A_ROW)), applied]).filter(
    (row) => row.length > 0,
  );
}

function hear(score: Score, sung: readonly (readonly (Pitch | null)[])[]): void {
  const length = sung.length * QUARTER;
  const choir = withDescant(choirOf(score), false);
  const voices = mapVoices({ choir }, (_, voice) =>
    sung.map((chord, i) => ({ start: i * QUARTER, length: QUARTER, pitch: chord[voice], pinned: false })),
  );
  void audition({ ...emptyScore(barsFor(length, COMMON_TIME, C_MAJOR), choir), voices }, { start: 0, length });
}

/** None is greyed, since a symbol is taken at its word. */
function SymbolTable({ inKey, current, pin }: Pick<Props, "current" | "pin"> & { readonly inKey: Key }): ReactElement {
  return (
    <>
      {usualSymbols(inKey).map((row) => (
        <div key={row[0]} className="numerals symbols">
          {row.map((text) => (
            <button key={text} type="button" className="tool" aria-pressed={text === current} onClick={() => pin(text)}>
              {symbolLabel(text)}
            </button>
          ))}
        </div>
      ))}
    </>
  );
}

/** The chords that can go at a beat, best first, and then all of them by degree, with those that cannot greyed. */
export function ChordChoices({ score, time, current, symbols, pin }: Props): ReactElement {
  const [answer, setAnswer] = useState<{ score: Score; options: readonly ChordOption[]; failure?: string } | null>(
    null,
  );
  const [pointedAt, pointAt] = useState("");
  const key = localKeyAt(score, time);
  const { chords } = score.settings ?? {};
  const style = useStyleId();
  const numerals = (chords ? numeralsIn(chords, key) : STYLES[style].numerals(key)).join(" ");

  useEffect(() => {
    askAdvice("chords", { score, time, numerals: numerals.split(" ") }).then(
      (options) => options && setAnswer({ score, options }),
      (error: unknown) => setAnswer({ score, options: [], failure: messageOf(error) }),
    );
  }, [score, time, numerals]);

  const options = answer?.score === score ? answer.options : null;
  // A bare symbol may be sung over any of its notes.
  const nameOf = (numeral: string): string => (symbols ? withoutBass(symbolOf(numeral, key)) : numeral);
  const fitting = (options ?? [])
    .flatMap((option) => (option.verdict === "fits" ? { ...option, name: nameOf(option.numeral) } : []))
    .filter(({ name }, i, all) => all.findIndex((other) => other.name === name) === i);
  const reasonFor = (numeral: string): string | undefined =>
    options?.flatMap((option) => (option.numeral === numeral && option.verdict === "fails" ? option.reason : []))[0];
  return (
    <>
      <ol className="ranked" aria-label="Chords that work here, best first" aria-busy={!options}>
        {fitting.map(({ numeral, name, sung }) => (
          <li key={numeral}>
            <button
              type="button"
              className="tool"
              aria-label={`Pin ${name}`}
              aria-pressed={plainAccidentals(name) === current}
              onClick={() => pin(name)}
            >
              {symbols ? <span className="numeral">{name}</span> : <NumeralText numeral={numeral} />}
              {!symbols && <small>{symbolOf(numeral, key)}</small>}
            </button>
            <button
              type="button"
              className="tool hear"
              aria-label={`Hear ${name}`}
              title="Hear it between its neighbours"
              onClick={() => hear(score, sung)}
            >
              <Play />
            </button>
          </li>
        ))}
        {fitting.length === 0 && (
          <li className="waiting">
            <small>
              {!options ? "Trying each chord…" : (answer?.failure ?? "No chord here leads to a complete setting.")}
            </small>
          </li>
        )}
      </ol>
      {symbols && <SymbolTable inKey={key} current={current} pin={pin} />}
      {!symbols &&
        rowsOf(numerals.split(" "), !!chords).map((row) => (
          <div key={row[0]} className="numerals">
            {row.map((numeral) => (
              <button
                key={numeral}
                type="button"
                className={reasonFor(numeral) ? "tool barred" : "tool"}
                aria-label={numeral}
                aria-description={reasonFor(numeral)}
                aria-pressed={numeral === current}
                onPointerEnter={({ pointerType }) => pointerType === "mouse" && pointAt(numeral)}
                onKeyUp={() => pointAt(numeral)}
                // A first tap on a greyed chord gives the reason, as pointing at it would. A second pins it all the same.
                onClick={() => (reasonFor(numeral) && pointedAt !== numeral ? pointAt(numeral) : pin(numeral))}
              >
                <NumeralText numeral={numeral} />
              </button>
            ))}
          </div>
        ))}
      <small className="why" aria-live="polite" hidden={symbols}>
        {reasonFor(pointedAt) ??
          (options?.some(({ verdict }) => verdict === "fails") &&
            "Grey chords lead to no complete setting. Point at one to see why.")}
      </small>
    </>
  );
}
