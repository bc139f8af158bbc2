import fc from "fast-check";
import { lowestOf, melodyOf, namedRangeOf, SATB } from "../score/choir.ts";
import { CHOIRS, ownChoir, withDescant, withMelodyIn } from "../score/choirs.ts";
import { emptyScore } from "../score/create.ts";
import { barLength, beatLength, isCompound, parseMeter } from "../score/meter.ts";
import { fitToBars } from "../score/notes.ts";
import { mapVoices, overlaps } from "../score/score.ts";
import { timeline } from "../score/timeline.ts";
import { keyWithSignature, MODES } from "../theory/key.ts";
import { parsePitch, pitchOnStep, staffStepOf } from "../theory/pitch.ts";

const METERS = ["4/4", "3/4", "2/2", "6/8", "5/4", "9/8"].map(parseMeter);
/** Ways to fill a beat, as shares of it. */
const SIMPLE = [[1], [1], [1], [1, 1], [3, 1], [1, 1, 1], [2, 1], [1, 1, 2], [1, 1, 1, 1, 1], [7, 1]];
const COMPOUND = [[1], [1], [2, 1], [1, 1, 1], [3, 1, 2], [1, 1]];
const FORMS = [
  [{}],
  [{}, { doubleBar: true }],
  [{ repeatStart: true }, { repeatTimes: 2 }],
  [{ repeatStart: true, repeatTimes: 3 }],
  [{ repeatStart: true }, { ending: [1], repeatTimes: 2 }, { ending: [2], doubleBar: true }],
];
const WORDS = ["la", "Größe", "l’âme", "Господи", "主", "a-b", "50%", "x y", "<i>&amp;", '"_*|~"', "\\u00e9", "K:G"];
const NUMERALS = ["I", "ii6", "V7", "V65/V", "viio7", "iiø43", "bVI", "N6", "Ger65", "Cad64", "Vsus4", "IVM7"];

const NAMES = [
  "Männer & <Frauen>",
  'The "Boys"',
  "50% \\u00e9 \\n",
  "Bass",
  "Alto Sax",
  "合唱 🎵",
  "a  b",
  "clef=bass -8",
  "[V:S] {|}",
  "Descant",
];
const RANGES = [
  ["C4", "A5"],
  ["A3", "E5"],
  ["F3", "C5"],
  ["C3", "G4"],
  ["A2", "D4"],
  ["E2", "C4"],
];

function anyChoir(below) {
  const pick = (items) => items[below(items.length)];
  const [name, range] = [below(NAMES.length), below(RANGES.length)];
  const singers = Array.from({ length: 1 + below(4) }, (_, i) => ({
    name: NAMES[(name + i) % NAMES.length],
    range: RANGES[(range + i) % RANGES.length],
  }));
  const choir = pick([SATB, ownChoir(pick(NAMES), singers), ...Array(2).fill(pick(Object.values(CHOIRS)))]);
  return withDescant(below(3) ? choir : withMelodyIn(choir, pick(choir.parts).voice), !below(4));
}

/** Scores for any choir, with everything that a file can hold, and no regard for harmony. */
export const anyScore = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true })).map((random) => {
  const below = (count) => random.next().value % count;
  const pick = (items) => items[below(items.length)];
  const bars = Array.from({ length: 1 + below(3) }, () => {
    const [meter, signature] = [pick(METERS), below(13) - 6];
    const key = keyWithSignature(signature, pick(MODES));
    return pick(FORMS).map((signs) => ({ length: barLength(meter), meter, signature, key, ...signs }));
  }).flat();
  if (below(2)) {
    const { meter, signature, key } = bars[0];
    bars.unshift({ length: beatLength(meter), meter, signature, key });
  }
  const { doubleBar, ...last } = bars.at(-1);
  const empty = emptyScore(doubleBar ? bars.with(-1, last) : bars, anyChoir(below));
  const beats = timeline(empty).flatMap(({ start, length, meter }) => {
    const beat = beatLength(meter);
    return Array.from({ length: length / beat }, (_, i) => ({ start: start + i * beat, length: beat, meter }));
  });

  const voices = mapVoices(empty, (voice) => {
    const lowest = staffStepOf(parsePitch(namedRangeOf(empty, voice)[0]));
    let pitch;
    let tied = false;
    const all = beats.flatMap(({ start, length, meter }) => {
      const shares = pick(isCompound(meter) ? COMPOUND : SIMPLE);
      const unit = length / shares.reduce((sum, share) => sum + share);
      return shares.map((share) => {
        const held = tied;
        if (!held) pitch = below(10) ? pitchOnStep(lowest + below(9), pick([0, 0, 0, 1, -1, 2, -2])) : null;
        tied = !!pitch && !below(6);
        const verses = voice === melodyOf(empty) && pitch && !held ? [1, 2, 3].filter(() => below(2)) : [];
        const lyrics = verses.map((verse) => ({ verse, text: pick(WORDS), hyphen: !below(3) }));
        start += share * unit;
        const span = { start: start - share * unit, length: share * unit };
        return { ...span, pitch, pinned: true, tie: tied, ...(lyrics.length > 0 && { lyrics }) };
      });
    });
    // An upper voice may leave a bar to the solver.
    const gap = voice !== lowestOf(empty) && !below(3) && pick(timeline(empty));
    const notes = all.filter((note) => !gap || !overlaps(note, gap));
    const slurred = notes.map((note, i) => ({ ...note, slur: !!(note.pitch && notes[i + 1]?.pitch) && !below(5) }));
    return fitToBars(slurred, empty);
  });
  const chords = beats
    .filter(() => below(3))
    .map(({ start, length }) => ({ start, length, numeral: pick(NUMERALS), pinned: true }));
  const title = `${pick(WORDS)} ${pick(WORDS)}`;
  const figures = [{ start: 0, length: voices[lowestOf(empty)][0].length, figures: pick(["6", "6 b5", "7 #"]) }];
  return {
    ...empty,
    title,
    composer: pick(WORDS),
    tempo: 40 + below(150),
    voices,
    chords,
    figures,
  };
});
