import { fileName } from "../../formats/file-name.ts";
import { checkFileSize, pack } from "../../formats/musicxml/container.ts";
import { writeMusicXml } from "../../formats/musicxml/write.ts";
import { emptyScore } from "../../score/create.ts";
import type { Score } from "../../score/score.ts";
import { keyLabel } from "../../theory/key.ts";
import type { Example } from "../examples.ts";
import { runJob } from "../worker/client.ts";
import { select } from "./entry.ts";
import { say, sayError } from "./message.ts";
import { usePiece } from "./piece.ts";
import { changeSettings, currentSettings, useSolving } from "./solving.ts";
import { DEFAULT_STYLE } from "../../rules/styles/styles.ts";

/** Replacing the piece is a step of undo, like any edit. */
function show(score: Score): void {
  const { unsaved } = usePiece.getState();
  usePiece.setState({ score, solved: null, unsaved: false });
  select(null);
  say(unsaved ? { kind: "info", text: "Undo brings back the piece that you were working on." } : null);
}

export function newPiece(): void {
  show(emptyScore());
}

/** The article's examples bring their style with them, and a real tune, which seldom fits it, takes it away. */
export function openExample({ make, style }: Example): void {
  const current = useSolving.getState().style;
  show(make());
  if (style ?? current === "article") changeSettings({ style: style ?? DEFAULT_STYLE });
}

export async function openFile(file: File): Promise<void> {
  try {
    checkFileSize(file.size);
    const { score, notices } = await runJob("open", new Uint8Array(await file.arrayBuffer()));
    show({ ...score, title: score.title || file.name.replace(/\.[^.]*$/, "") });
    say({
      kind: "info",
      text: `Opened ${file.name} in ${keyLabel(score.bars[0].key)}. You can change the key under Piece.`,
      details: notices,
    });
  } catch (error) {
    sayError(error, `${file.name} was not opened. `);
  }
}

function download(data: string | Uint8Array, extension: string, type: string): void {
  const href = URL.createObjectURL(new Blob([data as BlobPart], { type }));
  Object.assign(document.createElement("a"), {
    href,
    download: fileName(usePiece.getState().score.title, extension),
  }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function exportMusicXml(compressed: boolean): void {
  const xml = writeMusicXml(usePiece.getState().score);
  if (compressed) download(pack(xml), "mxl", "application/vnd.recordare.musicxml");
  else download(xml, "musicxml", "application/vnd.recordare.musicxml+xml");
  usePiece.setState({ unsaved: false });
}

export async function exportLpFile(): Promise<void> {
  try {
    download(
      await runJob("lpFile", { score: usePiece.getState().score, settings: currentSettings() }),
      "lp",
      "text/plain",
    );
  } catch (error) {
    sayError(error);
  }
}
