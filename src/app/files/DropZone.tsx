import { useEffect, useState, type DragEvent, type ReactElement, type ReactNode } from "react";
import { looksLikeAbc } from "../../formats/kinds.ts";
import { looksTyped } from "../../formats/pasted.ts";
import { openMarking } from "../exercises/marking.ts";
import { listenForPrint } from "../pages/listen.ts";
import { openFile, openText } from "../state/files.ts";
import { FileDialogs } from "./FileDialogs.tsx";
import "./files.css";

/** Several files at once are the answers of a class. */
function take(files: FileList): void {
  if (files.length > 1) openMarking([...files]);
  else void openFile(files[0]);
}

/** Music that is pasted outside any field is opened. Other text is passed over. */
function paste({ target, clipboardData, defaultPrevented }: ClipboardEvent): void {
  const inField = target instanceof Element && target.closest("input, textarea, dialog, [contenteditable]");
  if (!clipboardData || inField || defaultPrevented) return;
  const text = clipboardData.getData("text/plain");
  if (looksLikeAbc(text) || looksTyped(text) || /^\s*<[^]*<\/score-(part|time)wise>/.test(text)) void openText(text);
  else if (clipboardData.files.length > 0) take(clipboardData.files);
}

/** Opens a file that is dropped or pasted anywhere on the page, and holds the dialogs for files. */
export function DropZone({ children }: { readonly children: ReactNode }): ReactElement {
  const [over, setOver] = useState(false);

  useEffect(listenForPrint, []);
  useEffect(() => {
    window.addEventListener("paste", paste);
    return () => window.removeEventListener("paste", paste);
  }, []);

  function hover(event: DragEvent): void {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    setOver(true);
  }

  function drop(event: DragEvent): void {
    const { files } = event.dataTransfer;
    setOver(false);
    if (files.length === 0) return;
    event.preventDefault();
    take(files);
  }

  return (
    <div className="app" onDragOver={hover} onDrop={drop}>
      {children}
      <FileDialogs />
      {over && (
        <div className="drop" onDragLeave={() => setOver(false)}>
          Drop a MusicXML, ABC, MIDI or Partsong file to open it, or several to mark them
        </div>
      )}
    </div>
  );
}
