import { byStart, endOf, indexAt, QUARTER, startingIn, type Bar } from "../../score/score.ts";
import { timeline } from "../../score/timeline.ts";
import { attempt } from "../../theory/input-error.ts";
import { keyLabel, keyWithSignature, parseKey, signatureOf, type Key } from "../../theory/key.ts";
import { grouped } from "../../theory/lists.ts";
import type { Notice } from "../reading/notices.ts";
import { eventsOf, textOf, type Timed } from "./events.ts";
import { KEY_MARK } from "./marks.ts";
import type { Quantized } from "./quantize.ts";
import { keyOf, likeliestSignature, misfit } from "./spelling.ts";

/** A stated signature gives way to one that leaves this much less of the time outside the scale. */
const BETTER_FIT = 0.02;
const FAR_BETTER_FIT = 0.12;

/** Gives each bar its signature and key: as the file states them, or else as the notes suggest. */
export function withKeys(
  bars: readonly Bar[],
  events: readonly Timed[],
  lines: readonly (readonly Quantized[])[],
  notice: Notice,
): Bar[] {
  // Where tracks disagree, as for transposing instruments, the first has the say.
  const atEachTime = grouped(eventsOf(events, "keySignature").sort(byStart), (event) => event.start);
  const stated = [...atEachTime.values()]
    .map(([event]) => event)
    .filter(({ key }) => Math.abs(key) <= 7)
    .filter((event, i, all) => event.key !== all[i - 1]?.key || event.scale !== all[i - 1].scale);
  const named = eventsOf(events, "text").flatMap((event) => {
    const key = textOf(event).startsWith(KEY_MARK) && attempt(() => parseKey(textOf(event).slice(KEY_MARK.length)));
    return key ? [{ start: event.start, key }] : [];
  });
  const passages = grouped(timeline({ bars }), ({ start }) => Math.max(indexAt(stated, start + QUARTER / 4), 0));
  return [...passages].flatMap(([index, own]) => {
    const last = own[own.length - 1];
    const span = { start: own[0].start, length: endOf(last) - own[0].start };
    const sung = lines.map((line) => startingIn(line, span)).filter((line) => line.length > 0);
    const mark = stated.at(index);
    let signature = mark?.key ?? 0;
    let key: Key = mark?.scale === 1 ? keyWithSignature(signature, "minor") : keyOf(sung, signature);
    if (named.length === 0 && sung.length > 0) {
      const likeliest = likeliestSignature(sung.flat());
      const gain = misfit(sung.flat(), signature) - misfit(sung.flat(), likeliest);
      // Sequencers write C major unless they are told otherwise.
      if (!mark || gain > (signature === 0 && mark.scale === 0 ? BETTER_FIT : FAR_BETTER_FIT)) {
        const heard = keyOf(sung, likeliest);
        if (!mark) notice(`The file gives no key, and its notes were spelled in ${keyLabel(heard)}`);
        else if (signatureOf(heard) !== signature) {
          notice(`The file's key signature does not fit its notes, which were spelled in ${keyLabel(heard)}`);
        }
        [key, signature] = [heard, signatureOf(heard)];
      }
    }
    return own.map(({ index: i, start }) => ({ ...bars[i], signature, key: named[indexAt(named, start)]?.key ?? key }));
  });
}
