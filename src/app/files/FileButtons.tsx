import { Download, FolderOpen } from "lucide-react";
import { useRef, type ReactElement } from "react";
import { Menu } from "../controls/Menu.tsx";
import { Tool } from "../controls/Tool.tsx";
import { exportMusicXml, openFile } from "../state/files.ts";

const EXPORT_ITEMS = [
  { title: "MusicXML", about: "For MuseScore, Sibelius, Finale, Dorico", choose: () => exportMusicXml(false) },
  { title: "Compressed MusicXML", about: "The same, as a smaller .mxl file", choose: () => exportMusicXml(true) },
];

export function FileButtons(): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Tool label="Open" className="labelled" onClick={() => picker.current?.click()}>
        <FolderOpen />
        <span className="wide-only">Open</span>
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
