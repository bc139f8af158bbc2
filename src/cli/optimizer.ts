import { builtIn } from "./code-cache.ts";

/** By V8's major version, as in Node 20 and 22. Later ones have a quick compiler in between, and gain nothing. */
const PATIENT: Readonly<Record<string, string | undefined>> = {
  11: "--interrupt-budget=1000000",
  12: "--invocation-count-for-turbofan=45000",
};

/**
 * Has V8 optimize only code that has run fifteen times as long as it usually asks. One tune is set before most of
 * its compilations could finish, and they take the processor from it.
 */
export function optimizeLater(): void {
  const flag = PATIENT[parseInt(process.versions.v8)];
  if (flag) (builtIn("node:v8") as typeof import("node:v8")).setFlagsFromString(flag);
}
