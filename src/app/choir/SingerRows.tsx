import { Plus, Trash2 } from "lucide-react";
import { Fragment, type ReactElement } from "react";
import { MOST_VOICES } from "../../score/choirs.ts";
import { Tool } from "../controls/Tool.tsx";

/** A voice as it is being typed. */
export interface SingerDraft {
  readonly name: string;
  readonly low: string;
  readonly high: string;
}

interface Props {
  readonly singers: readonly SingerDraft[];
  readonly commit: (singers: readonly SingerDraft[]) => void;
}

export const FEWEST_VOICES = 2;
export const NO_SINGER: SingerDraft = { name: "", low: "", high: "" };

const COLUMNS = [
  ["name", "Name"],
  ["low", "Lowest note"],
  ["high", "Highest note"],
] as const;

export function SingerRows({ singers, commit }: Props): ReactElement {
  return (
    <section>
      <div className="singers field">
        <span>Voice</span>
        <span>Lowest</span>
        <span>Highest</span>
        <span />
        {singers.map((singer, i) => (
          <Fragment key={i}>
            {COLUMNS.map(([column, label]) => (
              <input
                key={column}
                aria-label={`${label} of voice ${i + 1}`}
                autoComplete="off"
                spellCheck={false}
                value={singer[column]}
                onChange={({ target }) => commit(singers.with(i, { ...singer, [column]: target.value }))}
              />
            ))}
            <Tool
              label={`Remove voice ${i + 1}`}
              disabled={singers.length <= FEWEST_VOICES}
              onClick={() => commit(singers.toSpliced(i, 1))}
            >
              <Trash2 />
            </Tool>
          </Fragment>
        ))}
      </div>
      <small>
        Two to four voices, in any order. Write notes as F#3 or Bb2, at the pitch that sounds. Middle C is C4.
      </small>
      {singers.length < MOST_VOICES && (
        <Tool label="Add a voice" className="labelled outlined" onClick={() => commit([...singers, NO_SINGER])}>
          <Plus />
          Add a voice
        </Tool>
      )}
    </section>
  );
}
