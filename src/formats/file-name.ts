/** File systems allow 255 bytes, and a browser adds to a name that is taken. */
const MOST_BYTES = 200;
const MOST_CHARACTERS = 80;

/** A title as a file name that every system accepts. */
export function fileName(title: string, extension: string): string {
  const characters = [...title.replace(/[\p{C}\\/:*?"<>|\s]+/gu, " ")].slice(0, MOST_CHARACTERS);
  while (new TextEncoder().encode(characters.join("")).length > MOST_BYTES) characters.pop();
  const stem = characters.join("").replace(/^[. ]+|[. ]+$/g, "");
  // Windows keeps a few names for its devices.
  return `${stem.replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, "$1_") || "Untitled"}.${extension}`;
}
