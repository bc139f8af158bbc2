import { asCharacters } from "./bytes.ts";

/** As XML and ABC name their encodings. */
const DECLARATION = /(?:encoding\s*=\s*["']|abc-charset\s+)([\w-]+)/;

/** Text from bytes, however they were saved. The bytes outrank a declared encoding, which editors often leave stale. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Node 20 reads Windows-1252 as Latin-1, losing its quotes and dashes, unless it is asked to stream.
    return mostlyUtf8(bytes) ?? legacyDecoder(bytes).decode(bytes, { stream: true });
  }
}

/** A few stray bytes do not make UTF-8 a legacy file. Each of them shows as the replacement character. */
function mostlyUtf8(bytes: Uint8Array): string | null {
  const text = new TextDecoder().decode(bytes);
  let lead = 0;
  for (let i = 0; i < text.length; i++) lead += text[i] === "\ufffd" ? -1 : text[i] > "\x7f" ? 1 : 0;
  return lead > 0 ? text : null;
}

function utf16Order([first, second]: Uint8Array): string | null {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : null;
}

function legacyDecoder(bytes: Uint8Array): InstanceType<typeof TextDecoder> {
  const declared = DECLARATION.exec(asCharacters(bytes.subarray(0, 2000)))?.[1];
  try {
    return new TextDecoder(declared && !/^utf/i.test(declared) ? declared : "windows-1252");
  } catch {
    return new TextDecoder("windows-1252");
  }
}
