import { Option, type Command } from "commander";
import type { Settings, Strictness } from "../score/settings.ts";
import { VOICES, type Voice } from "../score/voice.ts";
import { STYLE_IDS } from "../styles/styles.ts";
import { InputError, quote } from "../theory/input-error.ts";

/** The options on choir and course, which harmonize, check and repair share. */
export interface SettingsFlags {
  readonly style?: Settings["style"];
  readonly key?: string;
  readonly range?: readonly string[];
  readonly leap?: readonly string[];
  readonly rule?: readonly string[];
  readonly only?: string;
}

export function repeatable(value: string, all: string[] = []): string[] {
  return [...all, value];
}

export function addSettingsOptions(command: Command): Command {
  return command
    .addOption(new Option("--style <name>", "rule set and costs (default: hymn)").choices(STYLE_IDS))
    .option("--key <key>", 'G, Em, Bb or "D dorian"; overrides the key of a file')
    .option("--range <voice=low-high>", "a voice's range, such as bass=F2-D4; may be repeated", repeatable)
    .option("--leap <voice=semitones>", "a voice's largest leap, such as alto=5; may be repeated", repeatable)
    .option(
      "--rule <rule=level>",
      "forbidden, discouraged or allowed, as in overlap=allowed; may be repeated",
      repeatable,
    )
    .option("--only <numerals>", 'the only chords to use, such as "I I6 IV V V7"');
}

function voiceNamed(name: string, flag: string): Voice {
  const voice = VOICES.find((candidate) => candidate === name.trim().toLowerCase());
  if (!voice) throw new InputError(`${flag}: ${quote(name)} is not a voice. The voices are ${VOICES.join(", ")}.`);
  return voice;
}

export function voicesNamed(list: string, flag: string): Voice[] {
  return list
    .split(",")
    .filter(Boolean)
    .map((name) => voiceNamed(name, flag));
}

export function numberOf(text?: string): number | undefined {
  return text === undefined ? undefined : text.trim() ? Number(text) : NaN;
}

/** The parts of each use of a repeatable flag, as the groups of `pattern`. */
export function partsOf(texts: readonly string[] = [], pattern: RegExp, flag: string, example: string): string[][] {
  return texts.map((text) => {
    const match = pattern.exec(text);
    if (!match) throw new InputError(`${flag} ${quote(text)}: write it as ${example}.`);
    return match.slice(1);
  });
}

export function settingsOf(flags: SettingsFlags): Settings {
  const ranges = partsOf(flags.range, /^(\w+)=([^-]+)-([^-]+)$/, "--range", "bass=F2-D4");
  const leaps = partsOf(flags.leap, /^(\w+)=(\d+)$/, "--leap", "alto=5");
  const rules = partsOf(flags.rule, /^(.+)=(.+)$/, "--rule", "overlap=allowed");
  return {
    style: flags.style,
    ranges: Object.fromEntries(ranges.map(([voice, low, high]) => [voiceNamed(voice, "--range"), [low, high]])),
    leaps: Object.fromEntries(leaps.map(([voice, leap]) => [voiceNamed(voice, "--leap"), Number(leap)])),
    rules: Object.fromEntries(rules.map(([id, strictness]) => [id, strictness as Strictness])),
    chords: flags.only?.split(/[\s,]+/).filter(Boolean),
  };
}
