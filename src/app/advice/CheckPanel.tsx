import { CircleAlert, Info } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import type { Finding } from "../../advice/findings.ts";
import { harmonyVoicesOf, voiceLabel, type Choir } from "../../score/choir.ts";
import type { Voice } from "../../score/voice.ts";
import { capital } from "../../theory/prose.ts";
import { TickBox } from "../controls/Choices.tsx";
import { useChoir } from "../state/piece.ts";
import { RepairControls } from "./RepairControls.tsx";
import { RuleExample } from "./RuleExample.tsx";
import { Verdict } from "./Verdict.tsx";
import { keepChecking, useChecked, useShowsLabels, visit } from "./analysis.ts";
import { useRepairing } from "./repairing.ts";

const A_PAGE = 40;

function whose(choir: Choir, voices: readonly Voice[]): string {
  if (voices.length > 2 && harmonyVoicesOf({ choir }).every((voice) => voices.includes(voice))) return "all voices";
  return voices.map((voice) => voiceLabel(choir, voice)).join(" and ");
}

function Row({ finding }: { readonly finding: Finding }): ReactElement {
  const chosen = useChecked((state) => state.chosen === finding);
  const choir = useChoir();
  const { title, bar, beat, voices, severity, message } = finding;
  // A numeral keeps its case.
  const detail = message
    .slice(title.length)
    .replace(/^: |^ /, "")
    .replace(/^(?![iv]+(?![a-z]))./, capital);
  return (
    <li>
      <button type="button" className={`row finding ${severity}`} aria-current={chosen} onClick={() => visit(finding)}>
        {severity === "error" ? (
          <CircleAlert role="img" aria-hidden={false} aria-label="Error" />
        ) : (
          <Info role="img" aria-hidden={false} aria-label="Matter of taste" />
        )}
        <span>
          {title}
          <small>
            Bar {bar}, beat {beat} · {whose(choir, voices)}
          </small>
          <small className="lesson">{detail}</small>
        </span>
      </button>
      {chosen && <RuleExample rule={finding.rule} />}
    </li>
  );
}

/** The faults of the score as it stands. */
export function CheckPanel(): ReactElement {
  const { analysis, showsTaste } = useChecked();
  const showsLabels = useShowsLabels();
  const proposed = useRepairing((state) => state.proposal !== null);
  const [most, setMost] = useState(A_PAGE);
  useEffect(() => keepChecking(), []);

  const findings = analysis?.findings ?? [];
  const errors = findings.filter(({ severity }) => severity === "error");
  const taste = findings.length - errors.length;
  const listed = showsTaste ? findings : errors;
  return (
    <section aria-label="Check" className="check">
      <h2>Check</h2>
      <Verdict errors={errors.length} />
      {(errors.length > 0 || proposed) && <RepairControls />}
      {!proposed && listed.length > 0 && (
        <ul className="findings">
          {listed.slice(0, most).map((finding, i) => (
            <Row key={i} finding={finding} />
          ))}
          {listed.length > most && (
            <li>
              <button type="button" className="row" onClick={() => setMost(most + 5 * A_PAGE)}>
                Show more ({listed.length - most} left)
              </button>
            </li>
          )}
        </ul>
      )}
      {taste > 0 && (
        <TickBox
          label={`Show matters of taste (${taste})`}
          checked={showsTaste}
          commit={(on) => useChecked.setState({ showsTaste: on })}
        />
      )}
      {!!analysis?.chords.length && (
        <TickBox
          label="Mark non-chord tones and cadences"
          checked={showsLabels}
          commit={(on) => useChecked.setState({ showsLabels: on })}
        />
      )}
      {!!analysis?.chords.length && showsLabels && (
        <details className="legend">
          <summary>What the marks mean</summary>
          <small>
            p passing, n neighbour, s suspension, ant anticipation, e escape note, app appoggiatura. Cadences: PAC and
            IAC perfect and imperfect authentic, HC half, PC plagal, DC deceptive.
          </small>
        </details>
      )}
    </section>
  );
}
