import { messageOf } from "../theory/input-error.ts";

export const SUCCESS = 0;
/** The piece is infeasible, or has errors. */
export const FAULTY = 1;
export const BAD_INPUT = 2;

export type Say = (message: string) => void;

/**
 * Runs a job on each file, or once on null, and gives the worst exit status. One bad file does not stop the others.
 * A batch tells its progress on standard error.
 */
export async function eachInput<File extends string | null>(
  files: readonly File[],
  run: (file: File, say: Say, index: number) => Promise<number>,
  onError: (file: File, message: string) => void,
): Promise<number> {
  let status = SUCCESS;
  for (const [i, file] of files.entries()) {
    const say: Say = (message) => console.error(`${file ?? "partsong"}: ${message}`);
    if (files.length > 1) console.error(`[${i + 1}/${files.length}] ${file}`);
    try {
      status = Math.max(status, await run(file, say, i));
    } catch (error) {
      onError(file, messageOf(error));
      say(messageOf(error));
      status = BAD_INPUT;
    }
  }
  return status;
}
