import react from "@vitejs/plugin-react";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build, type BuildOptions, type Plugin, type Rolldown } from "vite";
import { sampleFiles } from "../src/audio/samples.ts";
import { SINGERS_PAGE, SINGERS_WORKER } from "../src/formats/partsong/link-address.ts";

/** The sound that is stored for offline use, and that a file carries. */
const SOUNDS = sampleFiles("piano");
/** A page may name the styles, but only the solver's worker loads their weights, and it has a copy of its own. */
export const STYLE_WEIGHTS = /(hymn|chorale|lead-sheet)[\\/]weights\.json$/;
const LICENCES = "licences.txt";

/** Bundles into one script with the fonts inside it, and gives the text of each file by the end of its name. */
async function bundled(input: string, options: BuildOptions, define = {}): Promise<(ending: string) => string> {
  const { output } = (await build({
    configFile: false,
    logLevel: "error",
    publicDir: false,
    plugins: [react()],
    define,
    build: {
      write: false,
      assetsInlineLimit: Infinity,
      cssCodeSplit: false,
      modulePreload: false,
      rolldownOptions: { input, external: STYLE_WEIGHTS, output: { codeSplitting: false } },
      ...options,
    },
  })) as Rolldown.RolldownOutput;
  return (ending) => {
    const [file, ...others] = output.filter(({ fileName }) => fileName.endsWith(ending));
    if (!file || others.length > 0) throw new Error(`${input} must give just one ${ending} file.`);
    return file.type === "chunk" ? file.code : Buffer.from(file.source).toString();
  };
}

/** Neither of these may stand in a script element. They occur only in strings and patterns, where \x3C is the same. */
function asScript(text: string): string {
  return text.replace(/<(?=\/script|!--)/gi, "\\x3C");
}

async function pageText(): Promise<string> {
  const file = await bundled("src/app/singer/main.tsx", { license: { fileName: LICENCES } });
  return readFileSync(SINGERS_PAGE, "utf8")
    .replace('id="carried"', `$& data-sounds="${SOUNDS.join(" ")}"`)
    .replace("</head>", () => `<style>${file(".css")}</style></head>`)
    .replace(
      /<script type="module".*<\/script>/,
      () =>
        `<script type="module">${asScript(file(".js"))}</script>\n` +
        `<script type="text/plain" id="licences">${asScript(file(LICENCES))}</script>`,
    );
}

/**
 * Builds the singer's view apart from the editor, as one file with a service worker of its own. So a singer's phone
 * never loads the solver, and the same page can be sent as a file.
 */
export function singersPage(): Plugin {
  return {
    name: "singers-page",
    async writeBundle({ dir = "." }) {
      const page = await pageText();
      writeFileSync(join(dir, SINGERS_PAGE), page);
      writeFileSync(join(dir, `${SINGERS_PAGE}.gz`), gzipSync(page));
      const edition = { id: createHash("sha256").update(page).digest("hex").slice(0, 12), sounds: SOUNDS };
      const worker = await bundled("src/app/singer/offline-worker.ts", {}, { EDITION: JSON.stringify(edition) });
      writeFileSync(join(dir, SINGERS_WORKER), worker(".js"));
    },
  };
}
