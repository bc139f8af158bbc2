import type { Progress } from "../../../tracks/mp3.ts";
import type { Input, JobName, Output, Reply } from "./jobs.ts";

/** A worker that has finished its job, kept for the next because it has its readers loaded. */
let idle: Worker | undefined;

/**
 * Runs a job in a worker of its own, so that neither the page nor the solver waits for a file. Aborting `signal` ends
 * the worker, and rejects.
 */
export function runFileJob<Name extends JobName>(
  name: Name,
  input: Input<Name>,
  signal: AbortSignal,
  onProgress?: (progress: Progress) => void,
): Promise<Output<Name>> {
  signal.throwIfAborted();
  const worker = idle ?? new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  idle = undefined;
  return new Promise((resolve, reject) => {
    const fail = (message: string): void => {
      signal.removeEventListener("abort", cancel);
      worker.terminate();
      reject(new Error(message));
    };
    const cancel = (): void => fail("Cancelled.");
    signal.addEventListener("abort", cancel);
    worker.onerror = (event) => {
      event.preventDefault();
      fail("The work on the file stopped unexpectedly. Check the connection and try again.");
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("news" in data) return onProgress?.(data.news);
      if ("error" in data) return fail(data.error);
      signal.removeEventListener("abort", cancel);
      idle?.terminate();
      idle = worker;
      resolve(data.output as Output<Name>);
    };
    worker.postMessage({ name, input });
  });
}
