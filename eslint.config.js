import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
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
  formats: ["score"],
  engraving: ["score"],
  audio: ["score"],
  cli: ["harmonize", "formats"],
  app: ["harmonize", "formats", "engraving", "audio"],
};
const below = (folder) => [...new Set(STANDS_ON[folder].flatMap((other) => [other, ...below(other)]))];
const MAY_IMPORT = Object.fromEntries(Object.keys(STANDS_ON).map((folder) => [folder, below(folder)]));
const ENGINE = MAY_IMPORT.cli;
const TESTS = ["**/*.test.ts", "src/testing/**", "e2e/**"];

function layer([folder, allowed]) {
  const barred = [...Object.keys(MAY_IMPORT), "testing"].filter(
    (other) => other !== folder && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join("|")})/`,
      message: `${folder} may import: ${allowed.join(", ") || "nothing"}.`,
    },
  ];
  const rules = { "no-restricted-imports": ["error", { patterns }] };
  if (ENGINE.includes(folder)) {
    patterns.push({
      regex: "^(node:|react|vexflow|tone$|zustand)",
      message: "The engine runs in Node and in a worker.",
    });
    rules["no-restricted-globals"] = ["error", "window", "document", "DOMParser", "process", "Buffer"];
  }
  return { files: [`src/${folder}/**`], ignores: [...TESTS, "**/*.css", "**/*.json"], rules };
}

export default defineConfig(
  { ignores: ["dist", "out", "test-results", "playwright-report"] },
  js.configs.recommended,
  ts.configs.strict,
  { files: ["scripts/*.js"], languageOptions: { globals: { process: "readonly", console: "readonly" } } },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["src/app/**/*.{ts,tsx}"], ...reactHooks.configs.flat.recommended },
  Object.entries(MAY_IMPORT).map(layer),
);
