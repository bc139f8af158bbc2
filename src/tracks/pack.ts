import { fileName } from "../formats/file-name.ts";
import { wholeFile, type Streamed } from "./zip.ts";

/** What a choir pack holds beside its tracks. */
export interface Papers {
  readonly title: string;
  readonly pdf: Uint8Array;
  /** The singer's view, as one file. */
  readonly html: string;
  readonly musicXml: string | Uint8Array;
}

export function packFiles({ title, pdf, html, musicXml }: Papers, tracks: readonly Streamed[]): Streamed[] {
  return [
    wholeFile(fileName(title, "pdf"), pdf),
    wholeFile(fileName(`${title.trim() || "Untitled"} - practice`, "html"), html),
    wholeFile(fileName(title, "musicxml"), musicXml),
    ...tracks.map((track) => ({ ...track, name: `Tracks/${track.name}` })),
  ];
}
