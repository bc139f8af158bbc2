import type { ReactElement } from "react";
import type { Deduction, Marks } from "../../exercises/marks/mark.ts";

function Line({ deduction }: { readonly deduction: Deduction }): ReactElement {
  const { points, title, bar, beat, message } = deduction;
  const detail = message.slice(title.length).replace(/^: |^ /, "");
  return (
    <li>
      <b>{points > 0 ? `−${points}` : ""}</b>
      <span>
        {title}
        <small>
          Bar {bar}, beat {beat}: {detail}
        </small>
      </span>
    </li>
  );
}

export function faultsOf({ deductions, remarks }: Marks): Deduction[] {
  return [...deductions, ...remarks].sort((a, b) => a.time - b.time);
}

/** Where the points went. */
export function Deductions({ marks }: { readonly marks: Marks }): ReactElement {
  return (
    <ul className="deductions" aria-label="Deductions">
      {faultsOf(marks).map((deduction, i) => (
        <Line key={i} deduction={deduction} />
      ))}
    </ul>
  );
}
