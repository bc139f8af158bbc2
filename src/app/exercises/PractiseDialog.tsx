import { useState, type FormEvent, type ReactElement } from "react";
import * as v from "valibot";
import { KIND_NAMES, LEVEL_NAMES } from "../../exercises/drawing/names.ts";
import { HELP, KINDS, LEVELS, type Kind } from "../../score/exercise.ts";
import { keyLabel, keyName, keyWithSignature, SIGNATURES } from "../../theory/key.ts";
import { TickBox } from "../controls/Choices.tsx";
import { Dialog } from "../controls/Dialog.tsx";
import { SelectField } from "../controls/Field.tsx";
import { remembered } from "../state/remembered.ts";
import { showDialog } from "../state/view.ts";
import { drawNew } from "./working.ts";

const usePractice = remembered(
  "practice",
  v.object({ kind: v.picklist(KINDS), level: v.number(), asksNumerals: v.boolean(), answer: v.boolean() }),
  { kind: "numerals" as Kind, level: 1, asksNumerals: false, answer: true },
);

const KEYS = (["major", "minor"] as const)
  .flatMap((mode) => SIGNATURES.map((signature) => keyWithSignature(signature, mode)))
  .map((key) => [keyName(key), keyLabel(key)] as const);

export function PractiseDialog(): ReactElement {
  const { kind, level, asksNumerals, answer } = usePractice();
  const [key, setKey] = useState("");
  const [seed, setSeed] = useState("");
  const unnamed = kind === "figured-bass" || kind === "melody";

  function start(event: FormEvent): void {
    event.preventDefault();
    showDialog(null);
    void drawNew({
      kind,
      level,
      key: key || undefined,
      seed: seed ? Number(seed) : undefined,
      asksNumerals: unnamed && asksNumerals,
      help: HELP.filter((help) => answer || help !== "answer"),
    });
  }

  return (
    <Dialog title="Practise">
      <form onSubmit={start}>
        <div className="body">
          <SelectField
            label="Kind"
            value={kind}
            options={KINDS.map((own) => [own, KIND_NAMES[own]])}
            commit={(own) => usePractice.setState({ kind: own as Kind })}
          />
          <SelectField
            label="Level"
            value={level}
            options={LEVELS.map((own) => [own, `${own}. ${LEVEL_NAMES[own]}`])}
            commit={(own) => usePractice.setState({ level: Number(own) })}
          />
          <div className="pair">
            <SelectField label="In the key of" value={key} options={[["", "Any"], ...KEYS]} commit={setKey} />
            <label className="field">
              Number
              <input
                inputMode="numeric"
                placeholder="Any"
                maxLength={9}
                value={seed}
                onChange={({ target }) => setSeed(target.value.replace(/\D/g, ""))}
              />
            </label>
          </div>
          <section>
            {unnamed && (
              <TickBox
                label="Every chord must be named"
                checked={asksNumerals}
                commit={(on) => usePractice.setState({ asksNumerals: on })}
              />
            )}
            <TickBox
              label="An answer may be shown"
              checked={answer}
              commit={(on) => usePractice.setState({ answer: on })}
            />
          </section>
          <small>The same choices and number give the same exercise. Each is proved to have a faultless answer.</small>
        </div>
        <footer>
          <button type="submit" data-first className="tool labelled primary">
            Start
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
