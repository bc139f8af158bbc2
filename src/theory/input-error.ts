/** A fault in what the user gave us. The message names the cause and the place, and is fit to show as it is. */
export class InputError extends Error {
  override name = "InputError";
}

/** Runs `read`, and says where any fault in the input lies. */
export function at<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

/** What `read` gives, or undefined if the input is at fault. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Quotes the user's text in a message, cut short if it is long. */
export function quote(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
