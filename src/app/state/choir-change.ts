import { choirOf, harmonyVoicesOf, hasDescant, melodyOf, voiceLabel, voicesOf, type Choir } from "../../score/choir.ts";
import { sameChoir, withDescant, withMelodyIn } from "../../score/choirs.ts";
import { keysForChoir, type KeyFit } from "../../score/key-fit.ts";
import type { Score } from "../../score/score.ts";
import type { Progress } from "../../solver/options.ts";
import { keyLabel } from "../../theory/key.ts";
import { runJob } from "../services/solver/client.ts";
import type { Rearranged } from "../services/solver/protocol.ts";
import { choirLabel, moveLabel } from "./labels.ts";
import { say, sayError, type Message } from "./message.ts";
import { isChoir, singersOf, useLastChoir } from "./my-choirs.ts";
import { hasNotes, needsHarmonizing, sameMusic, useChoir, usePiece } from "./piece.ts";
import { cancel, cancelChoirChange, harmonize, sayConflict, summaryOf, useSolving } from "./solving.ts";

/** The choir that the controls show: the one on its way, or else the piece's. */
export function useWantedChoir(): Choir {
  const choir = useChoir();
  return useSolving((solving) => solving.choir) ?? choir;
}

function wantedChoir(): Choir {
  return useSolving.getState().choir ?? choirOf(usePiece.getState().score);
}

/** Sets the piece for a choir, as one step of undo. Gives null if that is called off, and throws if it cannot be done. */
async function rearrange(choir: Choir, bestKey: boolean): Promise<Rearranged | null> {
  const { queued } = useSolving.getState();
  cancel();
  say(null);
  const running = new AbortController();
  useSolving.setState({ running, choir, queued });
  const options = { signal: running.signal, onNews: (progress: Progress) => useSolving.setState({ progress }) };
  try {
    let asked: Score;
    let result: Rearranged;
    // Notes that are written meanwhile must not be lost, and nor must the choice of choir.
    do {
      asked = usePiece.getState().score;
      result = await runJob("forChoir", { score: asked, choir, bestKey }, options);
    } while (!sameMusic(asked, usePiece.getState().score));
    put(result);
    return result;
  } catch (error) {
    if (running.signal.aborted) return null;
    cancel();
    throw error;
  }
}

function put({ score, solved }: Rearranged): void {
  const { queued } = useSolving.getState();
  const piece = usePiece.getState();
  const { title, composer, tempo } = piece.score;
  cancel();
  usePiece.setState({
    score: { ...score, title, composer, tempo },
    solved: solved && summaryOf(solved),
    outdated: !solved && needsHarmonizing(piece),
  });
  if (!isChoir(choirOf(piece.score), choirOf(score))) useLastChoir.setState({ choir: singersOf(choirOf(score)) });
  if (queued && !solved) void harmonize();
}

function report({ score, solved, notices }: Rearranged, text: string, action?: Message["action"]): void {
  if (solved?.conflict) return sayConflict(score, solved.conflict, solved.status === "relaxed");
  say({ kind: "info", text, details: notices, action });
}

/** The key in which the piece would lie best, if that is not its own. */
function betterKey(score: Score): KeyFit | undefined {
  const best = keysForChoir(score).at(0);
  return best?.semitones ? best : undefined;
}

function whatChanged(before: Choir, score: Score): string {
  const after = choirOf(score);
  if (!isChoir(before, after)) return `The piece is now for ${choirLabel(after)}.`;
  if (before.melody !== after.melody) return `The melody is now in the ${voiceLabel(after, after.melody)}.`;
  if (!hasDescant(after)) return "The descant is gone.";
  return score.voices.descant.length > 0 ? "The piece now has a descant." : "Harmonize will write a descant too.";
}

/** Whether the user has pinned notes that setting the piece anew leaves behind. */
function hasPinnedHarmony(score: Score): boolean {
  return harmonyVoicesOf(score).some(
    (voice) => voice !== melodyOf(score) && score.voices[voice].some(({ pinned }) => pinned),
  );
}

const LEFT_BEHIND = "The other voices’ chords were kept, but not their pinned notes. Undo brings those back.";

async function changeTo(choir: Choir): Promise<void> {
  const { score } = usePiece.getState();
  const before = choirOf(score);
  if (sameChoir(choir, before)) return void cancelChoirChange();
  const result = await rearrange(choir, false);
  // An empty piece has only new staves to show, and they speak for themselves.
  if (!result || !(hasNotes(result.score, true) || hasNotes(result.score, false))) return;
  const text = whatChanged(before, result.score);
  // A descant leaves the setting as it is, and so its key too.
  if (sameChoir(withDescant(before, hasDescant(choir)), choir)) return report(result, text);

  const replaced = result.solved && hasPinnedHarmony(score) && !hasPinnedHarmony(result.score);
  const told = replaced ? { ...result, notices: [LEFT_BEHIND, ...result.notices] } : result;
  const better = betterKey(result.score);
  if (!better) return report(told, text);
  report(told, `${text} It would lie better ${moveLabel(better).toLowerCase()}.`, {
    label: `Move to ${keyLabel(better.key)}`,
    run: () => void takeBestKey(),
  });
}

function orSay(change: Promise<void>): Promise<void> {
  return change.catch((error: unknown) => sayError(error, "The piece is as it was. "));
}

/**
 * Gives the piece to other singers. The descant stays, and so does a melody in a lower voice that they have too.
 * Throws if it cannot be done.
 */
export async function setSingers(singers: Choir): Promise<void> {
  const now = wantedChoir();
  const stays = now.melody !== singersOf(now).melody && voicesOf({ choir: singers }).includes(now.melody);
  const choir = stays && !singers.keyboard ? withMelodyIn(singers, now.melody) : singers;
  // To pick the choir that the piece has already is a choice too.
  if (isChoir(singers, choirOf(usePiece.getState().score))) useLastChoir.setState({ choir: singers });
  await changeTo(withDescant(choir, hasDescant(now)));
}

export function chooseSingers(singers: Choir): Promise<void> {
  return orSay(setSingers(singers));
}

export function chooseChoir(choir: Choir): Promise<void> {
  return orSay(changeTo(choir));
}

async function moveToBestKey(): Promise<void> {
  const { score } = usePiece.getState();
  const [choir, from] = [wantedChoir(), keyLabel(score.bars[0].key)];
  const changing = !sameChoir(choir, choirOf(score));
  const better = betterKey(score);
  if (keysForChoir(score).length === 0)
    return say({ kind: "info", text: "Write a melody first, to find its best key." });
  const already = `${from} is already the best key for ${choirLabel(choir)}.`;
  if (!better && !changing) return say({ kind: "info", text: already });
  const result = await rearrange(choir, true);
  if (!result) return;
  const to = keyLabel(result.score.bars[0].key);
  const how = better && !changing && keyLabel(better.key) === to ? ` ${moveLabel(better).toLowerCase()},` : "";
  report(
    result,
    to === from && !how ? already : `Moved${how} from ${from} to ${to}, the best key for ${choirLabel(choir)}.`,
  );
}

export function takeBestKey(): Promise<void> {
  return orSay(moveToBestKey());
}
