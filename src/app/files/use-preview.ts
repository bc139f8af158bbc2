import { useEffect, useRef, useState } from "react";
import { messageOf } from "../../theory/input-error.ts";
import { runFileJob } from "../services/files/client.ts";
import type { Preview } from "../services/files/jobs.ts";

/** A text is read once the typing has paused for this long. */
const PAUSE_MS = 120;
/** A note that is half typed is no mistake, so a fault is told only after a longer pause. */
const PATIENCE_MS = 700;

export interface Previewed {
  /** The last text that could be read. */
  readonly read?: Exclude<Preview, { error: string }>;
  /** The text that `read` is of. */
  readonly text?: string;
  /** What is wrong with the text as it now stands. */
  readonly fault?: string;
}

/** Reads a text while it is typed. One reading runs at a time, and a text that has changed meanwhile is passed over. */
export function usePreview(text: string): Previewed {
  const [previewed, setPreviewed] = useState<Previewed>({});
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const open = useRef<AbortController>(null);
  useEffect(() => {
    const controller = (open.current = new AbortController());
    return () => controller.abort();
  }, []);

  useEffect(() => {
    let current = true;
    async function read(): Promise<void> {
      if (!current || !open.current) return;
      if (text.trim() === "") return setPreviewed({});
      const preview = await runFileJob("preview", { text }, open.current.signal).catch((cause: unknown) => ({
        error: messageOf(cause),
      }));
      if (!current) return;
      if (!("error" in preview)) return setPreviewed({ read: preview, text });
      timer = setTimeout(() => setPreviewed((last) => ({ ...last, fault: preview.error })), PATIENCE_MS);
    }
    let timer = setTimeout(() => (queue.current = queue.current.then(read)), PAUSE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [text]);
  return text.trim() === "" ? {} : previewed;
}
