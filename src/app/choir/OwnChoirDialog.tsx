import { useState, type ReactElement } from "react";
import { chordlessRanges } from "../../advice/choir-limits.ts";
import { choirOf, harmonyPartsOf, namedRangeOf, type Choir } from "../../score/choir.ts";
import { ownChoir, type Singer } from "../../score/choirs.ts";
import type { Score } from "../../score/score.ts";
import { InputError, messageOf } from "../../theory/input-error.ts";
import { Dialog } from "../controls/Dialog.tsx";
import { SelectField } from "../controls/Field.tsx";
import { Tool } from "../controls/Tool.tsx";
import { setSingers } from "../state/choir-change.ts";
import { say } from "../state/message.ts";
import { checkNameIsFree, forgetChoir, isChoir, isListed, keepChoir, useMyChoirs } from "../state/my-choirs.ts";
import { useChoir, usePiece } from "../state/piece.ts";
import { showDialog } from "../state/view.ts";
import { FEWEST_VOICES, NO_SINGER, SingerRows, type SingerDraft } from "./SingerRows.tsx";

interface Draft {
  /** The kept choir that is being edited. A new one has none. */
  readonly of?: Choir;
  readonly name: string;
  readonly singers: readonly SingerDraft[];
}

function singersIn(score: Pick<Score, "choir" | "settings">): SingerDraft[] {
  const singers = harmonyPartsOf(choirOf(score)).map(({ voice, name }) => {
    const [low, high] = namedRangeOf(score, voice);
    return { name, low, high };
  });
  return singers.length < FEWEST_VOICES ? [...singers, NO_SINGER] : singers;
}

/** A new choir starts from the piece's, and takes its name if no other has it. */
function draftOf(kept?: Choir): Draft {
  if (kept) return { of: kept, name: kept.name, singers: singersIn({ choir: kept }) };
  const { score } = usePiece.getState();
  const choir = choirOf(score);
  return { name: isListed(choir, useMyChoirs.getState().own) ? "" : choir.name, singers: singersIn(score) };
}

function choirFrom({ of, name, singers }: Draft): Choir {
  const typed = singers.map(({ name, low, high }): Singer => {
    const range = [low.trim(), high.trim()] as const;
    return { name: name.trim(), ...(range.every(Boolean) && { range }) };
  });
  const choir = ownChoir(name.trim(), typed);
  checkNameIsFree(choir.name, of);
  const chordless = chordlessRanges({ choir });
  if (chordless) throw new InputError(chordless);
  return choir;
}

/** Makes, edits and deletes the choirs that this browser keeps. */
export function OwnChoirDialog(): ReactElement {
  const own = useMyChoirs((choirs) => choirs.own);
  const current = useChoir();
  const [draft, setDraft] = useState(() => draftOf(own.find((choir) => isChoir(choir, current))));
  const [trouble, setTrouble] = useState("");
  const [stage, setStage] = useState<"editing" | "deleting" | "setting">("editing");
  const { of } = draft;

  function show(next: Draft): void {
    setDraft(next);
    setTrouble("");
    setStage("editing");
  }

  async function save(andUse: boolean): Promise<void> {
    try {
      const choir = choirFrom(draft);
      setStage("setting");
      if (andUse) await setSingers(choir);
      else say({ kind: "info", text: `${choir.name} is on your list of choirs.` });
      keepChoir(choir, of);
      showDialog(null);
    } catch (error) {
      setTrouble(messageOf(error));
      setStage("editing");
    }
  }

  function remove(choir: Choir): void {
    if (stage !== "deleting") return setStage("deleting");
    forgetChoir(choir);
    showDialog(null);
    say({
      kind: "info",
      text: `${choir.name} is off your list of choirs. The pieces that are set for it are unchanged.`,
    });
  }

  const deleting = stage === "deleting" ? "Delete for good?" : "Delete";
  return (
    <Dialog title="A choir of your own">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void save(true);
        }}
      >
        <div className="body">
          <small>It is kept in this browser for later pieces. A piece takes its choir along in links and files.</small>
          {own.length > 0 && (
            <SelectField
              label="Choir to edit"
              value={of?.name ?? ""}
              options={[["", "A new choir"], ...own.map(({ name }) => [name, name] as const)]}
              commit={(chosen) => show(draftOf(own.find(({ name }) => name === chosen)))}
            />
          )}
          <label className="field">
            Name of the choir
            <input
              data-first
              autoComplete="off"
              placeholder="St Anne’s"
              value={draft.name}
              onChange={({ target }) => show({ ...draft, name: target.value })}
            />
          </label>
          <SingerRows singers={draft.singers} commit={(singers) => show({ ...draft, singers })} />
          {trouble && <p role="alert">{trouble}</p>}
        </div>
        <footer>
          {of && (
            <Tool label={deleting} className="labelled danger apart" onClick={() => remove(of)}>
              {deleting}
            </Tool>
          )}
          <Tool label="Save" className="labelled outlined" disabled={stage === "setting"} onClick={() => save(false)}>
            Save
          </Tool>
          <button type="submit" className="tool labelled primary" disabled={stage === "setting"}>
            Save and use
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
