import { useRef, useState, type MouseEvent, type PointerEvent, type ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { headAt, isNearStaff, stepAt, timeAt, voiceAt, type DrawnHead, type Point } from "../../engraving/locate.ts";
import { isLocked } from "../../exercises/sheet.ts";
import { pitchAsRead } from "../../score/accidentals.ts";
import { midiOf } from "../../theory/pitch.ts";
import { PitchHints } from "../advice/PitchHints.tsx";
import { entryLength, extendTo, select, useEntry } from "../state/entry.ts";
import { say } from "../state/message.ts";
import { moveToStep } from "../state/note-commands.ts";
import { usePiece } from "../state/piece.ts";
import { sound } from "../state/playback.ts";
import { placeNote } from "../state/writing.ts";
import { CARET_LEAD, isOnCaret, writingX } from "./caret.ts";
import { GhostNote, type Ghost } from "./GhostNote.tsx";
import { endSweep, placeAt, startSweep, sweepTo } from "./sweep.ts";

/** A fingertip gets a larger target than a mouse. */
const TOUCH_SLACK = 3;

interface Drag {
  readonly drawn: DrawnHead;
  /** How far from the head's centre it was picked up, so that a plain click never moves it. */
  readonly offset: number;
  step: number;
}

function isExtending({ shiftKey }: MouseEvent): boolean {
  return shiftKey || useEntry.getState().extending;
}

/**
 * Turns the pointer into edits: a click on a head selects it, a drag moves it, and a click elsewhere writes a note.
 * A drag from elsewhere selects a range.
 */
export function NoteInput({
  system,
  heads,
}: {
  readonly system: System;
  readonly heads: readonly DrawnHead[];
}): ReactElement {
  const [ghost, setGhost] = useState<Ghost | null>(null);
  const [overHead, setOverHead] = useState(false);
  const drag = useRef<Drag | null>(null);
  const pressedHead = useRef(false);
  const selected = useEntry(({ selection }) =>
    heads.find(({ head }) => head.voice === selection?.voice && head.noteStart === selection.start),
  );

  function pointOf({ clientX, clientY, currentTarget }: MouseEvent<SVGSVGElement>): Point {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    return { x: ((clientX - left) * system.width) / width, y: ((clientY - top) * system.width) / width };
  }

  /** The time of the caret, if a click here is meant for it. */
  function caretAt({ x, y }: Point): number | null {
    const { voice, caret, selection, range } = useEntry.getState();
    const time = caret ?? (selection && !range && !selected ? selection.start : null);
    return time !== null && voiceAt(system, y, voice) === voice && isOnCaret(system, heads, voice, time, x)
      ? time
      : null;
  }

  /** The head that a click here picks. A note may be put in before one of its own pitch, so then the caret comes first. */
  function pickedAt(point: Point, slack: number): DrawnHead | undefined {
    const { voice, inserting } = useEntry.getState();
    const sheet = voiceAt(system, point.y, voice) === voice && usePiece.getState().score.exercise?.sheet;
    // In an exercise, a click on another voice's given note writes a unison with it.
    const own = sheet
      ? heads.filter(({ head }) => !isLocked(sheet, head.voice, head.start) || isLocked(sheet, voice, head.start))
      : heads;
    if (caretAt(point) === null) return headAt(own, point, voice, slack);
    const drawn = inserting ? undefined : headAt(own, point, voice, 0);
    return drawn?.head.pitch || drawn?.head.pinned ? drawn : undefined;
  }

  /** The note that a click here would write. */
  function ghostAt({ x, y }: Point): Ghost | null {
    const entry = useEntry.getState();
    const { value, dotted, rest } = entry;
    const voice = voiceAt(system, y, entry.voice);
    if (!voice) return null;
    const { score } = usePiece.getState();
    const step = stepAt(system, voice, y);
    const time = caretAt({ x, y }) ?? timeAt(system, x, score, voice, entryLength(entry));
    if (time === null) return null;
    const pitch = rest ? null : pitchAsRead(score, voice, time, step);
    return { x: writingX(system, time) ?? x, time, voice, step, value, dotted, pitch };
  }

  function press(event: PointerEvent<SVGSVGElement>): void {
    const point = pointOf(event);
    const drawn = event.button === 0 && pickedAt(point, event.pointerType === "touch" ? TOUCH_SLACK : 0);
    pressedHead.current = !!drawn && !isExtending(event);
    if (isExtending(event)) return;
    if (!drawn) return startSweep(event, system, point);
    const { voice, noteStart, pitch, step } = drawn.head;
    select({ voice, start: noteStart });
    if (!pitch) return;
    sound(midiOf(pitch));
    drag.current = { drawn, offset: point.y - drawn.y, step };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function move(event: PointerEvent<SVGSVGElement>): void {
    const point = pointOf(event);
    if (!drag.current) {
      if (sweepTo(event, system, point) || isExtending(event)) return setGhost(null);
      const onHead = !!pickedAt(point, 0);
      setOverHead(onHead);
      return setGhost(onHead || event.pointerType === "touch" ? null : ghostAt(point));
    }
    const { head, x } = drag.current.drawn;
    const step = stepAt(system, head.voice, point.y - drag.current.offset);
    if (step === drag.current.step || !isNearStaff(system, head.voice, step)) return;
    drag.current.step = step;
    const pitch = pitchAsRead(usePiece.getState().score, head.voice, head.noteStart, step);
    setGhost({ time: head.start, x, voice: head.voice, step, value: head.value, dotted: head.dots > 0, pitch });
    sound(midiOf(pitch));
  }

  function leave(): void {
    drag.current = null;
    setGhost(null);
  }

  function release(): void {
    if (drag.current && drag.current.step !== drag.current.drawn.head.step) moveToStep(drag.current.step);
    leave();
  }

  // Writing waits for the click, which a scrolling finger does not make.
  function click(event: MouseEvent<SVGSVGElement>): void {
    if (endSweep() || pressedHead.current) return;
    const point = pointOf(event);
    const note = ghostAt(point);
    if (isExtending(event)) {
      const { voice, extending } = useEntry.getState();
      const head = headAt(heads, point, voice, TOUCH_SLACK)?.head;
      extendTo(head ? { voice: head.voice, start: head.noteStart } : placeAt(system, point, voice));
      if (extending) say(null);
    } else if (note) placeNote(note.voice, note.time, note.step);
    else select(null);
  }

  return (
    <svg
      className={overHead ? "layer input over-head" : "layer input"}
      viewBox={`0 0 ${system.width} ${system.height}`}
      aria-hidden
      onPointerDown={press}
      onPointerMove={move}
      onPointerUp={release}
      onPointerLeave={leave}
      onPointerCancel={leave}
      onClick={click}
    >
      {/* The caret after the last bar lies in the margin, outside this picture. */}
      {!system.bars.at(-1)?.after && (
        <rect x={system.width} width={CARET_LEAD} height={system.height} fill="transparent" />
      )}
      <PitchHints system={system} aim={ghost?.pitch ? { ...ghost, length: entryLength(useEntry.getState()) } : null} />
      {ghost && <GhostNote system={system} ghost={ghost} />}
      {selected && (
        <foreignObject x={selected.x - 12} y={selected.y - 12} width={24} height={24}>
          <div className="handle" />
        </foreignObject>
      )}
    </svg>
  );
}
