import { Plus, X } from "lucide-react";
import { useState, type FormEvent, type ReactElement } from "react";
import { wishOf } from "../../solver/demands/counts.ts";
import { numeralNamed } from "../../theory/chord-symbol.ts";
import { capital } from "../../theory/prose.ts";
import { SelectField } from "../controls/Field.tsx";
import { Tool } from "../controls/Tool.tsx";
import { sayError } from "../state/message.ts";
import { usePiece } from "../state/piece.ts";
import { changeSettings, useSettings } from "../state/settings.ts";

/** What is asked of the piece as a whole. */
export function DemandSettings(): ReactElement {
  const { repeatedPhrases, counts = [] } = useSettings();
  const [draft, setDraft] = useState({ chord: "", side: "atLeast", times: "1" });
  const demands = counts.length + (repeatedPhrases ? 1 : 0);

  function add(event: FormEvent): void {
    event.preventDefault();
    try {
      const chord = numeralNamed(draft.chord, usePiece.getState().score.bars[0].key);
      const old = counts.find((count) => count.chord === chord);
      changeSettings({
        counts: [...counts.filter((count) => count !== old), { ...old, chord, [draft.side]: Number(draft.times) }],
      });
      setDraft({ ...draft, chord: "" });
    } catch (error) {
      sayError(error);
    }
  }

  return (
    <details>
      <summary>Demands{demands > 0 && <small> · {demands}</small>}</summary>
      <div className="choices">
        <SelectField
          label="A phrase that comes again gets"
          value={repeatedPhrases ?? ""}
          options={[
            ["", "whatever suits it"],
            ["same", "the same harmony"],
            ["different", "a different harmony"],
          ]}
          commit={(value) =>
            changeSettings({ repeatedPhrases: value === "same" || value === "different" ? value : undefined })
          }
        />
        {counts.map((count, i) => (
          <div key={i} className="demand">
            {capital(wishOf(count))}
            <Tool
              label={`Drop the demand on ${count.chord}`}
              onClick={() => changeSettings({ counts: counts.toSpliced(i, 1) })}
            >
              <X />
            </Tool>
          </div>
        ))}
        <form className="count typing" onSubmit={add}>
          <small>Use a chord so many times</small>
          <input
            aria-label="Chord to count"
            placeholder="vi"
            required
            autoCapitalize="off"
            spellCheck={false}
            value={draft.chord}
            onChange={({ target }) => setDraft({ ...draft, chord: target.value })}
          />
          <select
            aria-label="At least or at most"
            value={draft.side}
            onChange={({ target }) => setDraft({ ...draft, side: target.value })}
          >
            <option value="atLeast">at least</option>
            <option value="atMost">at most</option>
          </select>
          <input
            aria-label="Times"
            inputMode="numeric"
            pattern="\d{1,4}"
            required
            value={draft.times}
            onChange={({ target }) => setDraft({ ...draft, times: target.value })}
          />
          <button type="submit" className="tool outlined" aria-label="Add the demand" title="Add the demand">
            <Plus />
          </button>
        </form>
      </div>
    </details>
  );
}
