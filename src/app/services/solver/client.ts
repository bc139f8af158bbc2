import type { Score } from "../../../score/score.ts";
import { isQuick, practiceTune, WARM_UP_ROUNDS } from "./practice.ts";
import type { JobName, Jobs, Reply, Request } from "./protocol.ts";

const BUSY_MS = 250;

interface Pending {
  readonly request: Request;
  readonly resolve: (output: never) => void;
  readonly reject: (error: Error) => void;
  onNews?: (news: never) => void;
  crashes: number;
}

type Runner = <Name extends JobName>(
  name: Name,
  input: Jobs[Name]["input"],
  options?: { signal?: AbortSignal; onNews?: (news: Jobs[Name]["news"]) => void },
) => Promise<Jobs[Name]["output"]>;

/** `open` is the piece on the page, which is likely to be the first that is asked for. */
type WarmUp = (open: Score, onSetting: (score: Score) => void) => Promise<void>;

interface Started {
  readonly request: Request;
  readonly answer: Promise<never>;
}

/** Runs jobs in a worker of its own, which starts at first need. Aborting `signal` stops a job at once, and rejects. */
function runner(): { run: Runner; warmUp: WarmUp } {
  const pending = new Map<number, Pending>();
  let worker: Worker | null = null;
  let nextId = 0;
  /** The rounds of practice that the present worker has had. */
  let rounds = 0;
  /** A solve that was started before it was asked for. */
  let foreseen: Started | undefined;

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
    [worker, rounds] = [null, 0];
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
    if ("news" in reply) return job?.onNews?.(reply.news as never);
    pending.delete(reply.id);
    if ("output" in reply) return job?.resolve(reply.output as never);
    job?.reject(new Error(reply.error));
    if (reply.fatal) restart();
  }

  function start(name: JobName, input: Request["input"]): Started {
    const request = { id: nextId++, name, input };
    const answer = new Promise<never>((resolve, reject) => {
      pending.set(request.id, { request, resolve, reject, crashes: 0 });
      running().postMessage(request);
    });
    return { request, answer };
  }

  const run: Runner = (name, input, { signal, onNews } = {}) => {
    const early = foreseen?.request.name === name && foreseen.request.input === input ? foreseen : undefined;
    if (early) foreseen = undefined;
    const { request, answer } = early ?? start(name, input);
    const job = pending.get(request.id);
    if (job) job.onNews = onNews;
    signal?.addEventListener("abort", () => {
      if (!pending.delete(request.id)) return;
      job?.reject(new Error("Cancelled."));
      restart();
    });
    return answer;
  };

  /** One round at a time, and only while there is nothing else to do. */
  async function warmUp(open: Score, onSetting: (score: Score) => void): Promise<void> {
    if (pending.size === 0 && isQuick(open)) {
      foreseen = start("harmonize", open);
      await foreseen.answer.catch(() => (foreseen = undefined));
      // If the user was waiting for it, the page should have the processor to draw it.
      if (!foreseen) await new Promise((resolve) => setTimeout(resolve, BUSY_MS));
    }
    while (rounds < WARM_UP_ROUNDS) {
      const result = pending.size === 0 ? await run("harmonize", practiceTune(rounds++)) : null;
      if (result && "score" in result && pending.size === 0) onSetting(result.score);
      await new Promise((resolve) => setTimeout(resolve, pending.size === 0 ? 0 : BUSY_MS));
    }
  }

  return { run, warmUp };
}

/** For what the user has asked for and waits on. */
export const { run: runJob, warmUp } = runner();

const advise = runner().run;
const turns = new Map<JobName, { latest: object; done: Promise<unknown> }>();

/**
 * For advice that comes unasked, in a second worker, so that it never holds up a solve. Only the newest question of
 * a kind matters: one that is overtaken while it waits is not asked, and gives null.
 */
export function askAdvice<Name extends JobName>(
  name: Name,
  input: Jobs[Name]["input"],
): Promise<Jobs[Name]["output"] | null> {
  const latest = {};
  const answer = Promise.resolve(turns.get(name)?.done).then(() =>
    turns.get(name)?.latest === latest ? advise(name, input) : null,
  );
  turns.set(name, { latest, done: answer.catch(() => undefined) });
  return answer;
}
