import { useState, type DragEvent, type ReactElement, type ReactNode } from "react";
import { openFile } from "../state/files.ts";
import { say } from "../state/message.ts";

/** Opens a file that is dropped anywhere on the page. */
export function DropZone({ children }: { readonly children: ReactNode }): ReactElement {
  const [over, setOver] = useState(false);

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
    if (files.length > 1) say({ kind: "error", text: `You dropped ${files.length} files. Drop one at a time.` });
    else void openFile(files[0]);
  }

  return (
    <div className="app" onDragOver={hover} onDrop={drop}>
      {children}
      {over && (
        <div className="drop" onDragLeave={() => setOver(false)}>
          Drop a MusicXML file to open it
        </div>
      )}
    </div>
  );
}
