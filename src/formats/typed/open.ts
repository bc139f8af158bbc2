import { choirOf } from "../../score/choir.ts";
import { withDescant } from "../../score/choirs.ts";
import { findKey } from "../../score/find-key.ts";
import { setTempoFrom } from "../../score/form-edits.ts";
import { parseMeter } from "../../score/meter.ts";
import { withChoir, type Score } from "../../score/score.ts";
import { scoreLength } from "../../score/timeline.ts";
import { parseVoice, VOICE_IDS } from "../../score/voice.ts";
import { at } from "../../theory/input-error.ts";
import { C_MAJOR, keyLabel, keyName, parseKey, sameKey, type Key } from "../../theory/key.ts";
import { choirImpliedBy } from "../implied-choir.ts";
import { checkTuneSize } from "../limits.ts";
import { typedPieceIn, startsAsMusic, type Pasted, type Reading } from "../pasted.ts";
import type { Opened } from "../reading/arrange.ts";
import { Notices } from "../reading/notices.ts";
import { versesIn, withVersesOf } from "../reading/text-verses.ts";
import { readText } from "../text.ts";
import { parseLength } from "./items.ts";
import type { Field } from "./labels.ts";

/** So much of its start tells typed music from prose, which is not to be refused for its length. */
const OPENING = 1000;

/** What `read` makes of a field, if the text has it. A fault names its line. */
function readField<T>({ piece, lineOf }: Pasted, field: Field, read: (value: string) => T): T | undefined {
  const [value, line] = [piece[field], lineOf[field]];
  return value === undefined ? undefined : line ? at(`Line ${line}`, () => read(value)) : read(value);
}

/** Numerals with no key are read in C major, though they or the tune may speak for another. */
function keyInDoubt(score: Score, text: string): Reading[] {
  const numerals = score.chords.filter(({ symbol, key }) => !symbol && !key).map(({ numeral }) => numeral);
  if (numerals.length === 0 || !sameKey(score.bars[0].key, C_MAJOR) || /^\s*(chords:\s*)?C:\s/m.test(text)) return [];
  const minor = numerals.some((numeral) => /^i\d*$/.test(numeral));
  const hasTune = Object.values(score.voices).some((notes) => notes.length > 0);
  const found = hasTune ? findKey(score, { start: 0, length: scoreLength(score) }, 0) : C_MAJOR;
  const key: Key = minor ? { tonic: found.tonic, mode: "minor" } : found;
  if (sameKey(key, C_MAJOR)) return [];
  const other = { label: `Read them in ${keyLabel(key)}`, text: `${text.trimEnd()}\nkey: ${keyName(key)}` };
  return [{ said: "No key was given, so the numerals were read in C major.", other }];
}

/** Opens typed or pasted music. Null for a text that is none. */
export function openTyped(text: string): Opened | null {
  if (!/--\w/.test(text) && !startsAsMusic(text.slice(0, text.search(/\S/) + OPENING))) return null;
  checkTuneSize(text.length);
  const pasted = typedPieceIn(text);
  if (!pasted) return null;
  const { piece } = pasted;
  readField(pasted, "key", parseKey);
  readField(pasted, "meter", parseMeter);
  readField(pasted, "pickup", parseLength);
  const voices = VOICE_IDS.filter((voice) => piece[voice] !== undefined);
  const melody = readField(pasted, "melody", parseVoice);
  // Beside the name of another voice for the melody, notes for the soprano alone are just the tune.
  const named = melody ? (`${voices}` === "soprano" ? [melody] : [...voices, melody]) : voices;
  const told = new Map<string, Reading>();
  const read = readText(piece, piece.choir === undefined ? choirImpliedBy(named) : undefined, ({ said, other }) =>
    told.set(said, { said, other: other && { label: other.label, text: `${text.trimEnd()}\n${other.line}` } }),
  );
  const sung = voices.includes("descant") ? withChoir(read, withDescant(choirOf(read), true)) : read;
  const timed =
    readField(pasted, "tempo", (tempo) => setTempoFrom(sung, 0, Number(/\d+(?!.*\d)/.exec(tempo)?.[0]))) ?? sung;
  const notices = new Notices();
  const score = withVersesOf(timed, versesIn(piece.words ?? ""), false, notices);
  if (score.verses) notices.add("The words were kept as text, and wait under Lyrics");
  const readings = [...pasted.readings, ...told.values(), ...(piece.key === undefined ? keyInDoubt(score, text) : [])];
  return {
    score: { ...score, title: piece.title ?? "", composer: piece.composer ?? "" },
    notices: [...readings.map(({ said }) => said), ...notices.sentences()],
    ...(readings.some(({ other }) => other) && { readings: readings.filter(({ other }) => other) }),
  };
}
