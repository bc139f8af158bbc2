import { test as base, expect, type Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { readMusicXml } from "../src/formats/musicxml/read.ts";
import { readPartsong } from "../src/formats/partsong/read.ts";
import { parsePitch, staffStepOf } from "../src/theory/pitch.ts";

/** The app, as a person uses it. */
class App {
  page: Page;

  constructor(page) {
    this.page = page;
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async press(...names) {
    for (const name of names) await this.button(name).click();
  }

  async choose(menu, item) {
    await this.press(menu);
    const name = new RegExp(`^${item}`);
    await this.page.getByRole("menuitem", { name }).or(this.page.getByRole("menuitemcheckbox", { name })).click();
  }

  /** Shows a panel: Piece, Arrange, Check or Share. */
  async show(name) {
    if (await this.button("Start writing").isVisible()) await this.press("Start writing");
    const tab = this.page.getByRole("tab", { name });
    if ((await tab.getAttribute("aria-selected")) !== "true") await tab.click();
  }

  /** Picks a choir from the menu, without waiting for the piece to be set for it. */
  async chooseChoir(name) {
    await this.show("Arrange");
    await this.press("Choir");
    await this.page.getByRole("menuitemradio", { name: new RegExp(`^${name} `) }).click();
  }

  /** Presses keys, named as Playwright names them and parted by spaces. */
  async keys(names) {
    for (const name of names.trim().split(/\s+/)) await this.page.keyboard.press(name);
  }

  async ready() {
    await expect(this.page.locator(".vf-stave").first()).toBeAttached();
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  async saved() {
    await expect(this.page.getByText("Saved", { exact: true })).toBeVisible();
  }

  /** The whole piece, by way of a .partsong file. */
  async score() {
    return readPartsong(await this.downloaded(() => this.keys("Control+s")));
  }

  beat(bar, beat) {
    return this.page.getByRole("button", {
      name: new RegExp(`^Chord at bar ${bar}( \\(the pickup\\))?, beat ${beat}(:|$)`),
    });
  }

  /** Where a pitch lies on the screen, judged by the drawn staff lines and the place of the beat. */
  async spot(bar, beat, pitch, staff = 0) {
    const button = this.beat(bar, beat);
    // A line may be drawn a frame after it has grown, and its staves move then.
    const lag = ({ parentElement }) => {
      const system = parentElement.closest(".system");
      const height = Number(system.style.aspectRatio.split("/")[1]);
      return height - system.querySelector(".engraving svg").viewBox.baseVal.height;
    };
    await expect.poll(() => button.evaluate(lag)).toBeCloseTo(0, 1);
    const { x } = await button.boundingBox();
    const { y, height } = await button.evaluate(
      (element, n) => element.parentElement.querySelectorAll(".vf-stave")[n].getBoundingClientRect().toJSON(),
      staff,
    );
    const space = height / 4;
    const topLine = staffStepOf(parsePitch(staff === 0 ? "F5" : "A3"));
    return [x + 1.4 * space, y + ((topLine - staffStepOf(parsePitch(pitch))) * space) / 2] as const;
  }

  async clickStaff(bar, beat, pitch, staff = 0) {
    await this.page.mouse.click(...(await this.spot(bar, beat, pitch, staff)));
  }

  async typeChord(bar, beat, text) {
    await this.beat(bar, beat).click();
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
  }

  async fill(label, text) {
    if (label === "Tempo" || label === "Bars") await this.show("Piece");
    await this.page.getByLabel(label, { exact: true }).fill(text);
    await this.page.keyboard.press("Enter");
  }

  async harmonize() {
    await this.press("Harmonize");
    await expect(this.page.getByRole("status")).toContainText("Press Play");
  }

  async open(name, contents) {
    const chooser = this.page.waitForEvent("filechooser");
    await this.press("Open");
    await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) });
  }

  async downloaded(action) {
    const download = this.page.waitForEvent("download");
    await action();
    return readFileSync(await (await download).path());
  }

  async exported() {
    const bytes = await this.downloaded(() => this.choose("Export", "MusicXML"));
    return { xml: bytes.toString(), score: readMusicXml(bytes).score };
  }

  /** Plays, and waits until sound reaches the speakers and the cursor has moved. */
  async listen() {
    const loudness = () => this.page.evaluate(() => window.loudness());
    await expect.poll(loudness).toBeLessThan(0.001);
    await this.press("Play");
    await expect.poll(loudness, { intervals: [50] }).toBeGreaterThan(0.03);
    const cursor = this.page.locator(".cursor");
    await expect(cursor).not.toHaveAttribute("x", await cursor.getAttribute("x"));
    await this.press("Stop");
    await expect.poll(loudness).toBeLessThan(0.001);
  }
}

/** Taps whatever is connected to the speakers. */
function tapSpeakers() {
  const taps = [];
  const connect = AudioNode.prototype.connect;
  AudioNode.prototype.connect = function (target, ...rest) {
    if (target instanceof AudioDestinationNode && target.context instanceof AudioContext) {
      taps.push(connect.call(this, new AnalyserNode(target.context, { fftSize: 8192, smoothingTimeConstant: 0 })));
    }
    return connect.call(this, target, ...rest);
  };
  const peakOf = (tap) => {
    const samples = new Float32Array(tap.fftSize);
    tap.getFloatTimeDomainData(samples);
    return Math.max(...samples.map(Math.abs));
  };
  window.loudness = () => Math.max(0, ...taps.map(peakOf));
  /** The strongest frequency, as a MIDI number. */
  window.strongest = () => {
    const [tap] = taps.toSorted((a, b) => peakOf(b) - peakOf(a));
    const levels = new Float32Array(tap.frequencyBinCount);
    tap.getFloatFrequencyData(levels);
    const hertz = (levels.indexOf(Math.max(...levels)) * tap.context.sampleRate) / tap.fftSize;
    return Math.round(69 + 12 * Math.log2(hertz / 440));
  };
}

/** Every test also fails on an error in a page, or on a request to another host. `visit` opens the app in any page. */
export const test = base.extend<{ app: App; visit: (page: Page, url?: string) => Promise<App> }>({
  visit: async ({ baseURL }, use) => {
    const troubles = [];
    await use(async (page, url = baseURL) => {
      const { origin } = new URL(url);
      page.on("pageerror", (error) => troubles.push(error.message));
      page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
      page.context().on("request", (request) => {
        if (/^https?:/.test(request.url()) && !request.url().startsWith(origin)) troubles.push(request.url());
      });
      await page.addInitScript(tapSpeakers);
      await page.goto(url);
      const app = new App(page);
      await app.ready();
      return app;
    });
    expect(troubles.filter((trouble) => !trouble.includes("staged crash"))).toEqual([]);
  },
  app: async ({ page, visit }, use) => use(await visit(page)),
});
