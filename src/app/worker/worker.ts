import wasmUrl from "highs/runtime?url";
import { readMusicXml } from "../../formats/musicxml/read.ts";
import { readText } from "../../formats/text.ts";
import { articleLpFile, harmonize } from "../../solver/harmonize.ts";
import { highsReady } from "../../solver/highs.ts";
import type { Progress } from "../../solver/options.ts";
import { InputError, messageOf } from "../../theory/input-error.ts";
import type { JobName, Jobs, Reply, Request } from "./protocol.ts";

const PROGRESS_EVERY_MS = 50;

type Handlers = {
  [Name in JobName]: (
    input: Jobs[Name]["input"],
    onProgress: (progress: Progress) => void,
  ) => Promise<Jobs[Name]["output"]>;
};

const handlers: Handlers = {
  // A first, small solve loads the weights and compiles the search before the user asks for them.
  async warmUp() {
    await highsReady(wasmUrl);
    await harmonize(readText({ soprano: "E4 D4 C4" }));
    return null;
  },
  async harmonize(score, onProgress) {
    await highsReady(wasmUrl);
    return harmonize(score, { onProgress });
  },
  lpFile: async (score) => articleLpFile(score),
  open: async (bytes) => readMusicXml(bytes),
};

async function answer<Name extends JobName>({ id, name, input }: Request<Name>): Promise<void> {
  const reply = (message: Reply): void => self.postMessage(message);
  let last = 0;
  const onProgress = (progress: Progress): void => {
    if (progress.stage === "search" && performance.now() - last < PROGRESS_EVERY_MS) return;
    last = performance.now();
    reply({ id, progress });
  };
  try {
    reply({ id, output: await handlers[name](input, onProgress) });
  } catch (error) {
    reply({ id, error: messageOf(error), fatal: !(error instanceof InputError) });
  }
}

self.addEventListener("message", (event: MessageEvent<Request>) => void answer(event.data));
