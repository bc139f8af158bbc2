import { Music2 } from "lucide-react";
import { Fragment, useState, type ReactElement } from "react";
import { RULE_EXAMPLES } from "../../advice/rule-examples.ts";
import type { Ruling } from "../../rules/ruling.ts";
import { STRICTNESS, type Strictness } from "../../score/settings.ts";
import { STYLES } from "../../styles/styles.ts";
import { strictnessOf, switchable } from "../../styles/tailor.ts";
import { capital } from "../../theory/prose.ts";
import { Tool } from "../controls/Tool.tsx";
import { changeSettings, useSettings, useStyleId } from "../state/settings.ts";
import { RuleExample } from "./RuleExample.tsx";

/** Each rule of the style: forbidden, discouraged or allowed. For `marking`, they are Textbook's, as it checks them. */
export function RuleSettings({ marking }: { readonly marking?: boolean }): ReactElement {
  const { rules = {} } = useSettings();
  const own = useStyleId();
  const style = marking ? "textbook" : own;
  const usual = (ruling: Ruling): Strictness =>
    STYLES[style].standard?.insistsOn?.includes(ruling.rule) ? "forbidden" : strictnessOf(ruling);
  const rulings = switchable(STYLES[style]).toSorted((a, b) => a.rule.name.localeCompare(b.rule.name));
  const [shown, setShown] = useState<string | null>(null);
  const changed = rulings.filter(({ rule }) => rules[rule.id]).length;

  function set(ruling: Ruling, strictness: Strictness): void {
    const others = Object.entries(rules).filter(([id]) => id !== ruling.rule.id);
    changeSettings({
      rules: Object.fromEntries(strictness === usual(ruling) ? others : [...others, [ruling.rule.id, strictness]]),
    });
  }

  return (
    <details>
      <summary>Rules{changed > 0 && <small> · {changed} changed</small>}</summary>
      {rulings.map((ruling) => {
        const { id, name, explanation } = ruling.rule;
        return (
          <Fragment key={id}>
            <div className="rule typing" title={explanation}>
              <span>{capital(name)}</span>
              {RULE_EXAMPLES[id] && (
                <Tool
                  label={`Example of ${name}`}
                  pressed={shown === id}
                  onClick={() => setShown(shown === id ? null : id)}
                >
                  <Music2 />
                </Tool>
              )}
              <select
                aria-label={capital(name)}
                aria-description={explanation}
                value={rules[id] ?? usual(ruling)}
                onChange={({ target }) => set(ruling, target.value as Strictness)}
              >
                {STRICTNESS.map((strictness) => (
                  <option key={strictness}>{strictness}</option>
                ))}
              </select>
            </div>
            {shown === id && <small>{explanation}</small>}
            {shown === id && <RuleExample rule={id} />}
          </Fragment>
        );
      })}
      {changed > 0 && (
        <Tool
          label="Use the usual rules"
          className="labelled outlined"
          onClick={() => changeSettings({ rules: undefined })}
        >
          Use the usual rules
        </Tool>
      )}
    </details>
  );
}
