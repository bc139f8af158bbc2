import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

const ENGINE = ["theory", "score", "rules", "solver", "formats"];
const MAY_IMPORT = {
  theory: [],
  score: ["theory"],
  rules: ["theory", "score"],
  solver: ["theory", "score", "rules"],
  formats: ["theory", "score"],
  engraving: ["theory", "score"],
  audio: ["theory", "score"],
  app: [...ENGINE, "engraving", "audio"],
  cli: ENGINE,
};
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
