import { Fragment, type ReactElement } from "react";
import { VOICES, type Voice } from "../../score/voice.ts";
import { DEFAULT_STYLE, STYLES } from "../../styles/styles.ts";
import { pitchName, spellInSignature } from "../../theory/pitch.ts";
import { TextField } from "../controls/Field.tsx";
import { Tool } from "../controls/Tool.tsx";
import { changeSettings, useSettings } from "../state/settings.ts";
import { VOICE_NAMES } from "../voice-names.ts";

const LEAPS = [
  [2, "2nd"],
  [4, "3rd"],
  [5, "4th"],
  [7, "5th"],
  [9, "6th"],
  [12, "8ve"],
] as const;

/** Each voice's range and largest leap. */
export function ChoirSettings(): ReactElement {
  const { ranges = {}, leaps = {}, style = DEFAULT_STYLE } = useSettings();
  const own = Object.keys({ ...ranges, ...leaps }).length > 0;

  function rangeOf(voice: Voice): readonly [string, string] {
    const [low, high] = STYLES[style].limits.ranges[VOICES.indexOf(voice)].map((midi) =>
      pitchName(spellInSignature(midi, 0, true)),
    );
    return ranges[voice] ?? [low, high];
  }

  function setLeap(voice: Voice, text: string): void {
    const others = Object.entries(leaps).filter(([other]) => other !== voice);
    changeSettings({ leaps: Object.fromEntries(text ? [...others, [voice, Number(text)]] : others) });
  }

  return (
    <details>
      <summary>My choir{own && <small> · set</small>}</summary>
      <div className="choir typing">
        <span />
        <small>Lowest</small>
        <small>Highest</small>
        <small>Leap</small>
        {VOICES.map((voice) => {
          const [low, high] = rangeOf(voice);
          const setRange = (range: readonly [string, string]): void =>
            changeSettings({ ranges: { ...ranges, [voice]: range } });
          const leap = leaps[voice];
          return (
            <Fragment key={voice}>
              {VOICE_NAMES[voice]}
              <TextField
                aria-label={`Lowest ${voice} note`}
                value={low}
                commit={(text) => setRange([text.trim(), high])}
              />
              <TextField
                aria-label={`Highest ${voice} note`}
                value={high}
                commit={(text) => setRange([low, text.trim()])}
              />
              <select
                aria-label={`Largest ${voice} leap`}
                value={leap ?? ""}
                onChange={({ target }) => setLeap(voice, target.value)}
              >
                <option value="">usual</option>
                {leap !== undefined && !LEAPS.some(([semitones]) => semitones === leap) && (
                  <option value={leap}>{leap} semitones</option>
                )}
                {LEAPS.map(([semitones, name]) => (
                  <option key={semitones} value={semitones}>
                    {name}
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
