import { ClipboardType, Download, FolderOpen } from "lucide-react";
import { useRef, type ReactElement } from "react";
import { Menu, type MenuItem } from "../controls/Menu.tsx";
import { Tool } from "../controls/Tool.tsx";
import { openFile, showFileDialog } from "../state/files.ts";
import { showDialog } from "../state/view.ts";
import { exportPiece, EXPORTS } from "./exports.ts";
import { PAGES, TRACKS } from "./for-sunday.ts";

const EXPORT_ITEMS: readonly MenuItem[] = [
  PAGES,
  ...EXPORTS.map((format, i) => ({
    startsGroup: i === 0,
    title: format.title,
    about: format.about,
    choose: () => void exportPiece(format),
  })),
  {
    title: "Rehearsal tracks",
    about: TRACKS.about,
    choose: () => showDialog("usualTracks"),
  },
  {
    title: "With other options…",
    about: "Open or closed score, numerals or symbols",
    startsGroup: true,
    choose: () => showFileDialog("export"),
  },
];

export function FileButtons(): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Tool label="Open" className="labelled" onClick={() => picker.current?.click()}>
        <FolderOpen />
        <span className="wide-only">Open</span>
      </Tool>
      <Tool label="Type or paste music" className="type-music" onClick={() => showFileDialog("type")}>
        <ClipboardType />
      </Tool>
      <Menu label="Export" icon={<Download />} items={EXPORT_ITEMS} />
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) void openFile(target.files[0]);
          target.value = "";
        }}
      />
    </>
  );
}
