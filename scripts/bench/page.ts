import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import type { Site } from "./chromium.ts";
import { wanderingTune } from "./pieces.ts";
import { inTurn, report } from "./report.ts";

/** Between keys, in milliseconds: a quick typist's pace for edits, and time for the page to come to rest. */
const PAUSE = 400;
const REST = 3000;
const [STEP_UP, STEP_DOWN] = ["Alt+Shift+ArrowUp", "Alt+Shift+ArrowDown"];

async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) {
    await page.keyboard.press(key);
    await page.waitForTimeout(PAUSE);
  }
}

/** Turns live harmony on, waits for the first setting, and selects the first note. */
async function goLive(page: Page): Promise<void> {
  await page.getByLabel("Live harmony").check();
  await page.getByRole("status").filter({ hasText: "Press Play" }).waitFor({ timeout: 60_000 });
  await page.getByRole("application").focus();
  await press(page, "ArrowRight", "Home");
  await page.waitForTimeout(REST);
}

/** In the page: tells of each setting that a worker gives. */
function announceSettings(): void {
  window.Worker = class extends Worker {
    constructor(...given: ConstructorParameters<typeof Worker>) {
      super(...given);
      this.addEventListener("message", ({ data }) => data.output?.status && window.dispatchEvent(new Event("setting")));
    }
  };
}

/** In the page: from the next key to the end of the frame that shows the last stroke of its new harmony. */
function nextEditTime(quiet: number): Promise<number> {
  return new Promise((resolve, reject) => {
    let [pressed, shown, timer] = [0, 0, 0];
    const observer = new MutationObserver(changed);
    function changed(): void {
      requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => (shown = performance.now());
        port2.postMessage(null);
      });
      clearTimeout(timer);
      timer = window.setTimeout(() => (observer.disconnect(), resolve(shown - pressed)), quiet);
    }
    function answered(): void {
      for (const system of document.querySelectorAll(".engraving"))
        observer.observe(system, { attributes: true, childList: true, subtree: true });
      changed();
    }
    window.addEventListener("keydown", (event) => (pressed = event.timeStamp), { capture: true });
    window.addEventListener("setting", answered, { once: true });
    setTimeout(() => reject(new Error("No new harmony came after an edit.")), 30_000);
  });
}

/** Times one edit after another. Every third note is moved by a step and left there, so that no tune comes twice. */
export async function editTimer(
  site: Site,
  link: string,
): Promise<{ time: (edit: number) => Promise<number>; close: () => Promise<void> }> {
  const page = await site.visit(link, announceSettings);
  await goLive(page);
  return {
    async time(edit) {
      for (let note = 0; note < 3; note++) await page.keyboard.press("ArrowRight");
      await page.waitForTimeout(PAUSE);
      const watch = await page.evaluateHandle(`({ time: (${nextEditTime})(${PAUSE}) })`);
      await page.keyboard.press(edit % 2 ? STEP_UP : STEP_DOWN);
      return watch.evaluate((own) => (own as { time: Promise<number> }).time);
    },
    close: () => page.context().close(),
  };
}

/** In the page: presses Harmonize `pause` after the first staff, and notes how long it is until the setting is shown. */
function harmonizeAfter(pause: number): void {
  const when = (test: () => unknown): Promise<void> =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => test() && (observer.disconnect(), resolve()));
      observer.observe(document, { childList: true, subtree: true, characterData: true });
    });
  async function measured(): Promise<number> {
    await when(() => document.querySelector(".vf-stave"));
    await new Promise((resolve) => setTimeout(resolve, pause));
    const start = performance.now();
    [...document.querySelectorAll("button")].find(({ textContent }) => textContent.trim() === "Harmonize")?.click();
    await when(() => document.querySelector("[role=status]")?.textContent.includes("Press Play"));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  }
  Object.assign(window, { measured: measured() });
}

/** On a first visit. */
export async function firstHarmonizeTime({ blank, url }: Site, link: string, pause: number): Promise<number> {
  const page = await blank();
  await page.addInitScript(harmonizeAfter, pause);
  await page.goto(url + link);
  const time = await page.evaluate(() => (window as unknown as { measured: Promise<number> }).measured);
  await page.context().close();
  return time;
}

interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  /** In microseconds: by the clock, and on the processor. */
  readonly dur?: number;
  readonly tdur?: number;
  readonly args: { readonly name?: string };
}

/** The Long Tasks API sees nothing under 50 ms, so tasks are read from a trace. */
async function longestTask({ browser }: Site, page: Page, keys: readonly string[]): Promise<number[]> {
  await browser.startTracing(page, { categories: ["toplevel", "__metadata"] });
  await press(page, ...keys);
  await page.waitForTimeout(REST);
  const { traceEvents } = JSON.parse(String(await browser.stopTracing())) as { traceEvents: TraceEvent[] };
  const main = traceEvents.filter(({ args }) => args?.name === "CrRendererMain");
  const tasks = traceEvents.filter(
    ({ name, pid, tid }) => name.endsWith("RunTask") && main.some((own) => own.pid === pid && own.tid === tid),
  );
  if (tasks.length === 0) throw new Error("The trace holds no task of the page.");
  return (["dur", "tdur"] as const).map(
    (time) => tasks.reduce((most, task) => Math.max(most, task[time] ?? 0), 0) / 1000,
  );
}

const EDITS = {
  "changing pitches": [STEP_UP, "ArrowRight", STEP_DOWN, "ArrowRight", "ArrowUp", "ArrowDown"],
  "typing notes": ["g", "a", "4", "b", "c", "5", "d"],
  "inserting and deleting bars": ["i", "i", "Control+Delete", "Control+Delete"],
  "undo and redo": ["Control+z", "Control+z", "Control+Shift+z", "Control+Shift+z"],
};

/** Near the start, where an edit moves the most, and with the checker at work. */
export async function benchLongScore(site: Site): Promise<void> {
  for (const live of [false, true]) {
    const page = await site.visit(wanderingTune(200));
    await goLive(page);
    await page.getByLabel("Live harmony").setChecked(live);
    await page.getByRole("application").focus();
    for (const [name, keys] of Object.entries(EDITS)) {
      const [clock, processor] = await longestTask(site, page, keys);
      report(`200 bars${live ? ", live" : ""}, ${name}: longest task`, clock, "ms", { most: 50 });
      report("  its thread's longest time on the processor", processor, "ms");
    }
    await page.context().close();
  }
}

/** Counts every file that was asked for before the first staff was in the page, whether or not it had arrived. */
export async function benchFirstStaff({ blank, url }: Site): Promise<void> {
  const page = await blank();
  await page.addInitScript(() => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector(".vf-stave")) return;
      performance.mark("staff");
      observer.disconnect();
    }).observe(document, { childList: true, subtree: true });
  });
  const asked: { address: string; at: number }[] = [];
  page.context().on("requestfinished", (file) => asked.push({ address: file.url(), at: file.timing().startTime }));
  await page.goto(url);
  await page.locator(".vf-stave").first().waitFor({ state: "attached" });
  await page.waitForTimeout(REST);
  const [origin, staff] = await page.evaluate(() => [
    performance.timeOrigin,
    performance.getEntriesByName("staff")[0].startTime,
  ]);
  const before = asked.filter(({ at, address }) => at <= origin + staff && address.startsWith(url));
  const sizes = await inTurn(before, async ({ address }) => {
    const size = gzipSync(await (await fetch(address)).arrayBuffer()).length / 1000;
    report(address.slice(url.length) || "index.html", size, "KB");
    return size;
  });
  const total = sizes.reduce((a, b) => a + b);
  report("before the first staff, gzipped", total, "KB", { most: 700 });
  report("time to the first staff", staff, "ms");
  await page.context().close();
}
