import { Option, type Command } from "commander";
import type { ChoirOptions } from "../harmonize/prepare.ts";
import { lowestOf, partOf, voicesOf, type Choir } from "../score/choir.ts";
import { CHOIR_IDS, parseChoir } from "../score/choirs.ts";
import type { Settings, Strictness } from "../score/settings.ts";
import { parseVoice, type Voice } from "../score/voice.ts";
import { STYLE_CHOICES } from "../styles/styles.ts";
import { at, InputError, quote } from "../theory/input-error.ts";

/** The options on choir and course, which harmonize, check and repair share. */
export interface SettingsFlags {
  readonly style?: Settings["style"];
  readonly choir?: string;
  readonly melody?: string;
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
    .addOption(
      new Option(
        "--style <name>",
        "rule set and costs; auto takes the one that suits the tune (default: hymn)",
      ).choices(STYLE_CHOICES),
    )
    .option(
      "--choir <name>",
      `${CHOIR_IDS.join(", ")}, or voices such as soprano,alto,alto2 or Children=C4-D5,Men=A2-D4`,
    )
    .option("--melody <voice>", "the voice that sings the tune (default: the top one)")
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
  return at(flag, () => parseVoice(name));
}

/** The voice of a piece that a name stands for. "bass" and "baritone" both serve for a choir's only men's low voice. */
export function voiceIn(choir: Choir, voice: Voice, flag: string): Voice {
  const lowest = lowestOf({ choir });
  const alias =
    !voicesOf({ choir }).includes(voice) && [voice, lowest].every((own) => own === "bass" || own === "baritone");
  return alias ? lowest : at(flag, () => partOf(choir, voice).voice);
}

/** Settings whose ranges and leaps are for the voices of a choir. */
export function forVoicesOf<Own extends Settings>(choir: Choir, settings: Own): Own {
  const named = <Value>(values: Partial<Record<Voice, Value>> = {}, flag: string): Partial<Record<Voice, Value>> =>
    Object.fromEntries(Object.entries(values).map(([voice, value]) => [voiceIn(choir, voice as Voice, flag), value]));
  return { ...settings, ranges: named(settings.ranges, "--range"), leaps: named(settings.leaps, "--leap") };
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

export function choirOptionsOf({ choir, melody }: SettingsFlags): ChoirOptions {
  if (choir !== undefined) at("--choir", () => parseChoir(choir));
  return { choir, melody: melody === undefined ? undefined : voiceNamed(melody, "--melody") };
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
