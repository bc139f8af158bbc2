import { Fragment, useState, type ReactElement } from "react";
import { commonestFaults, counted, percentOf, type Marked, type Row } from "../../exercises/marks/class.ts";
import { Guard } from "../controls/Guard.tsx";
import type { MarkedAnswer } from "../services/solver/protocol.ts";
import { Deductions } from "./Deductions.tsx";
import { MarkedScore } from "./MarkedScore.tsx";
import { useMarking } from "./marking.ts";

const MOST_COMMON = 6;

function Summary({ rows }: { readonly rows: readonly Row[] }): ReactElement | null {
  const marked = counted(rows);
  const faults = commonestFaults(rows).slice(0, MOST_COMMON);
  if (marked.length === 0) return null;
  const mean = Math.round(marked.reduce((sum, row) => sum + percentOf(row), 0) / marked.length);
  return (
    <section aria-label="Commonest faults">
      <h3>Commonest faults</h3>
      <small>
        In {marked.length} {marked.length === 1 ? "answer" : "answers"}, with a mean of {mean}%
        {faults.length === 0 && ": none"}.
      </small>
      <ul className="commonest">
        {faults.map(({ rule, title, answers }) => (
          <li key={rule}>
            {title}
            <span className="share" style={{ width: `${(100 * answers) / marked.length}%` }} />
            <span>
              {answers} of {marked.length}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Cells({ row, open, toggle }: { row: Marked; open: boolean; toggle: () => void }): ReactElement {
  const { file, student, points, outOf, flags } = row;
  return (
    <tr>
      <th scope="row">
        <button type="button" className="link" aria-expanded={open} onClick={toggle}>
          {student ?? file}
        </button>
        {student && <small>{file}</small>}
      </th>
      <td className="number">
        {points} of {outOf}
      </td>
      <td className="number">{percentOf(row)}%</td>
      <td className="flag">{flags.map(({ message }) => message).join(" ")}</td>
    </tr>
  );
}

/** The marks of a class. A click on a name unfolds that answer. */
export function ClassTable({ marked }: { readonly marked: readonly MarkedAnswer[] }): ReactElement {
  const answers = useMarking((marking) => marking.answers);
  const [open, setOpen] = useState<string | null>(null);
  return (
    <>
      <table className="marks" aria-label="Marks">
        <thead>
          <tr>
            <th>Answer</th>
            <th className="number">Points</th>
            <th className="number">Share</th>
            <th>Flags</th>
          </tr>
        </thead>
        <tbody>
          {marked.map(({ row, score }, i) =>
            "error" in row ? (
              <tr key={row.file}>
                <th scope="row">{row.file}</th>
                <td colSpan={3} className="flag">
                  Not marked. {row.error}
                </td>
              </tr>
            ) : (
              <Fragment key={row.file}>
                <Cells row={row} open={open === row.file} toggle={() => setOpen(open === row.file ? null : row.file)} />
                {open === row.file && score && (
                  <tr>
                    <td colSpan={4} className="unfolded">
                      <Guard what="This answer">
                        <MarkedScore score={score} marks={row} />
                      </Guard>
                      <Deductions marks={row} />
                      {"notices" in answers[i] &&
                        answers[i].notices.map((notice) => <small key={notice}>{notice}</small>)}
                    </td>
                  </tr>
                )}
              </Fragment>
            ),
          )}
        </tbody>
      </table>
      <Summary rows={marked.map(({ row }) => row)} />
    </>
  );
}
