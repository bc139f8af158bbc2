import { notesWithAccidentals, STAVES } from "../../score/accidentals.ts";
import { sameMeter } from "../../score/meter.ts";
import { gcd, writtenRhythm } from "../../score/rhythm.ts";
import { QUARTER, startingIn, VOICES, type Score } from "../../score/score.ts";
import { timeline, type PlacedBar } from "../../score/timeline.ts";
import { sameKey, signatureOf } from "../../theory/key.ts";
import { tag, xmlDocument, type Content, type Markup } from "../xml.ts";
import { noteElements } from "./write-notes.ts";
import { numeralElements } from "./write-numerals.ts";

const DOCTYPE =
  '<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" "http://www.musicxml.org/dtds/partwise.dtd">';
const CHOIR_PROGRAM = 53;
const PARTS = [
  { id: "P1", name: "Soprano\nAlto", short: "S\nA", clef: ["G", 2] },
  { id: "P2", name: "Tenor\nBass", short: "T\nB", clef: ["F", 4] },
] as const;

/** The score as MusicXML 4.0: a closed score on two staves, with numerals under the bass. */
export function writeMusicXml(score: Score): string {
  const heads = timeline(score).flatMap((bar) => VOICES.flatMap((voice) => writtenRhythm(score.voices[voice], bar)));
  const ticksPerDivision = [...heads, ...score.chords].reduce(
    (common, span) => gcd(gcd(common, span.start), span.length),
    QUARTER,
  );
  const root = tag(
    "score-partwise",
    [
      score.title !== "" && tag("work", tag("work-title", score.title)),
      tag("identification", [
        score.composer !== "" && tag("creator", score.composer, { type: "composer" }),
        tag("encoding", tag("software", "Partsong")),
      ]),
      tag("part-list", [
        tag("part-group", [tag("group-symbol", "bracket"), tag("group-barline", "no")], { type: "start", number: 1 }),
        PARTS.map(({ id, name, short }) =>
          tag("score-part", [tag("part-name", name), tag("part-abbreviation", short), instrument(id)], { id }),
        ),
        tag("part-group", null, { type: "stop", number: 1 }),
      ]),
      PARTS.map(({ id }, staff) =>
        tag(
          "part",
          timeline(score).map((bar) => measure(score, bar, staff, ticksPerDivision)),
          { id },
        ),
      ),
    ],
    { version: "4.0" },
  );
  return xmlDocument(root, DOCTYPE);
}

function instrument(part: string): Content {
  const id = `${part}-I1`;
  return [
    tag("score-instrument", tag("instrument-name", "Choir"), { id }),
    tag("midi-instrument", tag("midi-program", CHOIR_PROGRAM), { id }),
  ];
}

function measure(score: Score, bar: PlacedBar, staff: number, ticksPerDivision: number): Markup {
  const bars = timeline(score);
  const accidentals = notesWithAccidentals(score, STAVES[staff], bar);
  const [upper, lower] = STAVES[staff].map((voice, i): Content => {
    const rhythm = writtenRhythm(score.voices[voice], bar);
    const notes = noteElements({ score, bar, voice, upper: i === 0, rhythm, accidentals, ticksPerDivision });
    if (voice !== "bass") return notes;
    return rhythm.map((head, k) => [
      startingIn(score.chords, head).map((chord) =>
        numeralElements(score, chord, (chord.start - head.start) / ticksPerDivision),
      ),
      notes[k],
    ]);
  });
  const pickup = bar.downbeat < bar.start;
  return tag(
    "measure",
    [
      leftBarline(bar, bars[bar.index - 1], staff),
      attributes(bar, bars[bar.index - 1], staff, ticksPerDivision),
      bar.index === 0 && staff === 0 && tempoMark(score.tempo),
      upper,
      tag("backup", tag("duration", bar.length / ticksPerDivision)),
      lower,
      rightBarline(bar, bars[bar.index + 1], staff),
    ],
    { number: pickup && bar.index > 0 ? `X${bar.index}` : bar.number, implicit: pickup ? "yes" : undefined },
  );
}

function attributes(bar: PlacedBar, before: PlacedBar | undefined, staff: number, ticksPerDivision: number): Content {
  const { key, signature, meter } = bar;
  const [sign, line] = PARTS[staff].clef;
  const changes = [
    !before && tag("divisions", QUARTER / ticksPerDivision),
    // Under an old-style signature, naming the mode would name the wrong tonic.
    (!before || !sameKey(before.key, key) || before.signature !== signature) &&
      tag("key", [tag("fifths", signature), signatureOf(key) === signature && tag("mode", key.mode)]),
    (!before || !sameMeter(before.meter, meter)) &&
      tag("time", [tag("beats", meter.count), tag("beat-type", meter.unit)]),
    !before && tag("clef", [tag("sign", sign), tag("line", line)]),
  ];
  return changes.some(Boolean) && tag("attributes", changes);
}

function tempoMark(tempo: number): Markup {
  const metronome = tag("metronome", [tag("beat-unit", "quarter"), tag("per-minute", tempo)]);
  return tag("direction", [tag("direction-type", metronome), tag("sound", null, { tempo })], { placement: "above" });
}

function endingMark(bar: PlacedBar, neighbour: PlacedBar | undefined, type: string, staff: number): Content {
  const number = bar.ending?.join(", ");
  return (
    !!number &&
    number !== neighbour?.ending?.join(", ") &&
    tag("ending", null, { number, type, "print-object": staff > 0 ? "no" : undefined })
  );
}

function leftBarline(bar: PlacedBar, before: PlacedBar | undefined, staff: number): Content {
  const signs = [
    bar.repeatStart && tag("bar-style", "heavy-light"),
    endingMark(bar, before, "start", staff),
    bar.repeatStart && tag("repeat", null, { direction: "forward" }),
  ];
  return signs.some(Boolean) && tag("barline", signs, { location: "left" });
}

function rightBarline(bar: PlacedBar, after: PlacedBar | undefined, staff: number): Content {
  const { repeatTimes: times } = bar;
  const signs = [
    times || !after ? tag("bar-style", "light-heavy") : bar.doubleBar && tag("bar-style", "light-light"),
    endingMark(bar, after, times ? "stop" : "discontinue", staff),
    !!times && tag("repeat", null, { direction: "backward", times: times > 2 ? times : undefined }),
  ];
  return signs.some(Boolean) && tag("barline", signs, { location: "right" });
}
