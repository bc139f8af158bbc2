import { choirOf, melodyOf, stavesOf, voicesOf } from "../../score/choir.ts";
import { meterName, sameMeter } from "../../score/meter.ts";
import { jumpLabel } from "../../score/repeats.ts";
import type { Written } from "../../score/rhythm.ts";
import { spanAt, WHOLE, type Bar, type Note, type Score } from "../../score/score.ts";
import { timeline, type PlacedBar } from "../../score/timeline.ts";
import { isExtended, withWordsFor } from "../../score/underlay.ts";
import { byVoice, type Voice } from "../../score/voice.ts";
import { keyWithSignature, MODES, signatureOf } from "../../theory/key.ts";
import { toneName } from "../../theory/pitch.ts";
import { labelsOf, type WrittenLabel } from "../writing/labels.ts";
import type { WriteOptions } from "../writing/options.ts";
import { printedVerses } from "../writing/verses.ts";
import { slurEnds } from "../writing/voices.ts";
import { choirFields, clefOf, VOICE_LETTERS } from "./choir.ts";
import { layerText, pianoVoices } from "./piano.ts";
import { SIGNATURE_ONLY } from "./read-marks.ts";
import { toAbcInline, toAbcSyllable, toAbcText } from "./text.ts";
import { barText, headsOf, type VoiceSheet } from "./write-bar.ts";

const BARS_A_LINE = 4;

/** ABC ties the signature to the key, so G minor under one flat is written as G Dorian. */
function keyText({ key, signature }: Bar): string {
  const mode = MODES.find((some) => keyWithSignature(signature, some).tonic === key.tonic) ?? "major";
  const suffix = mode === "major" ? "" : mode === "minor" ? "m" : mode.slice(0, 3);
  return toneName(keyWithSignature(signature, mode).tonic) + suffix;
}

/** The top voice of the harmony carries a symbol and the lowest the rest, or another voice that has a note starting there. */
function carrierOf(score: Score, voices: readonly Voice[], { kind, start }: WrittenLabel): Voice {
  const harmony = voices.length > 1 ? voices.filter((voice) => voice !== "descant") : voices;
  const inTurn = kind === "symbol" ? harmony : harmony.toReversed();
  return inTurn.find((voice) => spanAt(score.voices[voice], start)?.start === start) ?? inTurn[0];
}

/** A dynamic stands once on each staff where a note starts with it, or else in the top voice. */
function showsDynamic(score: Score, voices: readonly Voice[], voice: Voice, start: number, open: boolean): boolean {
  const moves = (some: Voice): boolean => spanAt(score.voices[some], start)?.start === start;
  const staves = stavesOf(choirOf(score), open);
  return voices.some(moves) ? staves.some((staff) => staff.voices.find(moves) === voice) : voice === voices[0];
}

/** The score as ABC 2.1, with a voice for each that has notes. */
export function writeAbc(source: Score, options: WriteOptions = {}): string {
  const openScore = !!options.open;
  const score = withWordsFor(source, openScore);
  const bars = withRepeatStarts(timeline(score));
  const used = voicesOf(score).filter((voice) => score.voices[voice].length > 0);
  const voices = used.length > 0 ? used : [melodyOf(score)];
  const perWhole = bars[0].meter.unit >= 8 ? 8 : 4;
  const labels = labelsOf(score, options);
  const sheets = byVoice(voices, (voice): VoiceSheet => ({
    score,
    voice,
    openScore,
    octavesUp: clefOf(choirOf(score), voice, openScore) === "treble-8" ? 1 : 0,
    unit: WHOLE / perWhole,
    slurs: slurEnds(score.voices[voice]),
    labels: labels.filter((label) => carrierOf(score, voices, label) === voice),
    dynamics: (score.dynamics ?? [])
      .filter(({ start }) => showsDynamic(score, voices, voice, start, openScore))
      .map((mark) => ({ ...mark, length: 0 })),
    top: voice === voices[0],
  }));
  const hands = pianoVoices(score.piano);
  const lines = [
    "%abc-2.1",
    "X:1",
    `T:${toAbcText(score.title)}`,
    ...(score.composer ? [`C:${toAbcText(score.composer)}`] : []),
    "%%abc-creator Partsong",
    `M:${meterName(bars[0].meter)}`,
    `L:1/${perWhole}`,
    `Q:1/4=${score.tempo}`,
    ...choirFields(score, voices, openScore),
    `K:${keyText(bars[0])}`,
    // Players would otherwise strum the chord symbols over the voices.
    ...(labels.some(({ kind }) => kind === "symbol")
      ? voices.flatMap((voice) => [`V:${VOICE_LETTERS[voice]}`, "%%MIDI gchordoff"])
      : []),
    ...systemsOf(bars).flatMap((system) => [
      ...voices.flatMap((voice) => voiceLines(sheets[voice], system, bars)),
      ...hands.map((hand) =>
        musicLine(hand.id, system, bars, (bar) => [layerText(score, hand, bar, WHOLE / perWhole), ""]),
      ),
    ]),
    ...printedVerses(score).flatMap((verse) => `\n${verse}`.split("\n").map((line) => `W:${toAbcText(line)}`)),
  ];
  return `${lines.join("\n")}\n`;
}

/** Without a sign to go back to, ABC players go back to the last double bar, so the sign is written out. */
function withRepeatStarts(bars: readonly PlacedBar[]): PlacedBar[] {
  const marked = [...bars];
  let from = 0;
  bars.forEach((bar, i) => {
    if (bar.repeatStart) from = i;
    const misleads = from > 0 || bars.slice(from, i).some(({ doubleBar }) => doubleBar);
    if (bar.repeatTimes && misleads) marked[from] = { ...bars[from], repeatStart: true };
    if (bar.ending ? !bars[i + 1]?.ending : bar.repeatTimes) from = i + 1;
  });
  return marked;
}

function systemsOf(bars: readonly PlacedBar[]): PlacedBar[][] {
  const systems: PlacedBar[][] = [[]];
  for (const bar of bars) {
    const last = systems[systems.length - 1];
    const counted = last.filter(
      ({ number, introduction, start, downbeat }) => number > 0 || (introduction && start === downbeat),
    );
    if (counted.length < BARS_A_LINE && !(bar.start === 0 && last.length > 0)) last.push(bar);
    else systems.push([bar]);
  }
  return systems;
}

function closingSign(bar: PlacedBar, after: PlacedBar | undefined): string {
  if (bar.repeatTimes) return `${bar.repeatTimes > 2 ? `"^${bar.repeatTimes}x"` : ""}:|`;
  return !after ? "|]" : bar.doubleBar || (bar.ending && !after.ending) ? "||" : "|";
}

function opening(bar: PlacedBar, before: PlacedBar | undefined): string {
  return [
    bar.ending && (before?.repeatTimes || `${bar.ending}` !== `${before?.ending}`) && `[${bar.ending} `,
    before && !sameMeter(before.meter, bar.meter) && `[M:${meterName(bar.meter)}] `,
    before && keyText(before) !== keyText(bar) && `[K:${keyText(bar)}] `,
    (!before || keyText(before) !== keyText(bar)) && signatureOf(bar.key) !== bar.signature && `[r:${SIGNATURE_ONLY}] `,
  ]
    .filter(Boolean)
    .join("");
}

function openingForm({ section, tempo, segno, coda, index }: PlacedBar): string {
  const signs = [
    section && `[P:${toAbcInline(section)}] `,
    tempo && index > 0 && `[Q:1/4=${tempo}] `,
    segno && "!segno!",
    coda && "!coda!",
  ];
  return signs.filter(Boolean).join("");
}

function closingForm(score: Score, { toCoda, fine, jump, index }: PlacedBar): string {
  const words =
    jump &&
    jumpLabel(score, index)
      .split(",")[0]
      .replace(/ al (\w+)/, (_, end: string) => `al${end.toLowerCase()}`);
  return [toCoda && "!dacoda!", fine && "!fine!", words && `!${words}!`].filter(Boolean).join("");
}

/** `textOf` gives a bar's notes, and the signs that stand before its closing barline. */
function musicLine(
  id: string,
  system: readonly PlacedBar[],
  bars: readonly PlacedBar[],
  textOf: (bar: PlacedBar, place: number) => readonly [notes: string, closing: string],
): string {
  const music = system.map((bar, i) => {
    const [notes, closing] = textOf(bar, i);
    const signs = (bar.repeatStart ? "|: " : "") + opening(bar, bars[bar.index - 1]);
    return `${signs}${notes} ${closing}${closingSign(bar, bars[bar.index + 1])}`;
  });
  return `[V:${id}] ${music.join(" ").replaceAll(":| |:", "::").replaceAll(" | |:", " |:").replaceAll("| [1 ", "|[1 ")}`;
}

function voiceLines(sheet: VoiceSheet, system: readonly PlacedBar[], bars: readonly PlacedBar[]): string[] {
  const heads = system.map((bar) => headsOf(sheet, bar));
  const music = musicLine(VOICE_LETTERS[sheet.voice], system, bars, (bar, i) => {
    const [before, after] = sheet.top ? [openingForm(bar), closingForm(sheet.score, bar)] : ["", ""];
    return [before + barText(sheet, bar, heads[i]), after];
  });
  return [music, ...wordLines(heads.flat(), sheet.score.voices[sheet.voice])];
}

function wordLines(heads: readonly Written[], notes: readonly Note[]): string[] {
  const sung = heads.flatMap(({ note, start }) =>
    note?.pitch ? { note, lyrics: start === note.start ? (note.lyrics ?? []) : [] } : [],
  );
  const verses = Math.max(0, ...sung.flatMap(({ lyrics }) => lyrics).map(({ verse }) => verse));
  return Array.from({ length: verses }, (_, i) => {
    const words = sung.map(({ note, lyrics }) => {
      const syllable = lyrics.find(({ verse }) => verse === i + 1);
      const text = syllable ? toAbcSyllable(syllable.text) : "";
      return text ? text + (syllable?.hyphen ? "-" : "") : !syllable && isExtended(notes, note, i + 1) ? "_" : "*";
    });
    return `w: ${words.join(" ")}`;
  });
}
