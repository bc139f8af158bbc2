import { fileName } from "../../formats/file-name.ts";

/** Hands the browser a file named after a piece's title. */
export function download(data: string | Uint8Array | Blob, title: string, extension: string, type: string): void {
  const href = URL.createObjectURL(new Blob([data as BlobPart], { type }));
  Object.assign(document.createElement("a"), { href, download: fileName(title, extension) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
