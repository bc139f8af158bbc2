import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import { readdirSync } from "node:fs";
import { URL } from "node:url";
import ts from "typescript-eslint";

/** Each folder may import those that it names here, and whatever they may import. */
const STANDS_ON = {
  theory: [],
  score: ["theory"],
  analysis: ["score"],
  rules: ["analysis"],
  styles: ["rules"],
  solver: ["styles"],
  advice: ["solver"],
  arranging: ["solver"],
  harmonize: ["advice", "arranging"],
  exercises: ["advice"],
  words: ["analysis"],
  formats: ["score"],
  engraving: ["score"],
  audio: ["analysis"],
  tracks: ["audio", "formats"],
  pages: ["engraving", "exercises", "formats"],
  cli: ["harmonize", "exercises", "formats", "tracks", "pages"],
  app: ["harmonize", "exercises", "words", "formats", "pages", "tracks"],
};
const below = (folder) => [...new Set(STANDS_ON[folder].flatMap((other) => [other, ...below(other)]))];
const MAY_IMPORT = Object.fromEntries(Object.keys(STANDS_ON).map((folder) => [folder, below(folder)]));
// The command uses what is plain data in audio/, but its player needs a page. Pages are drawn with VexFlow.
const ENGINE = MAY_IMPORT.cli.filter((folder) => !["audio", "engraving", "pages"].includes(folder));
const TESTS = ["**/*.test.ts", "src/testing/**", "e2e/**"];

function layer([folder, allowed], further = []) {
  const barred = [...Object.keys(MAY_IMPORT), "testing"].filter(
    (other) => other !== folder && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join("|")})/`,
      message: `${folder} may import: ${allowed.join(", ") || "nothing"}.`,
    },
    ...further,
  ];
  const rules = { "no-restricted-imports": ["error", { patterns }] };
  if (ENGINE.includes(folder)) {
    patterns.push({
      regex: "^(node:|react|vexflow|tone$|zustand)",
      message: "The engine runs in Node and in a worker.",
    });
    rules["no-restricted-globals"] = ["error", "window", "document", "DOMParser", "process", "Buffer"];
  }
  return {
    files: [`src/${folder}/**`],
    ignores: [...TESTS, "**/*.css", "**/*.json"],
    rules,
  };
}

/** In app/, each of these may import those before it. All else there is a feature, which none of them may import. */
const APP_BASE = ["services", "state", "controls"];
const APP_ENTRIES = readdirSync(new URL("src/app", import.meta.url));

function appLayer(folder, index) {
  const allowed = APP_BASE.slice(0, index + 1);
  const barred = APP_ENTRIES.filter((entry) => !allowed.includes(entry));
  // A feature may share its name with a folder of src/, so the way up must end in app/ exactly.
  return ["*", "*/*"].map((files, depth) => {
    const inward = {
      regex: `^(\\.\\./){${depth + 1}}(${barred.join("|")})(/|$)`,
      message: `In app/, ${folder} may import: ${allowed.join(", ")}.`,
    };
    return {
      ...layer(["app", MAY_IMPORT.app], [inward]),
      files: [`src/app/${folder}/${files}.{ts,tsx}`],
    };
  });
}

export default defineConfig(
  { ignores: ["dist", "out", "test-results", "playwright-report"] },
  js.configs.recommended,
  ts.configs.strict,
  {
    files: ["scripts/*.js"],
    languageOptions: { globals: { process: "readonly", console: "readonly" } },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  { files: ["src/app/**/*.{ts,tsx}"], ...reactHooks.configs.flat.recommended },
  Object.entries(MAY_IMPORT).map((entry) => layer(entry)),
  APP_BASE.flatMap(appLayer),
);
