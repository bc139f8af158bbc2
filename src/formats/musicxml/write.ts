import { notesWithAccidentals } from "../../score/accidentals.ts";
import { sameMeter } from "../../score/meter.ts";
import { gcd, writtenRhythm } from "../../score/rhythm.ts";
import { QUARTER, spanAt, startingIn, type Note, type Score } from "../../score/score.ts";
import { timeline, type PlacedBar } from "../../score/timeline.ts";
import { withWordsFor } from "../../score/underlay.ts";
import { perVoice, VOICES, type Voice } from "../../score/voice.ts";
import { sameKey, signatureOf } from "../../theory/key.ts";
import { grouped } from "../lists.ts";
import { labelsOf, type WrittenLabel } from "../writing/labels.ts";
import type { WriteOptions } from "../writing/options.ts";
import { CHOIR_PROGRAM, PART_NAMES, slurEnds, voicesByStaff } from "../writing/voices.ts";
import { tag, xmlDocument, type Content, type Markup } from "../xml-text.ts";
import { recordElement } from "./record.ts";
import { leftBarline, rightBarline } from "./write-barlines.ts";
import { labelElements } from "./write-harmony.ts";
import { noteElements } from "./write-notes.ts";

const DOCTYPE =
  '<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" "http://www.musicxml.org/dtds/partwise.dtd">';

/** What is worked out once for the whole piece. */
interface Sheet {
  readonly score: Score;
  readonly staves: readonly (readonly Voice[])[];
  readonly ticksPerDivision: number;
  readonly slurs: Readonly<Record<Voice, ReadonlyMap<Note, "start" | "stop">>>;
  readonly labels: ReadonlyMap<Voice, readonly WrittenLabel[]>;
}

/** Symbols stand over the soprano, and the rest under the bass. MuseScore ignores a numeral's offset within a note. */
function carrierOf(score: Score, { kind, start }: WrittenLabel, open: boolean): Voice {
  const moves = (voice: Voice): boolean => spanAt(score.voices[voice], start)?.start === start;
  if (kind === "symbol") return "soprano";
  return kind === "numeral" && !open && !moves("bass") && moves("tenor") ? "tenor" : "bass";
}

function sheetFor(source: Score, options: WriteOptions): Sheet {
  const score = withWordsFor(source, !!options.open);
  const labels = labelsOf(score, options);
  const heads = timeline(score).flatMap((bar) => VOICES.flatMap((voice) => writtenRhythm(score.voices[voice], bar)));
  return {
    score,
    staves: voicesByStaff(!!options.open),
    ticksPerDivision: [...heads, ...labels].reduce(
      (common, span) => gcd(gcd(common, span.start), span.length),
      QUARTER,
    ),
    slurs: perVoice((voice) => slurEnds(score.voices[voice])),
    labels: grouped(labels, (label) => carrierOf(score, label, !!options.open)),
  };
}

/** The score as MusicXML 4.0: by default a closed score on two staves, with numerals under the bass. */
export function writeMusicXml(source: Score, options: WriteOptions = {}): string {
  const sheet = sheetFor(source, options);
  const { score, staves } = sheet;
  const root = tag(
    "score-partwise",
    [
      score.title !== "" && tag("work", tag("work-title", score.title)),
      tag("identification", [
        score.composer !== "" && tag("creator", score.composer, { type: "composer" }),
        tag("encoding", tag("software", "Partsong")),
        recordElement(score),
      ]),
      tag("part-list", [
        tag("part-group", [tag("group-symbol", "bracket"), tag("group-barline", "no")], { type: "start", number: 1 }),
        staves.map((voices, staff) => scorePart(voices, `P${staff + 1}`)),
        tag("part-group", null, { type: "stop", number: 1 }),
      ]),
      staves.map((_, staff) =>
        tag(
          "part",
          timeline(score).map((bar) => measure(sheet, bar, staff)),
          { id: `P${staff + 1}` },
        ),
      ),
    ],
    { version: "4.0" },
  );
  return xmlDocument(root, DOCTYPE);
}

function scorePart(voices: readonly Voice[], part: string): Markup {
  const names = voices.map((voice) => PART_NAMES[voice]);
  const id = `${part}-I1`;
  return tag(
    "score-part",
    [
      tag("part-name", names.join("\n")),
      tag("part-abbreviation", names.map((name) => name[0]).join("\n")),
      tag("score-instrument", tag("instrument-name", "Choir"), { id }),
      tag("midi-instrument", tag("midi-program", CHOIR_PROGRAM), { id }),
    ],
    { id: part },
  );
}

function measure(sheet: Sheet, bar: PlacedBar, staff: number): Markup {
  const { score, staves, ticksPerDivision } = sheet;
  const bars = timeline(score);
  const accidentals = notesWithAccidentals(score, staves[staff], bar);
  const voices = staves[staff].map((voice, i): Content => {
    const rhythm = writtenRhythm(score.voices[voice], bar);
    const upper = staves[staff].length > 1 ? i === 0 : null;
    const slurs = sheet.slurs[voice];
    const notes = noteElements({ score, bar, voice, upper, slurs, rhythm, accidentals, ticksPerDivision });
    return [
      i > 0 && tag("backup", tag("duration", bar.length / ticksPerDivision)),
      rhythm.map((head, k) => [
        labelElements(startingIn(sheet.labels.get(voice) ?? [], head), head, ticksPerDivision),
        notes[k],
      ]),
    ];
  });
  const pickup = bar.downbeat < bar.start;
  return tag(
    "measure",
    [
      leftBarline(bar, bars[bar.index - 1], staff),
      attributes(bar, bars[bar.index - 1], staves[staff], ticksPerDivision),
      bar.index === 0 && staff === 0 && tempoMark(score.tempo),
      voices,
      rightBarline(bar, bars[bar.index + 1], staff),
    ],
    { number: pickup && bar.index > 0 ? `X${bar.index}` : bar.number, implicit: pickup ? "yes" : undefined },
  );
}

function clefFor(voices: readonly Voice[]): Markup {
  if (voices.includes("bass")) return tag("clef", [tag("sign", "F"), tag("line", 4)]);
  return tag("clef", [tag("sign", "G"), tag("line", 2), voices[0] === "tenor" && tag("clef-octave-change", -1)]);
}

function attributes(
  bar: PlacedBar,
  before: PlacedBar | undefined,
  voices: readonly Voice[],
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
    !before && clefFor(voices),
  ];
  return changes.some(Boolean) && tag("attributes", changes);
}

function tempoMark(tempo: number): Markup {
  const metronome = tag("metronome", [tag("beat-unit", "quarter"), tag("per-minute", tempo)]);
  return tag("direction", [tag("direction-type", metronome), tag("sound", null, { tempo })], { placement: "above" });
}
