import { bassOf, melodyOf, voicesOf } from "../../score/choir.ts";
import { heardIn, type TimedSymbol } from "../../score/find-key.ts";
import { between, endOf, QUARTER, startingIn, type Score, type Span } from "../../score/score.ts";
import { scoreLength, timeline } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { MAJOR_SEVENTH } from "../../theory/interval.ts";
import type { Heard } from "../../theory/key-detection-cues.ts";
import { detectKey, keyOdds, type KeyWeights } from "../../theory/key-detection.ts";
import { hasMinorThird, keyLabel, keyWithSignature, sameKey, signatureOf, type Key } from "../../theory/key.ts";
import { toneOf } from "../../theory/pitch.ts";
import type { FileMusic, Label } from "./file-music.ts";
import type { Notices } from "./notices.ts";

/** Any other label ends the symbol before it. */
export function symbolsAmong(labels: readonly Label[]): TimedSymbol[] {
  return labels.map(({ start, kind, text }) => ({ start, text: kind === "symbol" ? text : "" }));
}

/**
 * Gives each run of bars under one signature its key: the one that the file states, the one that its first numeral
 * names, or else the one that its notes and chord symbols suggest. Other `weights` serve to try out a fit.
 */
export function withKeys(
  score: Score,
  { modes, ours }: FileMusic,
  labels: readonly Label[],
  notices: Notices,
  weights?: KeyWeights,
): Score {
  if (!modes) return score;
  const bars = timeline(score);
  const symbols = symbolsAmong(labels);
  const changes = bars.filter(
    (bar, i) => i === 0 || bar.signature !== bars[i - 1].signature || modes[i] !== modes[i - 1],
  );
  const keyed = between([...changes.map((bar) => bar.start), scoreLength(score)]).flatMap((passage, i) => {
    const { signature, index, key: stated } = changes[i];
    const named = startingIn(labels, passage)[0]?.key;
    const analysed = named && Math.abs(signatureOf(named) - signature) <= (modes[index] ? 0 : 1) ? named : undefined;
    const heard = heardIn(score, passage, signature, symbols);
    let key: Key = modes[index] ? stated : (analysed ?? detectKey(heard, weights));
    if (modes[index] === "major" && !ours) {
      const found = detectKey(heard, weights);
      const odds = keyOdds(heard, weights);
      const plain = endsIn(found, score, passage, heard) && odds(found) - odds(stated) > BEYOND_DOUBT;
      key = analysed ?? minorKeyOf(score, passage, heard, found) ?? (plain ? found : stated);
      if (!sameKey(key, stated)) {
        notices.add(`The file says ${keyLabel(stated)}, but the tune is in ${keyLabel(key)}, and was read so`);
      }
    }
    return startingIn(bars, passage).map((bar) => ({ ...score.bars[bar.index], key }));
  });
  return { ...score, bars: keyed };
}

/** An exercise that is shorter than this may well end away from its tonic. */
const WHOLE_TUNE = 24 * QUARTER;
/** The log-odds by which a whole tune must favour another key to overrule a stated major: about 150 to 1. */
const BEYOND_DOUBT = 5;

/** The passage closes the piece on the key's tonic, and is no mere exercise. */
function endsIn({ tonic }: Key, score: Score, passage: Span, { melody = [], bass = [] }: Heard): boolean {
  const last = bass.at(-1) ?? melody.at(-1);
  return passage.length >= WHOLE_TUNE && endOf(passage) === scoreLength(score) && last?.tone === tonic;
}

/**
 * Many programs and people write "major" when they mean only the signature. A minor tune overrules them by its leading
 * tone, sung or in a chord symbol, and a whole setting by its last bass note.
 */
function minorKeyOf(score: Score, passage: Span, { signature, chords = [] }: Heard, found: Key): Key | undefined {
  const relative = keyWithSignature(signature, "minor");
  const tonesOf = (voice: Voice): number[] =>
    startingIn(score.voices[voice], passage).flatMap(({ pitch }) => (pitch ? toneOf(pitch) : []));
  const sounded = [...voicesOf(score).flatMap(tonesOf), ...chords.flatMap(({ tones }) => tones)];
  if (found.tonic === relative.tonic && sounded.includes(found.tonic + MAJOR_SEVENTH)) return relative;
  // Where no voice sings the bass, the lowest may close on the third, and it is the tune that comes home.
  const closing = bassOf(score) ?? melodyOf(score);
  const closesThere = passage.length >= WHOLE_TUNE && tonesOf(closing).at(-1) === found.tonic;
  return closesThere && hasMinorThird(found) && signatureOf(found) === signature ? found : undefined;
}
