import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";
import { gzipped } from "./scripts/gzip.ts";
import { licences, LICENCES } from "./scripts/licences.ts";
import { offline } from "./scripts/offline.ts";
import { singersPage, STYLE_WEIGHTS } from "./scripts/singers-page.ts";

/** What every solve needs, and what reading or writing a file does. */
const ENGINE =
  /src[\\/](theory|score|analysis|rules|styles|solver|advice|arranging|harmonize)[\\/](?!.*(hymn|chorale|lead-sheet)[\\/]weights\.json)/;
const COMMON_FORMATS = /src[\\/]formats[\\/](reading|writing|typed|partsong|musicxml)[\\/]/;

// `vite build` makes the app; `vite build --ssr` makes the command line and the library beside it.
export default defineConfig(({ isSsrBuild }) =>
  isSsrBuild
    ? {
        logLevel: "warn" as const,
        publicDir: false as const,
        // Pages need a small part of VexFlow's large package, and one file of each font's.
        ssr: { noExternal: ["vexflow", /^@(vexflow|expo-google)-fonts\//] },
        build: {
          emptyOutDir: false,
          target: "node20",
          rolldownOptions: {
            input: { cli: "src/cli/main.ts", index: "src/index.ts" },
            output: {
              chunkFileNames: "lib/[name].js",
              // Node takes longer to find a small file than to compile it.
              codeSplitting: {
                groups: [
                  { name: "engine", test: ENGINE },
                  { name: "files", test: COMMON_FORMATS },
                ],
              },
            },
          },
        },
      }
    : {
        base: "./",
        logLevel: "error" as const,
        plugins: [react(), licences(), gzipped(), singersPage(), offline()],
        worker: { format: "es" as const },
        build: {
          outDir: "dist/app",
          chunkSizeWarningLimit: 800,
          license: { fileName: LICENCES },
          rolldownOptions: {
            external: STYLE_WEIGHTS,
            // One file for all that the first staff needs packs better than sixty.
            output: { codeSplitting: { groups: [{ name: "first", tags: ["$initial" as const] }] } },
          },
        },
        test: { include: ["{src,scripts}/**/*.test.ts"], testTimeout: 120_000 },
      },
);
