import { checkFileSize } from "../../formats/limits.ts";
import { pack } from "../../formats/musicxml/container.ts";
import { writeMusicXml } from "../../formats/musicxml/write.ts";
import { keyLabel } from "../../theory/key.ts";
import { download } from "../download.ts";
import { runJob } from "../worker/client.ts";
import { say, sayError } from "./message.ts";
import { openPiece } from "./open-piece.ts";
import { usePiece } from "./piece.ts";

export async function openFile(file: File): Promise<void> {
  try {
    checkFileSize(file.size);
    const { score, notices } = await runJob("open", new Uint8Array(await file.arrayBuffer()));
    openPiece({ ...score, title: score.title || file.name.replace(/\.[^.]*$/, "") });
    say({
      kind: "info",
      text: `Opened ${file.name} in ${keyLabel(score.bars[0].key)}. You can change the key under Piece.`,
      details: notices,
    });
  } catch (error) {
    sayError(error, `${file.name} was not opened. `);
  }
}

export function exportMusicXml(compressed: boolean): void {
  const { score } = usePiece.getState();
  const xml = writeMusicXml(score);
  if (compressed) download(pack(xml), score.title, "mxl", "application/vnd.recordare.musicxml");
  else download(xml, score.title, "musicxml", "application/vnd.recordare.musicxml+xml");
  usePiece.setState({ unsaved: false });
}
