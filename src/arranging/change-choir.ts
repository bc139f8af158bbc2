import { analyse } from "../analysis/analyse.ts";
import { harmoniesOf, standsIn, type Harmony } from "../analysis/harmony.ts";
import { hasChord } from "../analysis/sonority.ts";
import { verticalsOf } from "../analysis/verticals.ts";
import { choirOf, harmonyVoicesOf, lowestOf, melodyOf, voiceLabel, voicesOf, type Choir } from "../score/choir.ts";
import { sameSingers } from "../score/choirs.ts";
import { inBestOctave } from "../score/key-fit.ts";
import { Strength } from "../score/meter.ts";
import { pinsOnly } from "../score/note-edits.ts";
import {
  endOf,
  mapVoices,
  spanAt,
  withChoir,
  type KeptChord,
  type Note,
  type Score,
  type Span,
  type Syllable,
} from "../score/score.ts";
import type { Settings } from "../score/settings.ts";
import { barAt } from "../score/timeline.ts";
import type { Voice } from "../score/voice.ts";
import { plainEar } from "../styles/ear.ts";
import { sameKey } from "../theory/key.ts";
import { entry } from "../theory/once.ts";

export interface Moved {
  /** It holds only what is to be kept, and is ready to be harmonized. */
  readonly score: Score;
  /** What was left out, in sentences for the user. */
  readonly notices: readonly string[];
}

/** A voice counts as written when it has notes or rests for this share of the time that the fullest has. */
const WRITTEN_SHARE = 3 / 4;

/** Whether a piece has a harmony of its own to keep. */
export function isFinished(score: Score): boolean {
  const times = harmonyVoicesOf(score).map((voice) => score.voices[voice].reduce((sum, { length }) => sum + length, 0));
  const written = times.every((time) => time > 0 && time >= WRITTEN_SHARE * Math.max(...times));
  return written && (times.length > 1 || score.chords.some(({ pinned }) => !pinned));
}

/** The chords of a written setting, but for those that only pass between the beats under a held melody note. */
function chordsOf(score: Score): KeptChord[] {
  const heard = analyse(verticalsOf(score), plainEar(choirOf(score)));
  const chords: (Span & { harmony: Harmony })[] = [];
  // A written symbol stays as a pin. The chart that the solver wrote over a song does not.
  const unwritten = heard.filter(
    ({ slot, sonority }) => hasChord(sonority) && sonority.harmony.label && !slot.pinnedChord?.symbol,
  );
  for (const { slot, sonority } of unwritten) {
    const { start, length, onset, strength } = slot;
    // Where the last choir had to bend a chord, the next one starts again from the original.
    const kept = spanAt(score.keptChords ?? [], start);
    const earlier = kept && harmoniesOf(kept.numeral, kept.key ?? barAt(score, kept.start).key)[0];
    const harmony = earlier && standsIn(sonority.harmony, earlier) ? earlier : sonority.harmony;
    const last = chords.at(-1);
    const passing = !onset && strength < Strength.Beat;
    if (last && endOf(last) === start && (sonority.struck || passing || last.harmony.sound === harmony.sound))
      chords[chords.length - 1] = { ...last, length: last.length + length };
    else chords.push({ start, length, harmony });
  }
  const others = harmonyVoicesOf(score).filter((voice) => voice !== melodyOf(score));
  const written = (time: number): boolean =>
    others.some((voice) => spanAt(score.voices[voice], time)?.pinned) ||
    !!spanAt(score.keptChords ?? [], time)?.written;
  return chords.map(({ start, length, harmony: { label, key } }) => ({
    start,
    length,
    numeral: label,
    ...(!sameKey(key, barAt(score, start).key) && { key }),
    ...(written(start) && { written: true }),
  }));
}

/** The tune, as the user's own, with any verse that stands only under another voice. */
function withAllVerses(score: Score, voice: Voice): Note[] {
  const versesOf = (notes: readonly Note[]): number[] =>
    notes.flatMap(({ lyrics = [] }) => lyrics.map(({ verse }) => verse));
  return harmonyVoicesOf(score).reduce(
    (tune, other) => {
      const known = new Set(versesOf(tune));
      const added = new Map<Note, Syllable[]>();
      for (const { start, lyrics = [] } of score.voices[other]) {
        const note = tune.findLast((own) => own.pitch && own.start <= start);
        for (const syllable of note ? lyrics.filter(({ verse }) => !known.has(verse)) : []) {
          const own = entry(added, note as Note, (): Syllable[] => []);
          const at = own.findIndex(({ verse }) => verse === syllable.verse);
          if (at < 0) own.push(syllable);
          else own[at] = { ...syllable, text: own[at].text + (own[at].hyphen ? "" : " ") + syllable.text };
        }
      }
      return tune.map((note) => {
        const more = added.get(note);
        return more ? { ...note, lyrics: [...(note.lyrics ?? []), ...more].sort((a, b) => a.verse - b.verse) } : note;
      });
    },
    score.voices[voice].map((note): Note => ({ ...note, pinned: true })),
  );
}

/** The voice of the new choir that takes over an old one's notes: its namesake, or for the lowest, the lowest. */
function successorOf(voice: Voice, from: Choir, to: Choir): Voice | undefined {
  const lowest = voice === lowestOf({ choir: from }) && lowestOf({ choir: to });
  const successor = lowest || voicesOf({ choir: to }).find((own) => own === voice);
  return successor === to.melody ? undefined : successor;
}

/** Ranges and leaps stay with the voices whose parts stay as they were. */
function carriedSettings(settings: Settings, from: Choir, to: Choir): Settings {
  const stays = ([voice]: readonly [string, unknown]): boolean => {
    const [before, after] = [from, to].map(({ parts }) => parts.find((part) => part.voice === voice)?.range);
    return !!after && `${before}` === `${after}`;
  };
  const { ranges, leaps } = settings;
  return {
    ...settings,
    ...(ranges && { ranges: Object.fromEntries(Object.entries(ranges).filter(stays)) }),
    ...(leaps && { leaps: Object.fromEntries(Object.entries(leaps).filter(stays)) }),
  };
}

/**
 * Takes a piece to another choir. The tune goes to the voice that is to sing it, with its words. A finished piece leaves
 * its other voices behind and brings their chords; of an unfinished one, each pinned voice goes to its successor.
 * `ranges` are those that the new choir will be held to, where they are not its own.
 */
export function changeChoir(
  score: Score,
  choir: Choir,
  ranges: Settings["ranges"] = {},
  tune = melodyOf(score),
): Moved {
  const from = choirOf(score);
  const finished = isFinished(score);
  const stays = sameSingers(from, choir) && tune === choir.melody;
  const others = voicesOf(score).filter((voice) => voice !== tune && score.voices[voice].some(({ pinned }) => pinned));
  const carried = others.filter((voice) => stays || !finished || voice === "descant");
  const successors = new Map(carried.map((voice) => [successorOf(voice, from, choir), voice]));
  const notices = carried
    .filter((voice) => successors.get(successorOf(voice, from, choir)) !== voice || !successorOf(voice, from, choir))
    .map(
      (voice) =>
        `The ${voiceLabel(from, voice)}'s notes were left out, since ${choir.name} has no voice free for them.`,
    );
  if (stays) return { score: withChoir(score, choir), notices };

  const own = carriedSettings(score.settings ?? {}, from, choir);
  const pins = pinsOnly(score);
  const moved: Score = {
    ...withChoir(pins, choir),
    voices: mapVoices({ choir }, (voice) => {
      const source = successors.get(voice);
      return voice === choir.melody ? withAllVerses(score, tune) : source ? pins.voices[source] : [];
    }),
    ...(score.settings && { settings: own }),
    // Figures mean nothing without the bass that they stood under.
    ...(finished && { keptChords: chordsOf(score), figures: undefined }),
  };
  const held: Score = { ...moved, settings: { ...own, ranges: { ...own.ranges, ...ranges } } };
  const keepsLine = (voice: Voice): boolean => voice === (voice === choir.melody ? tune : successors.get(voice));
  const { voices } = voicesOf(held).reduce((piece, voice) => inBestOctave(piece, voice, keepsLine(voice)), held);
  return { score: { ...moved, voices }, notices };
}
