const NAMES: Readonly<Record<string, string | undefined>> = {
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  " ": "Space",
};

type Stroke = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

/** "Ctrl+Shift+Z", alike on every layout of keyboard. */
export function strokeName({ key, code, ctrlKey, metaKey, altKey, shiftKey }: Stroke): string {
  const [, onKey] = /^(?:Key|Digit)(.)$/.exec(code) ?? [];
  // A Cyrillic layout, or Option on a Mac, gives another character than the letter or digit that the key stands for.
  const foreign = !/^[ -~]+$/.test(key) || (code.startsWith("Digit") && (altKey || ctrlKey || metaKey));
  const name = code === "NumpadDecimal" && key === "," ? "." : (NAMES[key] ?? (foreign && onKey ? onKey : key));
  // Whether a sign or a digit needs Shift depends on the layout.
  const shifted = shiftKey && !/^[!-@[-`{-~]$/.test(name);
  const held = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shifted && "Shift"];
  return [...held.filter(Boolean), name.length === 1 ? name.toUpperCase() : name].join("+");
}

/** A shortcut as this machine's keyboard has it. */
export function shownKeys(keys: string): string {
  return /Mac|iP(ad|hone)/.test(navigator.userAgent) ? keys.replaceAll("Ctrl+", "⌘").replaceAll("Alt+", "⌥") : keys;
}
