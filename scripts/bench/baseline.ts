import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import type * as Library from "../../src/index.ts";
import { writeMusicXml } from "../../src/index.ts";

/** The release against which speed is measured. */
export const USUAL_BASELINE = "592c09b";
const SCRATCH = "out/bench";

/** A built Partsong. */
export interface Build {
  readonly command: string;
  readonly library: () => Promise<typeof Library>;
}

export function buildIn(folder: string): Build {
  return {
    command: resolve(folder, "dist/cli.js"),
    library: () => import(`${pathToFileURL(resolve(folder, "dist/index.js"))}`),
  };
}

/** `source` is a commit, which is built once with its own packages, or a folder that is built already. */
export function baselineOf(source: string): Build {
  if (existsSync(resolve(source, "dist/cli.js"))) return buildIn(source);
  const commit = String(execFileSync("git", ["rev-parse", "--short", `${source}^{commit}`])).trim();
  const folder = resolve(SCRATCH, commit);
  mkdirSync(folder, { recursive: true });
  if (!existsSync(resolve(folder, "package.json"))) {
    const archive = execFileSync("git", ["archive", commit], { maxBuffer: Infinity });
    execFileSync("tar", ["-x", "-C", folder], { input: archive });
  }
  execSync("node scripts/setup.js --build", { cwd: folder, stdio: "inherit" });
  return buildIn(folder);
}

export function scratchFile(name: string, contents = ""): string {
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(resolve(SCRATCH, name), contents);
  return resolve(SCRATCH, name);
}

/** The fragment of a link in the baseline's own format, which every later release opens too. */
export function linkFor({ command }: Build, score: Library.Score): string {
  const [tune, piece] = [scratchFile("tune.musicxml", writeMusicXml(score)), scratchFile("tune.partsong")];
  execFileSync(process.execPath, [command, "convert", tune, piece], { stdio: "pipe" });
  const saved = JSON.parse(readFileSync(piece, "utf8"));
  const text = JSON.stringify({ ...saved, score: { ...saved.score, settings: score.settings } });
  return `#piece=${deflateSync(text).toString("base64url")}`;
}
