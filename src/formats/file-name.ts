/** A title as a file name that every system accepts. */
export function fileName(title: string, extension: string): string {
  const words = title.replace(/[\p{C}\\/:*?"<>|\s]+/gu, " ");
  const stem = [...words]
    .slice(0, 80)
    .join("")
    .replace(/^[. ]+|[. ]+$/g, "");
  return `${stem || "Untitled"}.${extension}`;
}
