import { Fragment, type ReactElement } from "react";
import { namedRangeOf, voiceLabel } from "../../score/choir.ts";
import type { Voice } from "../../score/voice.ts";
import { TextField } from "../controls/Field.tsx";
import { Tool } from "../controls/Tool.tsx";
import { useChoir } from "../state/piece.ts";
import { changeSettings, useSettings } from "../state/settings.ts";

const LEAPS = [
  [2, "2nd"],
  [4, "3rd"],
  [5, "4th"],
  [7, "5th"],
  [9, "6th"],
  [12, "8ve"],
] as const;

/** Each voice's range and largest leap in this piece. */
export function RangeSettings(): ReactElement {
  const settings = useSettings();
  const choir = useChoir();
  const { ranges = {}, leaps = {} } = settings;
  const own = Object.keys({ ...ranges, ...leaps }).length > 0;

  function setLeap(voice: Voice, text: string): void {
    const others = Object.entries(leaps).filter(([other]) => other !== voice);
    changeSettings({ leaps: Object.fromEntries(text ? [...others, [voice, Number(text)]] : others) });
  }

  return (
    <details>
      <summary>Ranges and leaps{own && <small> · set</small>}</summary>
      <div className="ranges typing">
        <span />
        <small>Lowest</small>
        <small>Highest</small>
        <small>Leap</small>
        {choir.parts.map(({ voice, name }) => {
          const [low, high] = namedRangeOf({ choir, settings }, voice);
          const label = voiceLabel(choir, voice);
          const setRange = (range: readonly [string, string]): void =>
            changeSettings({ ranges: { ...ranges, [voice]: range } });
          const leap = leaps[voice];
          return (
            <Fragment key={voice}>
              <span className="part-name">{name}</span>
              <TextField
                aria-label={`Lowest ${label} note`}
                value={low}
                commit={(text) => setRange([text.trim(), high])}
              />
              <TextField
                aria-label={`Highest ${label} note`}
                value={high}
                commit={(text) => setRange([low, text.trim()])}
              />
              <select
                aria-label={`Largest ${label} leap`}
                value={leap ?? ""}
                onChange={({ target }) => setLeap(voice, target.value)}
              >
                <option value="">usual</option>
                {leap !== undefined && !LEAPS.some(([semitones]) => semitones === leap) && (
                  <option value={leap}>{leap} semitones</option>
                )}
                {LEAPS.map(([semitones, interval]) => (
                  <option key={semitones} value={semitones}>
                    {interval}
                  </option>
                ))}
              </select>
            </Fragment>
          );
        })}
      </div>
      <small>Middle C is C4.</small>
      {own && (
        <Tool
          label="Use the usual ranges"
          className="labelled outlined"
          onClick={() => changeSettings({ ranges: undefined, leaps: undefined })}
        >
          Use the usual ranges
        </Tool>
      )}
    </details>
  );
}
