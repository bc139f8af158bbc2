import type { Progress } from "../../solver/options.ts";
import type { JobName, Jobs, Reply, Request } from "./protocol.ts";

interface Pending {
  readonly request: Request;
  readonly resolve: (output: never) => void;
  readonly reject: (error: Error) => void;
  readonly onProgress?: (progress: Progress) => void;
  crashes: number;
}

const pending = new Map<number, Pending>();
let worker: Worker | null = null;
let nextId = 0;

function running(): Worker {
  if (worker) return worker;
  worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Reply>) => receive(data);
  worker.onerror = (event) => {
    event.preventDefault();
    crashed();
  };
  return worker;
}

/** Ends the worker, which is the only way to stop HiGHS, and hands its unfinished jobs to a new one. */
function restart(): void {
  if (worker) Object.assign(worker, { onmessage: null, onerror: null }).terminate();
  worker = null;
  for (const { request } of pending.values()) running().postMessage(request);
}

/** A job is tried once more after a crash, since the crash may not have been its doing. */
function crashed(): void {
  for (const [id, job] of pending) {
    if (++job.crashes < 2) continue;
    pending.delete(id);
    job.reject(
      new Error("The solver stopped unexpectedly and has been restarted. Your score is unchanged. Try again."),
    );
  }
  restart();
}

function receive(reply: Reply): void {
  const job = pending.get(reply.id);
  if ("progress" in reply) return job?.onProgress?.(reply.progress);
  pending.delete(reply.id);
  if ("output" in reply) return job?.resolve(reply.output as never);
  job?.reject(new Error(reply.error));
  if (reply.fatal) restart();
}

/** Runs a job in the worker. Aborting `signal` stops it at once, and rejects. */
export function runJob<Name extends JobName>(
  name: Name,
  input: Jobs[Name]["input"],
  { signal, onProgress }: { signal?: AbortSignal; onProgress?: (progress: Progress) => void } = {},
): Promise<Jobs[Name]["output"]> {
  return new Promise((resolve, reject) => {
    const request = { id: nextId++, name, input };
    pending.set(request.id, { request, resolve, reject, onProgress, crashes: 0 });
    running().postMessage(request);
    signal?.addEventListener("abort", () => {
      if (!pending.delete(request.id)) return;
      reject(new Error("Cancelled."));
      restart();
    });
  });
}
