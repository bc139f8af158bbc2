import { Download, Printer } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import type { Proof } from "../../pages/press.ts";
import { messageOf } from "../../theory/input-error.ts";
import { useChecked } from "../advice/analysis.ts";
import { analysedScore } from "../advice/shown-score.ts";
import { Dialog } from "../controls/Dialog.tsx";
import { Tool } from "../controls/Tool.tsx";
import { download } from "../services/download.ts";
import { showFileDialog } from "../state/files.ts";
import { usePiece } from "../state/piece.ts";
import { useChoices, usePrinter } from "./choices.ts";
import { chosenOptions, pdfOfPiece } from "./order.ts";
import { PageFields } from "./PageFields.tsx";
import "./pages.css";
import { Preview } from "./Preview.tsx";
import { useProof } from "./use-proof.ts";

function close(): void {
  showFileDialog(null);
}

function countOf({ sheets: { length } }: Proof): string {
  return length === 1 ? "1 page" : `${length} pages`;
}

/** The pages as they will be, what to put on them, and the PDF. */
export function PagesDialog(): ReactElement {
  const piece = usePiece(({ score }) => score);
  // The checker's numerals may arrive while the dialog is open.
  useChecked(({ analysis }) => analysis);
  const analysed = analysedScore();
  const [choices, printer] = [useChoices(), usePrinter()];
  const options = useMemo(() => chosenOptions(piece, choices, printer), [piece, choices, printer]);
  const proofing = useProof(analysed, options);
  const { proof, error, busy } = proofing;
  const [saving, setSaving] = useState<AbortController | null>(null);
  const [failure, setFailure] = useState("");
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => form.current?.closest("dialog")?.addEventListener("close", close), []);
  useEffect(() => () => saving?.abort(), [saving]);

  async function save(): Promise<void> {
    const job = new AbortController();
    setSaving(job);
    try {
      download((await pdfOfPiece(analysed, options, job.signal)).bytes, piece.title, "pdf", "application/pdf");
      close();
    } catch (fault) {
      setFailure(`Nothing was exported. ${messageOf(fault)}`);
      setSaving(null);
    }
  }

  const fault = (!busy && error) || failure;
  return (
    <Dialog title="Pages" wide>
      <form
        ref={form}
        className="pages"
        onChange={() => setFailure("")}
        onSubmit={(event) => {
          event.preventDefault();
          if (!saving) void save();
        }}
      >
        <div className="body">
          <PageFields piece={piece} options={options} filled={proof?.sheets.length ?? 0} />
          <Preview {...proofing} />
        </div>
        <footer>
          <div className="remarks">
            {fault && <p role="alert">{fault}</p>}
            <p role="status">
              {busy ? "Setting the pages…" : !fault && proof && [`${countOf(proof)}.`, ...proof.notices].join(" ")}
            </p>
          </div>
          <Tool label="Print" className="labelled outlined" onClick={() => window.print()}>
            <Printer />
            Print
          </Tool>
          <button type="submit" className="tool labelled primary" disabled={!busy && !!error} data-first>
            <Download />
            {saving ? "Saving…" : "Save as PDF"}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
