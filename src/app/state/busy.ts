import { say, sayError, useMessage, type Message } from "./message.ts";

/** Work that is quicker than this needs no notice. */
const PATIENCE_MS = 400;

/** Does slow work under a notice with a Cancel button. A failure is reported after `failed`. */
export async function whileBusy(
  text: string,
  failed: string,
  work: (signal: AbortSignal) => Promise<void>,
  controller = new AbortController(),
): Promise<void> {
  const notice: Message = { kind: "info", text, action: { label: "Cancel", run: () => controller.abort() } };
  const timer = setTimeout(() => say(notice), PATIENCE_MS);
  try {
    await work(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) sayError(error, failed);
  } finally {
    clearTimeout(timer);
    if (useMessage.getState().message === notice) say(null);
  }
}
