import { CircleAlert, CircleCheck, CircleDashed } from "lucide-react";
import type { ReactElement } from "react";
import { whatIsMissing } from "../../advice/unfinished.ts";
import { STYLES } from "../../styles/styles.ts";
import { capital } from "../../theory/prose.ts";
import { changeSettings, useStyleId } from "../state/settings.ts";
import { useChecked } from "./analysis.ts";

/** How the piece fares, and by whose standard. Only finished work gets a tick. */
export function Verdict({ errors }: { readonly errors: number }): ReactElement {
  const { analysis, of, failure } = useChecked();
  const style = useStyleId();
  const unfinished = analysis && of && analysis.unfinished.length > 0 && whatIsMissing(of, analysis.unfinished);
  const count = `${errors || "No"} ${errors === 1 ? "error" : "errors"}`;
  const [kind, Icon] =
    errors > 0 || failure ? ["error", CircleAlert] : unfinished ? ["open", CircleDashed] : ["", CircleCheck];
  return (
    <>
      <p className={`verdict ${kind}`} aria-live="polite">
        {analysis && <Icon />}
        {failure ??
          (!analysis ? "Checking…" : !unfinished ? count : errors > 0 ? `Unfinished, ${count}` : "Unfinished")}
      </p>
      <small>
        {unfinished && `${capital(unfinished)}. `}
        Judged by the {STYLES[style].name} style’s standard.{" "}
        {style !== "textbook" && (
          <button type="button" className="link" onClick={() => changeSettings({ style: "textbook" })}>
            Check it as homework
          </button>
        )}
      </small>
    </>
  );
}
