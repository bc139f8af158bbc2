import { bassOf, melodyOf, voicesOf } from "../../score/choir.ts";
import { findKey } from "../../score/find-key.ts";
import { between, QUARTER, startingIn, type Score, type Span } from "../../score/score.ts";
import { scoreLength, timeline } from "../../score/timeline.ts";
import type { Voice } from "../../score/voice.ts";
import { MAJOR_SEVENTH } from "../../theory/interval.ts";
import { hasMinorThird, keyLabel, keyWithSignature, sameKey, signatureOf, type Key } from "../../theory/key.ts";
import { toneOf } from "../../theory/pitch.ts";
import type { FileMusic, Label } from "./file-music.ts";
import type { Notices } from "./notices.ts";

/**
 * Gives each run of bars under one signature its key: the one that the file states, the one that its first numeral
 * names, or else the one that its notes suggest.
 */
export function withKeys(score: Score, { modes, ours }: FileMusic, labels: readonly Label[], notices: Notices): Score {
  if (!modes) return score;
  const bars = timeline(score);
  const changes = bars.filter(
    (bar, i) => i === 0 || bar.signature !== bars[i - 1].signature || modes[i] !== modes[i - 1],
  );
  const keyed = between([...changes.map((bar) => bar.start), scoreLength(score)]).flatMap((passage, i) => {
    const { signature, index, key: stated } = changes[i];
    const named = startingIn(labels, passage)[0]?.key;
    const analysed = named && Math.abs(signatureOf(named) - signature) <= (modes[index] ? 0 : 1) ? named : undefined;
    let key: Key = modes[index] ? stated : (analysed ?? findKey(score, passage, signature));
    if (modes[index] === "major" && !ours) {
      key = analysed ?? minorKeyOf(score, passage, signature) ?? stated;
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

/**
 * Many programs and people write "major" when they mean only the signature. A minor tune overrules them by its leading
 * tone, and a whole setting by its last bass note.
 */
function minorKeyOf(score: Score, passage: Span, signature: number): Key | undefined {
  const found = findKey(score, passage, signature);
  const relative = keyWithSignature(signature, "minor");
  const tonesOf = (voice: Voice): number[] =>
    startingIn(score.voices[voice], passage).flatMap(({ pitch }) => (pitch ? toneOf(pitch) : []));
  if (
    found.tonic === relative.tonic &&
    voicesOf(score)
      .flatMap(tonesOf)
      .includes(found.tonic + MAJOR_SEVENTH)
  )
    return relative;
  // Where no voice sings the bass, the lowest may close on the third, and it is the tune that comes home.
  const closing = bassOf(score) ?? melodyOf(score);
  const closesThere = passage.length >= WHOLE_TUNE && tonesOf(closing).at(-1) === found.tonic;
  return closesThere && hasMinorThird(found) && signatureOf(found) === signature ? found : undefined;
}
