// LilyPond's syntax, and the layout of its source. Users' text enters a file only through `quoted`.

const COLUMNS = 96;

/** Within quotes, LilyPond gives a meaning only to the backslash and the quote. */
export function quoted(text: string): string {
  const printable = text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ").replace(/\p{Cs}/gu, "\ufffd");
  return `"${printable.replace(/["\\]/g, "\\$&")}"`;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

export function block(opening: string, lines: readonly string[]): string[] {
  return [`${opening} {`, ...indented(lines), "}"];
}

/** Music that sounds at the same time. */
export function together(opening: string, lines: readonly string[]): string[] {
  return [`${opening} <<`.trimStart(), ...indented(lines), ">>"];
}

/** As many items on each line as fit. */
export function filled(items: readonly string[], columns = COLUMNS): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + item.length < columns) lines[lines.length - 1] += ` ${item}`;
    else lines.push(item);
  }
  return lines;
}

/** A text as quoted lines that fit the page, since LilyPond does not break a string. */
export function quotedLines(text: string, columns: number): string[] {
  return text.split(/\r\n?|\n/).flatMap((line) => filled(line.split(" "), columns).map(quoted));
}

export function capitalized(name: string): string {
  return name[0].toUpperCase() + name.slice(1);
}

const NUMBERS = "Zero One Two Three Four Five Six Seven Eight Nine Ten Eleven Twelve".split(" ");

/** A variable's name can hold no digit, so "tenor2" is `tenorTwo`. */
export function variableName(name: string): string {
  return name.replace(/\d+/, (digits) => NUMBERS[Number(digits)] ?? [...digits].map((one) => NUMBERS[+one]).join(""));
}
