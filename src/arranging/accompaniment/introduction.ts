import { pulseLength } from "../../analysis/syncopation.ts";
import { phraseEnds } from "../../analysis/phrases.ts";
import { untilNextChange } from "../../score/changes.ts";
import { melodyOf } from "../../score/choir.ts";
import { barLength } from "../../score/meter.ts";
import { SHORTEST } from "../../score/rhythm.ts";
import { endOf, indexAt, startingIn, type Bar, type ChordMark, type Score, type Span } from "../../score/score.ts";
import { barAt, pickupLength, timeline } from "../../score/timeline.ts";
import { sameKey } from "../../theory/key.ts";
import type { Setting } from "./cells.ts";
import { barsToTheClose } from "./last-time.ts";
import { during, within, type Singers, type SungLine, type SungNote } from "./singers.ts";

/** A shorter phrase is too little to give the singers the tune and its pace, and gets the one before it too. */
const SHORTEST_PHRASE = { pulses: 7, bars: 1.75, notes: 6 };
/** Where no phrase ends sooner, the introduction starts on a downbeat. */
const MOST_BARS = 8;

/** A stretch of one bar. */
type Stretch = Span & { readonly bar: Bar };

/** A sung Amen is no part of the tune. */
function withoutAmen(score: Score, tune: SungLine): SungLine {
  const worded = score.voices[melodyOf(score)].filter(({ lyrics }) => lyrics?.length).slice(-2);
  const words = worded.map(({ lyrics }) => lyrics?.[0].text).join("");
  const before = /^\W*amen\W*$/i.test(words) ? tune.slice(0, indexAt(tune, worded[0].start)) : [];
  const last = before.at(-1);
  const closes =
    last && (barAt(score, endOf(last) - 1).doubleBar || last.length >= barLength(barAt(score, last.start).meter) / 2);
  return closes ? before : tune;
}

/** The last phrase as it is sung, through any endings. A piece that ends in another key gives the last in its first. */
function lastPhrase({ score, singers }: Setting): Stretch[] {
  const tune = withoutAmen(score, singers.tune);
  if (tune.length === 0) return [];
  const ends = phraseEnds(score, tune);
  const played = barsToTheClose(score);
  const sung = played.flatMap((bar, place) => startingIn(tune, bar).map((note) => ({ note, place })));
  const home = sameKey(played[played.length - 1].key, played[0].key)
    ? Infinity
    : endOf(untilNextChange(score, 0, "key"));
  const atHome = home === Infinity ? -1 : sung.findLastIndex(({ note }) => ends.has(note) && endOf(note) <= home);
  const last = atHome < 0 ? sung.length - 1 : atHome;
  if (last < 0) return [];

  const clock = [0];
  for (const bar of played) clock.push(clock[clock.length - 1] + bar.length);
  const timeOf = ({ note, place }: (typeof sung)[number]): number => clock[place] + note.start - played[place].start;
  const end = timeOf(sung[last]) + sung[last].note.length;
  const { meter } = played[sung[last].place];
  const least = Math.max(SHORTEST_PHRASE.pulses * pulseLength(meter), SHORTEST_PHRASE.bars * barLength(meter));
  let first = last;
  const opens = (i: number): boolean => {
    const length = end - timeOf(sung[i]);
    const tooLong = end - timeOf(sung[i - 1]) > MOST_BARS * barLength(meter) && sung[i - 1].place < sung[i].place;
    // A long last note does not make a phrase long.
    const enough = length - Math.max(sung[last].note.length - barLength(meter), 0) >= least;
    return (tooLong && i < last) || (enough && last - i + 1 >= SHORTEST_PHRASE.notes && ends.has(sung[i - 1].note));
  };
  while (first > 0 && !opens(first)) first--;

  const { note, place } = sung[first];
  // A bar cannot start within a tuplet.
  const start = (note.start - played[place].start) % SHORTEST === 0 ? timeOf(sung[first]) : clock[place];
  return played.flatMap((bar, i) => {
    const own = within({ start: clock[i], length: bar.length }, { start, length: end - start });
    return own.length > 0 ? { start: bar.start + own.start - clock[i], length: own.length, bar } : [];
  });
}

/** What a list has in the stretches, one after another from time 0. Whatever sounds last is held until `end`. */
function gathered<Item extends Span>(items: readonly Item[], stretches: readonly Span[], end: number): Item[] {
  const result: Item[] = [];
  let [now, open]: [number, Item | undefined] = [0, undefined];
  for (const [i, stretch] of stretches.entries()) {
    const goesOn = i > 0 && endOf(stretches[i - 1]) === stretch.start;
    for (const item of during(items, stretch)) {
      const { start, length } = within(item, stretch);
      const last = result[result.length - 1];
      if (item === open && goesOn) result[result.length - 1] = { ...last, length: last.length + length };
      else result.push({ ...item, start: now + start - stretch.start, length });
      open = item;
    }
    now += stretch.length;
  }
  return result
    .filter(({ start }) => start < end)
    .map((item) => (endOf(item) >= Math.min(now, end) ? { ...item, length: end - item.start } : item));
}

/** The phrase's bars with no signs, ending so that the tune's pickup completes the last. */
function barsOf(score: Score, stretches: readonly Stretch[], lastNote: SungNote): Bar[] {
  const bars = stretches.map(({ length, bar: { meter, signature, key } }): Bar => ({ length, meter, signature, key }));
  const { meter } = bars[bars.length - 1];
  const full = barLength(meter);
  const final = stretches[stretches.length - 1];
  const lead = final.start - barAt(score, final.start).downbeat;
  const pickup = pickupLength(score) % full;
  const room = full - pickup - lead;
  // The last note keeps at least a pulse, or else is held into one more bar.
  const noteStart = Math.max(lastNote.start - final.start, 0);
  const fits = room - noteStart >= Math.min(pulseLength(meter), lastNote.length);
  const lengths = fits ? [room] : [Math.max(full - lead, final.length), full - pickup];
  return [...bars.slice(0, -1), ...lengths.map((length) => ({ ...bars[bars.length - 1], length }))];
}

/** The last phrase as a piece of its own, with the marks of its chords. Null for a piece with no tune yet. */
export function introductionTo(setting: Setting): Setting | null {
  const { score, singers, changes } = setting;
  const stretches = lastPhrase(setting);
  if (stretches.length === 0) return null;
  const final = stretches[stretches.length - 1];
  const bars = barsOf(score, stretches, during(singers.tune, final).slice(-1)[0]);
  const end = endOf(timeline({ bars }).slice(-1)[0]);
  const lines = new Map(singers.all.map((line) => [line, gathered(line, stretches, end)]));
  const own = (line: SungLine): SungLine => lines.get(line) ?? [];
  const some = (all: readonly SungLine[]): SungLine[] => all.map(own).filter((line) => line.length > 0);
  // Nobody sings, so the piano has only its own tune to keep clear of.
  const played: Singers = {
    all: [own(singers.tune)],
    harmony: some(singers.harmony),
    tune: own(singers.tune),
    others: some(singers.others),
    bass: own(singers.bass),
  };
  const chords = gathered(score.chords, stretches, end).map((mark): ChordMark => ({ ...mark, pinned: false }));
  return {
    score: { ...score, bars, chords, fermatas: [] },
    singers: played,
    changes: gathered(changes, stretches, end),
  };
}
