import react from "@vitejs/plugin-react";
import { defineConfig, type ViteUserConfig } from "vitest/config";
import { gzipped } from "./scripts/gzip.ts";
import { licences, LICENCES } from "./scripts/licences.ts";
import { offline } from "./scripts/offline.ts";
import { singersPage, STYLE_WEIGHTS } from "./scripts/singers-page.ts";

const app = (): ViteUserConfig => ({
  base: "./",
  logLevel: "error",
  plugins: [react(), licences(), gzipped(), singersPage(), offline()],
  worker: { format: "es" },
  build: {
    outDir: "dist/app",
    chunkSizeWarningLimit: 800,
    license: { fileName: LICENCES },
    rolldownOptions: {
      external: STYLE_WEIGHTS,
      // One file for all that the first staff needs packs better than sixty.
      output: { codeSplitting: { groups: [{ name: "first", tags: ["$initial"] }] } },
    },
  },
  test: { include: ["{src,scripts}/**/*.test.ts"], testTimeout: 120_000 },
});

/** What every solve needs, and what reading or writing a file does. */
const ENGINE =
  /src[\\/](theory|score|analysis|rules|styles|solver|advice|arranging|harmonize)[\\/](?!.*(hymn|chorale|lead-sheet)[\\/]weights\.json)/;
const COMMON_FORMATS = /src[\\/]formats[\\/](reading|writing|typed|partsong|musicxml)[\\/]/;
/** Node takes longer to find a small file than to compile it. */
const FEW_FILES = {
  groups: [
    { name: "engine", test: ENGINE },
    { name: "files", test: COMMON_FORMATS },
  ],
};
/** Pages need a small part of VexFlow's large package, and one file of each font's. */
const PARTLY_USED = ["vexflow", /^@(vexflow|expo-google)-fonts\//];
/** What the command loads for every tune goes into its code cache. */
const ALWAYS_LOADED = ["commander", "lru-cache", "valibot", "fflate", "saxes", "xmlchars"];

const library = (): ViteUserConfig => ({
  logLevel: "warn",
  publicDir: false,
  ssr: { noExternal: PARTLY_USED },
  build: {
    emptyOutDir: false,
    target: "node20",
    rolldownOptions: {
      input: { cli: "src/cli/launch.ts", index: "src/index.ts" },
      output: { chunkFileNames: "lib/[name].js", codeSplitting: FEW_FILES },
    },
  },
});

/** In CommonJS, since Node 20 can cache the compiled code of nothing else. */
const command = (): ViteUserConfig => ({
  logLevel: "warn",
  publicDir: false,
  ssr: { noExternal: [...PARTLY_USED, ...ALWAYS_LOADED] },
  resolve: { alias: { "node:child_process": "/scripts/no-child-process.ts" } },
  build: {
    outDir: "dist/command",
    target: "node20",
    license: { fileName: LICENCES },
    rolldownOptions: {
      input: "src/cli/main.ts",
      output: {
        format: "cjs",
        strict: true,
        dynamicImportInCjs: false,
        entryFileNames: "[name].cjs",
        chunkFileNames: "[name].cjs",
        codeSplitting: FEW_FILES,
      },
    },
  },
});

// `vite build` makes the app, `--ssr` the library and the command's launcher, and `--ssr --mode command` the command.
export default defineConfig(({ isSsrBuild, mode }) => (isSsrBuild ? (mode === "command" ? command : library) : app)());
