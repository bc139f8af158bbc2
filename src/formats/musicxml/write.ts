import { notesWithAccidentals } from "../../score/accidentals.ts";
import {
  choirOf,
  harmonyVoicesOf,
  lowestOf,
  melodyOf,
  partOf,
  stavesOf,
  voicesOf,
  type Clef,
} from "../../score/choir.ts";
import { sameMeter } from "../../score/meter.ts";
import { writtenStrikes } from "../../score/piano.ts";
import { gcd, writtenRhythm } from "../../score/rhythm.ts";
import { QUARTER, spanAt, startingIn, type DynamicMark, type Note, type Score, type Span } from "../../score/score.ts";
import { timeline, type PlacedBar } from "../../score/timeline.ts";
import { withWordsFor } from "../../score/underlay.ts";
import { byVoice, type Voice } from "../../score/voice.ts";
import { sameKey, signatureOf } from "../../theory/key.ts";
import { grouped } from "../../theory/lists.ts";
import { labelsOf, type WrittenLabel } from "../writing/labels.ts";
import type { WriteOptions } from "../writing/options.ts";
import { pianoPart, writtenParts, type WrittenPart } from "../writing/parts.ts";
import { slurEnds } from "../writing/voices.ts";
import { tag, xmlDocument, type Content, type Markup } from "../xml-text.ts";
import { MELODY_MARK, recordElement } from "./record.ts";
import { leftBarline, rightBarline } from "./write-barlines.ts";
import { closingDirections, credits, dynamicElement, openingDirections } from "./write-directions.ts";
import { labelElements } from "./write-harmony.ts";
import { noteElements } from "./write-notes.ts";
import { partId, partList } from "./write-part-list.ts";
import { pianoInBar } from "./write-piano.ts";

const DOCTYPE =
  '<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" "http://www.musicxml.org/dtds/partwise.dtd">';

/** What is worked out once for the whole piece. */
interface Sheet {
  readonly score: Score;
  readonly open: boolean;
  readonly parts: readonly WrittenPart[];
  readonly ticksPerDivision: number;
  readonly dynamics: readonly (DynamicMark & Span)[];
  readonly slurs: Readonly<Record<Voice, ReadonlyMap<Note, "start" | "stop">>>;
  readonly labels: ReadonlyMap<Voice | "piano", readonly WrittenLabel[]>;
}

/**
 * Symbols stand over the top staff of the harmony, and the rest under the lowest. MuseScore ignores a numeral's offset
 * within a note, so it goes with a voice that moves there, and in an introduction with the piano.
 */
function carrierOf(score: Score, { kind, start }: WrittenLabel, open: boolean): Voice | "piano" {
  if (start < 0) return "piano";
  if (kind === "symbol") return harmonyVoicesOf(score)[0];
  const moves = (voice: Voice): boolean => spanAt(score.voices[voice], start)?.start === start;
  const lowestStaff = stavesOf(choirOf(score), open).at(-1);
  return (kind === "numeral" && lowestStaff?.voices.findLast(moves)) || lowestOf(score);
}

function sheetFor(source: Score, options: WriteOptions): Sheet {
  const open = !!options.open;
  const score = withWordsFor(source, open);
  const labels = labelsOf(score, options);
  const heads = timeline(score).flatMap((bar) => [
    ...voicesOf(score).flatMap((voice) => writtenRhythm(score.voices[voice], bar)),
    ...(score.piano?.hands.flat() ?? []).flatMap((layer) => writtenStrikes(layer, bar)),
  ]);
  const dynamics = (score.dynamics ?? []).map((mark) => ({ ...mark, length: 0 }));
  return {
    score,
    open,
    dynamics,
    parts: [...writtenParts(choirOf(score), open), ...(score.piano ? [pianoPart(score.piano)] : [])],
    ticksPerDivision: [...heads, ...labels, ...dynamics].reduce(
      (common, span) => gcd(gcd(common, Math.abs(span.start)), span.length),
      QUARTER,
    ),
    slurs: byVoice(voicesOf(score), (voice) => slurEnds(score.voices[voice])),
    labels: grouped(labels, (label) => carrierOf(score, label, open)),
  };
}

/** The score as MusicXML 4.0: by default a closed score, with numerals under the lowest staff. */
export function writeMusicXml(source: Score, options: WriteOptions = {}): string {
  const sheet = sheetFor(source, options);
  const { score, parts } = sheet;
  const root = tag(
    "score-partwise",
    [
      score.title !== "" && tag("work", tag("work-title", score.title)),
      tag("identification", [
        score.composer !== "" && tag("creator", score.composer, { type: "composer" }),
        tag("encoding", tag("software", "Partsong")),
        recordElement(score),
      ]),
      credits(score),
      partList(parts),
      parts.map((_, index) =>
        tag(
          "part",
          timeline(score).map((bar) => measure(sheet, bar, index)),
          { id: partId(index) },
        ),
      ),
    ],
    { version: "4.0" },
  );
  return xmlDocument(root, DOCTYPE);
}

function voiceInBar(sheet: Sheet, bar: PlacedBar, part: WrittenPart, voice: Voice): Content {
  const { score, open, ticksPerDivision } = sheet;
  const index = part.staves.findIndex(({ voices }) => voices.includes(voice));
  const { voices } = part.staves[index];
  const staff = part.staves.length > 1 ? index + 1 : undefined;
  const rhythm = writtenRhythm(score.voices[voice], bar);
  const notes = noteElements({
    score,
    bar,
    voice,
    open,
    number: part.voices.indexOf(voice) + 1,
    staff,
    upper: voices.length > 1 ? voice === voices[0] : null,
    slurs: sheet.slurs[voice],
    rhythm,
    accidentals: notesWithAccidentals(score, voices, bar),
    ticksPerDivision,
  });
  const marked = voice === melodyOf(score) && voice !== harmonyVoicesOf(score)[0];
  return rhythm.map((head, k) => [
    marked &&
      head.start === 0 &&
      melodyMark(voices.length > 1 ? `Melody in ${partOf(choirOf(score), voice).name}` : "Melody", staff),
    voice === part.voices[0] &&
      startingIn(sheet.dynamics, head).map((mark) =>
        dynamicElement(mark, (mark.start - head.start) / ticksPerDivision, part.played),
      ),
    labelElements(startingIn(sheet.labels.get(voice) ?? [], head), head, ticksPerDivision, staff),
    notes[k],
  ]);
}

function measure(sheet: Sheet, bar: PlacedBar, index: number): Markup {
  const { score, parts, ticksPerDivision } = sheet;
  const bars = timeline(score);
  const uncounted = bar.downbeat < bar.start || bar.introduction;
  return tag(
    "measure",
    [
      leftBarline(bar, bars[bar.index - 1], index),
      attributes(bar, bars[bar.index - 1], parts[index], ticksPerDivision),
      index === 0 && openingDirections(score, bar),
      parts[index].voices.map((voice, i) => [
        i > 0 && tag("backup", tag("duration", bar.length / ticksPerDivision)),
        voiceInBar(sheet, bar, parts[index], voice),
      ]),
      score.piano &&
        index === parts.length - 1 &&
        pianoInBar(score, score.piano, bar, sheet.labels.get("piano") ?? [], ticksPerDivision),
      index === 0 && closingDirections(score, bar),
      rightBarline(bar, bars[bar.index + 1], index),
    ],
    {
      number: uncounted && (bar.index > 0 || bar.introduction) ? `X${bar.index}` : bar.number,
      implicit: uncounted ? "yes" : undefined,
    },
  );
}

function clefElement(clef: Clef, number: number | undefined): Markup {
  const [sign, line] = clef === "bass" ? ["F", 4] : ["G", 2];
  return tag("clef", [tag("sign", sign), tag("line", line), clef === "treble-8" && tag("clef-octave-change", -1)], {
    number,
  });
}

function attributes(
  bar: PlacedBar,
  before: PlacedBar | undefined,
  { staves }: WrittenPart,
  ticksPerDivision: number,
): Content {
  const { key, signature, meter } = bar;
  const changes = [
    !before && tag("divisions", QUARTER / ticksPerDivision),
    // Under an old-style signature, naming the mode would name the wrong tonic.
    (!before || !sameKey(before.key, key) || before.signature !== signature) &&
      tag("key", [tag("fifths", signature), signatureOf(key) === signature && tag("mode", key.mode)]),
    (!before || !sameMeter(before.meter, meter)) &&
      tag("time", [tag("beats", meter.count), tag("beat-type", meter.unit)]),
    !before && staves.length > 1 && [tag("staves", staves.length), tag("part-symbol", "brace")],
    !before && staves.map(({ clef }, i) => clefElement(clef, staves.length > 1 ? i + 1 : undefined)),
  ];
  return changes.some(Boolean) && tag("attributes", changes);
}

/** A tune that is not in the top voice is pointed out. Below the staff, the mark would be parted from it by the verses. */
function melodyMark(text: string, staff: number | undefined): Markup {
  const words = tag("direction-type", tag("words", text, { "font-style": "italic" }));
  return tag("direction", [words, staff !== undefined && tag("staff", staff)], { placement: "above", id: MELODY_MARK });
}
