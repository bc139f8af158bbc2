import type { ReactElement, ReactNode } from "react";
import { versesOf } from "../../audio/verses.ts";
import { choirOf } from "../../score/choir.ts";
import { MAX_TEMPO, MIN_TEMPO } from "../../score/limits.ts";
import type { Score } from "../../score/score.ts";
import type { TrackOptions } from "../../tracks/plan.ts";
import { TickBox } from "../controls/Choices.tsx";
import { SelectField } from "../controls/Field.tsx";

interface TicksProps<T> {
  readonly label: string;
  readonly options: readonly (readonly [value: T, text: string])[];
  readonly chosen: readonly T[];
  readonly commit: (chosen: T[]) => void;
  readonly children?: ReactNode;
}

function Ticks<T>({ label, options, chosen, commit, children }: TicksProps<T>): ReactElement {
  const tick = (ticked: T, on: boolean): void =>
    commit(options.map(([value]) => value).filter((value) => (value === ticked ? on : chosen.includes(value))));
  return (
    <fieldset className="ticks">
      <legend>{label}</legend>
      {options.map(([value, text]) => (
        <TickBox key={`${value}`} label={text} checked={chosen.includes(value)} commit={(on) => tick(value, on)} />
      ))}
      {children}
    </fieldset>
  );
}

const KINDS = [
  ["loud", "Each part loud"],
  ["alone", "Each part alone"],
  ["without", "Each part left out"],
  ["ear", "Each part in one ear"],
  ["all", "All parts together"],
] as const;

const SOUNDS = [
  ["piano", "Piano"],
  ["choir", "Choir"],
  ["organ", "Organ"],
] as const;

interface Props {
  readonly score: Score;
  readonly options: Required<TrackOptions>;
  readonly change: (change: TrackOptions) => void;
}

export function TrackFields({ score, options, change }: Props): ReactElement {
  const parts = choirOf(score).parts.map(({ voice, name }) => [voice, name] as const);
  const verses = versesOf(score).map((verse) => [verse, `${verse}`] as const);
  const allVerses = options.verses.length === verses.length;
  return (
    <>
      <div className="kinds">
        <Ticks label="Tracks" options={KINDS} chosen={options.kinds} commit={(kinds) => change({ kinds })} />
      </div>
      {parts.length > 1 && (
        <Ticks label="Parts" options={parts} chosen={options.voices} commit={(voices) => change({ voices })} />
      )}
      {verses.length > 1 && (
        <Ticks label="Verses" options={verses} chosen={options.verses} commit={(verses) => change({ verses })}>
          <button type="button" className="link" onClick={() => change({ verses: allVerses ? [1] : versesOf(score) })}>
            {allVerses ? "Only the first" : "All"}
          </button>
        </Ticks>
      )}
      <div className="fields">
        <SelectField
          label="Sound"
          value={options.sound}
          options={SOUNDS}
          commit={(value) => change({ sound: SOUNDS.find(([name]) => name === value)?.[0] })}
        />
        <label className="field">
          Tempo (written: {Math.round(score.tempo)})
          <input
            type="number"
            min={Math.min(MIN_TEMPO, score.tempo)}
            max={Math.max(MAX_TEMPO, score.tempo)}
            step="any"
            defaultValue={options.tempo}
            onChange={({ target }) => change({ tempo: target.valueAsNumber })}
          />
        </label>
      </div>
    </>
  );
}
