// npm run assemble: the result is kept in the repository, so that the source runs without a build.
import { writeFileSync } from "node:fs";
import { assembled, KERNEL } from "./assemble.ts";

writeFileSync(`${KERNEL}.json`, `${JSON.stringify(await assembled())}\n`);
