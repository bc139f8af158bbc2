import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import * as v from "valibot";
import { fileName } from "../../../formats/file-name.ts";
import { MB } from "../../../formats/limits.ts";
import { InputError } from "../../../theory/input-error.ts";
import { pieceRecord, type PieceRecord } from "./records.ts";

// A backup is a zip of ordinary .partsong files, so that each can also be opened alone, and a list of what they were.

const LIST = "partsong-library.json";
const MOST_UNPACKED_MB = 500;

const { title, choir, changed, outdated, deleted } = pieceRecord.entries;
const list = v.object({
  version: v.literal(1),
  pieces: v.array(v.object({ file: v.string(), title, choir, changed, outdated, deleted })),
});

export type BackedUp = Pick<PieceRecord, "text" | "title" | "choir" | "changed" | "outdated" | "deleted">;

export function writeBackup(records: readonly BackedUp[]): Uint8Array {
  const pieces = records.map(({ title, choir, changed, outdated, deleted }, i) => ({
    file: (deleted ? "Deleted/" : "") + fileName(`${i + 1} ${title || "Untitled"}`, "partsong"),
    ...{ title, choir, changed, outdated, deleted },
  }));
  return zipSync({
    [LIST]: strToU8(JSON.stringify({ version: 1, pieces }, null, 1)),
    ...Object.fromEntries(pieces.map(({ file }, i) => [file, strToU8(records[i].text)])),
  });
}

function unpacked(zip: Uint8Array): Map<string, Uint8Array> {
  let bytes = 0;
  try {
    const files = unzipSync(zip, {
      filter({ originalSize }) {
        if ((bytes += originalSize) <= MOST_UNPACKED_MB * MB) return true;
        throw new InputError(`It unpacks to more than ${MOST_UNPACKED_MB} MB.`);
      },
    });
    // A Mac that zips a folder again takes its accents apart.
    return new Map(Object.entries(files).map(([name, contents]) => [name.normalize(), contents]));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError("It is not a zip file, or it is damaged.");
  }
}

function listIn(contents: Uint8Array): v.InferOutput<typeof list> {
  try {
    return v.parse(list, JSON.parse(strFromU8(contents)));
  } catch {
    throw new InputError(`Its ${LIST} is damaged, or from a newer Partsong. Unzip it to open the pieces one by one.`);
  }
}

/** Safari unzips what it downloads, so a backup may come back zipped again, inside a folder. */
export function readBackup(zip: Uint8Array): { pieces: BackedUp[]; missing: string[] } {
  const files = unpacked(zip);
  const found = [...files].find(([name]) => name.split("/").at(-1) === LIST);
  if (!found) throw new InputError(`It is not a backup of a library: it has no ${LIST}.`);
  const folder = found[0].slice(0, -LIST.length);
  const [pieces, missing]: [BackedUp[], string[]] = [[], []];
  for (const { file, ...details } of listIn(found[1]).pieces) {
    const contents = files.get(folder + file.normalize());
    if (contents) pieces.push({ ...details, text: strFromU8(contents) });
    else missing.push(file);
  }
  return { pieces, missing };
}
