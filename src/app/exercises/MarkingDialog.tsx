import { Download } from "lucide-react";
import { useRef, type ClipboardEvent, type DragEvent, type ReactElement } from "react";
import { csvOf } from "../../exercises/marks/class.ts";
import { USUAL_WEIGHTS } from "../../exercises/marks/scheme.ts";
import { Dialog } from "../controls/Dialog.tsx";
import { Tool } from "../controls/Tool.tsx";
import { download } from "../services/download.ts";
import { usePiece } from "../state/piece.ts";
import { ClassTable } from "./ClassTable.tsx";
import { addAnswers, chooseExercise, markAgainstOpenPiece, remark, useMarking } from "./marking.ts";
import { WeightFields } from "./WeightFields.tsx";

/** Without it, Excel misreads the letters of a name. */
const BYTE_ORDER_MARK = "\ufeff";

function FileButton({
  label,
  many,
  take,
}: {
  label: string;
  many?: boolean;
  take: (files: File[]) => unknown;
}): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Tool label={label} className="labelled outlined" onClick={() => picker.current?.click()}>
        {label}
      </Tool>
      <input
        ref={picker}
        type="file"
        hidden
        multiple={many}
        onChange={({ target }) => {
          if (target.files?.length) take([...target.files]);
          target.value = "";
        }}
      />
    </>
  );
}

function addLinks(text: string): void {
  if (text.trim()) void addAnswers([new File([text], "Pasted link")]);
}

function paste(event: ClipboardEvent): void {
  event.preventDefault();
  addLinks(event.clipboardData.getData("text/plain"));
}

/** The page behind would open the file as a piece. */
function hover(event: DragEvent): void {
  event.preventDefault();
  event.stopPropagation();
}

function drop(event: DragEvent): void {
  hover(event);
  const { files } = event.dataTransfer;
  if (files.length > 0) void addAnswers([...files]);
  else addLinks(event.dataTransfer.getData("text/plain"));
}

function Against(): ReactElement {
  const exercise = useMarking((marking) => marking.exercise);
  const open = usePiece((piece) => piece.score);
  const student = exercise?.score.exercise?.student;
  return (
    <section>
      <h3>Your exercise</h3>
      <p>
        {exercise?.name ?? "None. Each answer is marked against its own numerals or figures, or as free part-writing."}
      </p>
      {student && (
        <p role="alert">This copy is signed by {student}, who could have changed it. Mark against your own.</p>
      )}
      <div className="buttons">
        <FileButton label="Choose its file…" take={([file]) => chooseExercise(file)} />
        {open.exercise && open !== exercise?.score && (
          <Tool label="Use the open exercise" className="labelled outlined" onClick={() => void markAgainstOpenPiece()}>
            Use the open exercise
          </Tool>
        )}
        {exercise && (
          <Tool label="Use none" className="labelled" onClick={() => void remark({ exercise: null, weights: {} })}>
            Use none
          </Tool>
        )}
      </div>
    </section>
  );
}

export function MarkingDialog(): ReactElement {
  const { exercise, answers, weights, marked, busy, trouble } = useMarking();
  const saveCsv = (): void =>
    download(
      BYTE_ORDER_MARK + csvOf(marked.map(({ row }) => row)),
      `${exercise?.score.title || "Class"} - marks`,
      "csv",
      "text/csv",
    );
  return (
    <div className="marking" onDragOver={hover} onDrop={drop}>
      <Dialog title="Mark a class" wide>
        <div className="body" aria-busy={busy > 0}>
          <div className="columns">
            <Against />
            <section>
              <h3>The answers</h3>
              <p>Drop them here: Partsong files, MusicXML from any program, or links. Nothing is uploaded.</p>
              <div className="buttons">
                <FileButton label="Add files…" many take={addAnswers} />
                <div className="typing">
                  <input
                    aria-label="Paste links"
                    placeholder="Paste links here"
                    value=""
                    onPaste={paste}
                    onChange={({ target }) => target.value.length > 1 && addLinks(target.value)}
                  />
                </div>
              </div>
            </section>
          </div>
          <WeightFields
            weights={{ ...USUAL_WEIGHTS, ...exercise?.score.exercise?.weights, ...weights }}
            commit={(own) => void remark({ weights: own })}
          />
          {trouble && <p role="alert">{trouble}</p>}
          {marked.length > 0 && <ClassTable marked={marked} />}
        </div>
        <footer>
          <span className="progress" aria-live="polite">
            {busy > 0 ? "Marking…" : marked.length > 0 && `${marked.length} handed in`}
          </span>
          <Tool
            label="Clear"
            className="labelled"
            disabled={answers.length === 0}
            onClick={() => void remark({ answers: [] })}
          >
            Clear
          </Tool>
          <Tool label="Save as CSV" className="labelled primary" disabled={marked.length === 0} onClick={saveCsv}>
            <Download />
            Save as CSV
          </Tool>
        </footer>
      </Dialog>
    </div>
  );
}
