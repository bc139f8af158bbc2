import type { ReactElement } from "react";
import { numeralParts, parseNumeral } from "../../theory/numeral.ts";

/** A numeral with its figures stacked. */
export function NumeralText({ numeral }: { readonly numeral: string }): ReactElement {
  const { head, figures, applied } = numeralParts(parseNumeral(numeral));
  return (
    <span className="numeral">
      {head.replace("ø", "")}
      {head.includes("ø") && <span className="figures">ø</span>}
      {figures && <span className="figures">{[...figures].join("\n")}</span>}
      {applied}
    </span>
  );
}
