import type { Worker as PlaywrightWorker } from "@playwright/test";
import { practiceTune, WARM_UP_ROUNDS } from "../../src/app/services/solver/practice.ts";
import type { JobName, Jobs, Reply } from "../../src/app/services/solver/protocol.ts";
import type { Harmonized } from "../../src/harmonize/harmonize.ts";
import { pinChord } from "../../src/score/chord-edits.ts";
import { pinsOnly } from "../../src/score/note-edits.ts";
import { QUARTER, type Score } from "../../src/score/score.ts";
import { STYLES as STYLE_BY_ID } from "../../src/styles/styles.ts";
import type { Site } from "./chromium.ts";
import { ODE_TO_JOY, STYLES, wanderingTune, withSettings } from "./pieces.ts";
import { inTurn, median, report } from "./report.ts";

/** The app's own worker, warmed as the app warms it, on a page with nothing else to do. */
export interface BenchWorker {
  /** Gives the answer, and the milliseconds from asking to having it, and to having a draft of it or it. */
  readonly run: <Name extends JobName>(
    name: Name,
    input: Jobs[Name]["input"],
  ) => Promise<{ output: Jobs[Name]["output"]; ms: number; draftMs: number }>;
  /** Megabytes in use after garbage collection: objects, buffers and HiGHS's own heap. */
  readonly memory: () => Promise<number>;
  readonly close: () => Promise<void>;
}

export async function openWorker(site: Site): Promise<BenchWorker> {
  const [app, page] = [await site.blank(), await site.blank()];
  const [started] = await Promise.all([app.waitForEvent("worker"), app.goto(site.url)]);
  await app.context().close();
  await page.goto(`${site.url}manifest.webmanifest`);
  const [inside, worker] = await Promise.all([
    page.waitForEvent("worker"),
    page.evaluateHandle((url) => new Worker(url, { type: "module" }), started.url()),
  ]);
  await inside.evaluate("self.__name = (f) => f");
  await inside.evaluate(watchWasm);

  const run: BenchWorker["run"] = async (name, input) => {
    const answer = await worker.evaluate(
      (own, request) =>
        new Promise<string>((resolve, reject) => {
          const message: unknown = JSON.parse(request);
          const asked = performance.now();
          let drafted: number | undefined;
          own.onmessage = ({ data }: MessageEvent<Reply>) => {
            const ms = performance.now() - asked;
            if ("error" in data) reject(new Error(data.error));
            if ("news" in data && "score" in data.news) drafted ??= ms;
            if ("output" in data) resolve(JSON.stringify({ ms, draftMs: drafted ?? ms, output: data.output }));
          };
          own.postMessage(message);
        }),
      JSON.stringify({ id: 0, name, input }),
    );
    return JSON.parse(answer);
  };
  for (let round = 0; round < WARM_UP_ROUNDS; round++) await run("harmonize", practiceTune(round));
  return { run, memory: () => workerMemory(site, inside), close: () => page.context().close() };
}

interface Watched {
  readonly memories: WebAssembly.Memory[];
  readonly gc: () => void;
}

/** In the worker, before HiGHS is loaded: keeps hold of its heap, which is not part of JavaScript's. */
function watchWasm(): void {
  const { instantiateStreaming } = WebAssembly;
  const memories: WebAssembly.Memory[] = [];
  Object.assign(self, { memories });
  WebAssembly.instantiateStreaming = async (...given) => {
    const made = await instantiateStreaming(...given);
    memories.push(...Object.values(made.instance.exports).filter((it) => it instanceof WebAssembly.Memory));
    return made;
  };
}

async function workerMemory({ browser }: Site, worker: PlaywrightWorker): Promise<number> {
  const wasm = await worker.evaluate(() => {
    const { memories, gc } = self as unknown as Watched;
    gc();
    return memories[0].buffer.byteLength;
  });
  // Playwright has no debugger session for a worker, so the question goes by way of the browser's.
  const session = await browser.newBrowserCDPSession();
  const { targetInfos } = await session.send("Target.getTargets");
  const [{ targetId }] = targetInfos.filter(({ type }) => type === "worker");
  const { sessionId } = await session.send("Target.attachToTarget", { targetId, flatten: false });
  const heap = await new Promise<{ usedSize: number; backingStorageSize: number }>((resolve) => {
    session.on(
      "Target.receivedMessageFromTarget",
      ({ message }) => JSON.parse(message).id && resolve(JSON.parse(message).result),
    );
    const message = JSON.stringify({ id: 1, method: "Runtime.getHeapUsage" });
    void session.send("Target.sendMessageToTarget", { sessionId, message });
  });
  await session.detach();
  return (heap.usedSize + heap.backingStorageSize + wasm) / 2 ** 20;
}

/** Every solve is of a new piece, in each style and in all keys by turns. */
export async function benchWorkerMemory({ run, memory }: BenchWorker, tunes: readonly Score[]): Promise<void> {
  const sizes: number[] = [];
  for (let solves = 1; solves <= 500; solves++) {
    const tune = tunes[solves - 1] ?? wanderingTune(16, solves);
    await run("harmonize", withSettings(tune, { style: STYLES[solves % STYLES.length] }));
    if (solves % 100 > 0) continue;
    sizes.push(await memory());
    report(`after ${solves} solves`, sizes[sizes.length - 1], "MB");
  }
  report("growth from 100 solves to 500", (100 * (sizes[4] - sizes[0])) / sizes[0], "%", { most: 10 });
}

export async function benchAdvice({ run }: BenchWorker): Promise<void> {
  for (const style of STYLES) {
    const score = withSettings(ODE_TO_JOY, { style });
    const setting = ((await run("harmonize", score)).output as Harmonized).score;
    const numerals = STYLE_BY_ID[style].numerals(score.bars[0].key);
    const jobs: Record<string, () => Promise<{ ms: number }>> = {
      "three alternatives": () => run("alternatives", { score, passage: null, count: 3 }),
      "a conflict and its relaxed setting": () =>
        run("harmonize", pinChord(pinChord(score, 55 * QUARTER, "V42"), 56 * QUARTER, "I")),
      "a check": () => run("check", { ...setting, chords: [] }),
      "the chords for a beat": () => run("chords", { score, time: 34 * QUARTER, numerals }),
    };
    for (const [name, job] of Object.entries(jobs)) {
      const times = await inTurn([...Array(7)], async () => (await job()).ms);
      report(`${style}, 64 beats: ${name}`, median(times), "ms");
    }
  }
}

const MOST_REPAIRS = 40;

/** The searches that show a draft. Only pieces that come with all their voices are repaired. */
export async function benchProofs({ run }: BenchWorker, pieces: readonly Score[]): Promise<void> {
  const sample = pieces.filter((_, i) => i % Math.ceil(pieces.length / MOST_REPAIRS) === 0);
  const melodies = pieces.map((piece) => pinsOnly(piece, ["soprano"]));
  const jobs = {
    "different harmony for a repeat": melodies.map(
      (tune) => () => run("harmonize", withSettings(tune, { style: "chorale", repeatedPhrases: "different" })),
    ),
    "repair by Textbook's standard": sample
      .filter(({ voices }) => voices.bass.length > 0)
      .map((piece) => () => run("repair", { score: withSettings(piece, { style: "textbook" }), keep: ["soprano"] })),
  };
  for (const [name, runs] of Object.entries(jobs)) {
    if (runs.length === 0) continue;
    const answers: { ms: number; draftMs: number }[] = [];
    for (const job of runs) answers.push(await job());
    const [drafts, proofs] = (["draftMs", "ms"] as const).map((time) => answers.map((answer) => answer[time]));
    report(`${name}, ${runs.length} pieces: median`, median(proofs), "ms");
    report(`${name}: slowest to a usable result`, Math.max(...drafts), "ms", { most: 500 });
    report(`${name}: slowest to the end`, Math.max(...proofs), "ms", { most: 3000 });
  }
}
