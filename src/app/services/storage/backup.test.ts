import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readBackup, writeBackup } from "./backup.ts";

const piece = (title, more = {}) => ({
  text: `{"of":"${title}"}`,
  title,
  choir: "SAB",
  changed: 5,
  outdated: false,
  deleted: false,
  ...more,
});
const PIECES = [piece("Noël"), piece("Noël", { changed: 9 }), piece("../x", { deleted: true }), piece("")];

test("every piece comes back, whatever its title", () => {
  expect(readBackup(writeBackup(PIECES))).toEqual({ pieces: PIECES, missing: [] });
});

test("a backup that was unzipped and zipped again is read, and a lost piece is named", () => {
  const files = Object.entries(unzipSync(writeBackup(PIECES))).slice(0, -1);
  const again = zipSync(Object.fromEntries(files.map(([name, bytes]) => [`Backup/${name.normalize("NFD")}`, bytes])));
  expect(readBackup(again)).toEqual({ pieces: PIECES.slice(0, -1), missing: ["4 Untitled.partsong"] });
});

test.each([
  [new Uint8Array([1, 2, 3]), /not a zip/],
  [zipSync({ "a.xml": new Uint8Array(1) }), /not a backup/],
  [zipSync({ "partsong-library.json": new Uint8Array(1) }), /damaged, or from a newer/],
])("anything else is refused (%#)", (bytes, message) => {
  expect(() => readBackup(bytes)).toThrow(message);
});
