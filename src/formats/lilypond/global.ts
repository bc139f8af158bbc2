import { barLength, beatLength, meterName, sameMeter } from "../../score/meter.ts";
import { jumpLabel } from "../../score/repeats.ts";
import { QUARTER, WHOLE, type Score } from "../../score/score.ts";
import { timeline, type PlacedBar } from "../../score/timeline.ts";
import { inRepeats, isSplit, sectionsOf, startsEnding } from "./form.ts";
import { durationText, fraction, keyText } from "./notation.ts";
import { quoted } from "./source.ts";

type Bars = readonly PlacedBar[];
type Lines = (string | false | undefined | 0)[];

const CODA = '\\musicglyph "scripts.coda"';

/** In the meter's own beat where that gives a whole number, as LilyPond needs. */
function tempoText(tempo: number, { meter }: PlacedBar): string {
  const beat = beatLength(meter);
  const beats = (tempo * QUARTER) / beat;
  const inBeats = Number.isInteger(beats) && beat >= QUARTER;
  return `\\tempo ${inBeats ? `${durationText(beat)} = ${beats}` : `4 = ${Math.round(tempo)}`}`;
}

function isPickup(bar: PlacedBar, bars: Bars): boolean {
  return bar.downbeat < bar.start && !isSplit(bars[bar.index - 1], bar);
}

/** The length of the measure that LilyPond is to count while in a bar. */
function measureOf(bar: PlacedBar, bars: Bars): number {
  return bar.downbeat < bar.start || isSplit(bar, bars[bar.index + 1]) ? barLength(bar.meter) : bar.length;
}

function timing(bar: PlacedBar, bars: Bars): Lines {
  const before: PlacedBar | undefined = bars[bar.index - 1];
  const newMeter = !before || !sameMeter(before.meter, bar.meter);
  const measure = measureOf(bar, bars);
  // At a later ending, LilyPond goes back to the length that it had at the first.
  const first = bars.findLast((other) => other.index < bar.index && !other.ending);
  const passed = before?.ending && startsEnding(bar, before) ? bars.slice(first?.index, bar.index) : [];
  const unsure = passed.some((other) => measureOf(other, bars) !== measure);
  const counted = newMeter ? barLength(bar.meter) : measureOf(before, bars);
  const afterPickup = before && isPickup(before, bars) && before.index > 0;
  return [
    newMeter && `\\time ${meterName(bar.meter)}`,
    (unsure || measure !== counted) && `\\set Timing.measureLength = #(ly:make-moment ${fraction(measure, WHOLE)})`,
    isPickup(bar, bars) && `\\partial ${durationText(bar.length)}`,
    bar.introduction && !before && "\\omit Score.BarNumber",
    bar.number === 1 && before?.number === 0 && bars[0].introduction && "\\undo \\omit Score.BarNumber",
    bar.number > (before?.number ?? Infinity) &&
      (afterPickup || (before.number === 0 && bars[0].introduction)) &&
      `\\set Score.currentBarNumber = ${bar.number}`,
  ];
}

/** Repeat signs and brackets between two bars, for a piece whose form `\repeat` cannot give. */
function repeatSigns(before: PlacedBar | undefined, bar: PlacedBar | undefined): string | false {
  const opens = bar && startsEnding(bar, before);
  const commands = [
    before?.ending && (opens || !bar?.ending) && "(volta #f)",
    before?.repeatTimes && "end-repeat",
    bar?.repeatStart && "start-repeat",
    opens && `(volta "${bar.ending?.join(", ")}.")`,
  ].filter(Boolean);
  return commands.length > 0 && `\\set Score.repeatCommands = #'(${commands.join(" ")})`;
}

/** Skips through the piece, with what stands before and after each bar. */
function skipsWith(score: Score, opening: (bar: PlacedBar) => Lines, closing: (bar: PlacedBar) => Lines): string[] {
  return inRepeats(score, (bars) => {
    const lines: string[] = [];
    let plain = 0;
    for (const bar of bars) {
      const [before, after] = [opening, closing].map((signs) => signs(bar).filter(Boolean) as string[]);
      // Like bars with nothing between them share one skip.
      plain = before.length === 0 && plain > 0 && bar.length === score.bars[bar.index - 1].length ? plain + 1 : 1;
      if (plain > 1) lines.pop();
      lines.push(...before, `s${durationText(bar.length)}${plain > 1 ? `*${plain}` : ""}`, ...after);
      if (after.length > 0) plain = 0;
    }
    return lines;
  });
}

/** What every staff has: keys, meters, tempos and barlines. */
export function globalLines(score: Score): string[] {
  const bars = timeline(score);
  const opening = (bar: PlacedBar): Lines => {
    const before: PlacedBar | undefined = bars[bar.index - 1];
    const tempo = bar.tempo ?? (before ? undefined : score.tempo);
    return [
      !sectionsOf(bars) && repeatSigns(before, bar),
      (!before || keyText(before) !== keyText(bar)) && keyText(bar),
      ...timing(bar, bars),
      tempo && tempoText(tempo, bar),
    ];
  };
  const closing = (bar: PlacedBar): Lines => {
    const after: PlacedBar | undefined = bars[bar.index + 1];
    const barline = !after ? "|." : bar.doubleBar ? "||" : isSplit(bar, after) && "|";
    return [
      !bar.repeatTimes && !after?.repeatStart && barline && `\\bar "${barline}"`,
      !after && !sectionsOf(bars) && repeatSigns(bar, after),
    ];
  };
  return skipsWith(score, opening, closing);
}

/** The signs of the form, if there are any. Only the top staff has them, or they would be printed once for each. */
export function signLines(score: Score): string[] {
  const opening = ({ segno, coda, section }: PlacedBar): Lines => [
    segno && "\\segnoMark 1",
    coda && `\\textMark \\markup { \\raise #0.7 ${CODA} \\bold Coda }`,
    section && `\\textMark \\markup \\bold ${quoted(section)}`,
  ];
  const closing = ({ fine, jump, toCoda, ending, repeatTimes = 0, index }: PlacedBar): Lines => {
    const words = [fine && "Fine", jump && jumpLabel(score, index)].filter(Boolean).join(", ");
    return [
      repeatTimes > 2 && !ending && `\\textEndMark "${repeatTimes} times"`,
      toCoda && `\\textEndMark \\markup { \\italic "To Coda" \\raise #0.7 ${CODA} }`,
      words && `\\tweak direction #UP \\jump ${quoted(words)}`,
    ];
  };
  const hasSigns = timeline(score).some((bar) => [...opening(bar), ...closing(bar)].some(Boolean));
  return hasSigns ? skipsWith(score, opening, closing) : [];
}
