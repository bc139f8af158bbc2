import { expect, test } from "vitest";
import { strokeName } from "./key-names.ts";

test.each([
  ["a letter with Caps Lock", { key: "G", code: "KeyG" }, "G"],
  ["A on a French keyboard", { key: "a", code: "KeyQ" }, "A"],
  ["5 on a French keyboard", { key: "5", code: "Digit5", shiftKey: true }, "5"],
  ["C on a Russian keyboard", { key: "с", code: "KeyC" }, "C"],
  ["the comma of a German number pad", { key: ",", code: "NumpadDecimal" }, "."],
  ["Option with 2 on a Mac", { key: "™", code: "Digit2", altKey: true }, "Alt+2"],
  ["redo on a Mac", { key: "z", code: "KeyZ", metaKey: true, shiftKey: true }, "Ctrl+Shift+Z"],
  ["an arrow with Shift", { key: "ArrowUp", code: "ArrowUp", shiftKey: true }, "Shift+↑"],
])("%s", (_, stroke, name) => expect(strokeName(stroke)).toBe(name));
