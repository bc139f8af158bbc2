import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { allAtOnce, layOut, steadyLayout } from "../../engraving/layout.ts";
import { readPartsong } from "../../formats/partsong/read.ts";
import { writePartsong } from "../../formats/partsong/write.ts";
import { setBarCount, setMeter, setPickup } from "../../score/bar-edits.ts";
import * as signs from "../../score/bar-structure.ts";
import { melodyOf, voicesOf } from "../../score/choir.ts";
import { parseChoir } from "../../score/choirs.ts";
import { pinChord } from "../../score/chord-edits.ts";
import { pinKey } from "../../score/local-key.ts";
import { setVerse } from "../../score/lyrics.ts";
import { barLength, parseMeter } from "../../score/meter.ts";
import { copy } from "../../score/passage.ts";
import { writtenRhythm } from "../../score/rhythm.ts";
import { endOf, QUARTER as Q, withChoir } from "../../score/score.ts";
import { timeline } from "../../score/timeline.ts";
import { bySemitones, transpose } from "../../score/transpose.ts";
import { flawOf } from "../../score/well-formed.ts";
import { set } from "../../testing/music.ts";
import { InputError } from "../../theory/input-error.ts";
import { parseKey } from "../../theory/key.ts";
import { LETTERS, samePitch } from "../../theory/pitch.ts";
import { appendBar, deleteBars, editBars, insertBars } from "./bar-commands.ts";
import { paste, repeatSelected } from "./clipboard.ts";
import { selectedPassage, useEntry } from "./entry.ts";
import { EXAMPLES } from "./examples.ts";
import { redo, undo } from "./history.ts";
import { sayError } from "./message.ts";
import { chooseVoiceAt, go, selectAll, WAYS } from "./navigation.ts";
import * as notes from "./note-commands.ts";
import { edit, usePiece } from "./piece.ts";
import * as writing from "./writing.ts";

vi.mock("./playback.ts", () => ({ sound() {} }));
vi.mock("./message.ts", { spy: true });

const current = () => usePiece.getState().score;
const each = (name, values, run) =>
  values.map((value) => ({ toString: () => `${name} ${value}`, run: () => run(value) }));
const plain = (commands) => Object.entries(commands).map(([name, run]) => ({ toString: () => name, run }));
const { toggleSlur, toggleFermata, togglePin, deleteSelected, eraseSelected, deleteBack, respell } = notes;
const { typeRest, tie, toggleDot, startTriplet } = writing;
let clip = null;

const KINDS = [
  each("letter", LETTERS, writing.typeLetter),
  each("length", [1, 2, 4, 8, 16], writing.setValue),
  plain({ typeRest, tie, toggleDot, startTriplet }),
  each("go", Object.keys(WAYS), (way) => go(WAYS[way])),
  each("extend", Object.keys(WAYS), (way) => go(WAYS[way], true)),
  [...each("voice", [0, 1, 2, 3, 4], chooseVoiceAt), ...plain({ selectAll })],
  [...each("move", [1, -1, 12, -12], notes.moveBySemitones), ...each("alter", [1, -1], notes.alter)],
  plain({ toggleSlur, toggleFermata, togglePin, deleteSelected, eraseSelected, deleteBack, respell }),
  [...each("insert", ["C", "G"], writing.insertLetter), ...plain({ deleteSelected, deleteBack })],
  plain({
    copy: () => (clip = selectedPassage() && copy(current(), selectedPassage())),
    paste: () => paste(clip),
    repeatSelected,
  }),
  each("choir", ["SAB", "TTBB", "unison", "descant,soprano,alto,tenor,bass"], (name) =>
    edit((score) => withChoir(score, parseChoir(name))),
  ),
  plain({ insertBars, deleteBars, appendBar }),
  each("sign", ["toggleRepeatStart", "toggleRepeatEnd", "toggleDoubleBar", "toggleEnding"], (name) =>
    editBars((score, span) => signs[name](score, span, 1)),
  ),
  [
    ...each("meter", ["3/4", "6/8", "2/2"], (meter) => edit((score) => setMeter(score, parseMeter(meter)))),
    ...each("pickup", [0, Q / 2], (pickup) => edit((score) => setPickup(score, pickup))),
    ...each("bars", [2, 5], (count) => edit((score) => setBarCount(score, count))),
  ],
  [
    ...each("chord", ["V7", "ii6"], (text) => notes.editSelected((score, { start }) => pinChord(score, start, text))),
    ...each("key", ["D"], (key) => notes.editSelected((score, { start }) => pinKey(score, start, parseKey(key)))),
    ...each("transpose", [-5, 1, 6], (by) => edit((score) => transpose(score, bySemitones(score.bars[0].key, by)))),
    ...each("verse", [1, 2], (verse) =>
      edit((score) => setVerse(score, melodyOf(score), verse, "A-men_ so be-_it").score),
    ),
  ],
];

function expectWellFormed(score) {
  expect(flawOf(score)).toBeNull();
  const bars = timeline(score);
  expect(bars.filter((bar) => bar.length <= 0 || bar.length > barLength(bar.meter))).toEqual([]);
  for (const line of Object.values(score.voices)) {
    const looseTies = line.filter(
      (note, i) =>
        note.tie && !(samePitch(note.pitch, line[i + 1]?.pitch ?? null) && line[i + 1].start === endOf(note)),
    );
    expect(looseTies).toEqual([]);
    expect(bars.map((bar) => writtenRhythm(line, bar).reduce((sum, head) => sum + head.length, 0))).toEqual(
      bars.map((bar) => bar.length),
    );
  }
}

function expectCursorInChoir() {
  const { voice, selection, anchor, range } = useEntry.getState();
  const named = [voice, selection?.voice, anchor?.voice, ...(range?.voices ?? [])].filter(Boolean);
  expect(voicesOf(current())).toEqual(expect.arrayContaining(named));
}

const measure = (text, size) => (text.length * size) / 2;
const VIEW = { open: true, numerals: true, symbols: true, figures: true };
const columnsOf = (systems) =>
  JSON.stringify(
    systems.flatMap(({ bars }) => bars.flatMap(({ columns }) => columns)),
    (name, value) => (name === "x" ? undefined : value),
  );

test("random edits leave well-formed bars, and undoing them all restores the score exactly", async () => {
  const { score: hymn } = await set(setBarCount(EXAMPLES[1].make(), 4));
  const start = { ...hymn, figures: [{ start: Q, length: 2 * Q, figures: "6 #" }], fermatas: [4 * Q] };
  const [text, entry] = [writePartsong(start), useEntry.getState()];
  const command = fc.oneof(...KINDS.map((kind) => fc.constantFrom(...kind)));

  const property = fc.property(fc.array(command, { maxLength: 40, size: "max" }), (commands) => {
    usePiece.setState({ score: start });
    usePiece.temporal.getState().clear();
    useEntry.setState(entry);
    clip = null;
    const layOutAgain = steadyLayout(measure);
    go(WAYS.next);
    for (const { run } of commands) {
      const before = current();
      run();
      expectCursorInChoir();
      if (current() === before) continue;
      expectWellFormed(current());
      allAtOnce(layOutAgain(current(), 900, VIEW));
    }
    const end = current();
    // What the layout kept from edit to edit must be what it would make afresh.
    expect(columnsOf(allAtOnce(layOutAgain(end, 900, VIEW)))).toBe(columnsOf(layOut(end, 900, measure, VIEW)));
    expect(writePartsong(readPartsong(writePartsong(end)))).toBe(writePartsong(end));

    const steps = usePiece.temporal.getState().pastStates.length;
    for (let i = 0; i < steps; i++) {
      undo();
      expectCursorInChoir();
    }
    expect(writePartsong(current())).toBe(text);
    for (let i = 0; i < steps; i++) {
      redo();
      expectCursorInChoir();
    }
    expect(current()).toBe(end);
  });
  fc.assert(property, { seed: 6, numRuns: 120 });
  // An edit may be refused with a reason, but none may crash.
  expect(vi.mocked(sayError).mock.calls.filter(([error]) => !(error instanceof InputError))).toEqual([]);
});

test("the moves of a slider are one step of undo", () => {
  usePiece.setState({ score: { ...current(), tempo: 80 } });
  for (const tempo of [81, 82, 83]) edit((score) => ({ ...score, tempo }), { merge: "tempo" });
  edit((score) => ({ ...score, title: "Later" }));
  undo();
  expect(current().tempo).toBe(83);
  undo();
  expect(current().tempo).toBe(80);
});
