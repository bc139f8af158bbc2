import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Cable, Delete } from "lucide-react";
import { useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { rangeOf } from "../../score/choir.ts";
import { midiOf, pitchLabel, spellInSignature } from "../../theory/pitch.ts";
import { spokenPitch } from "../announce.ts";
import { Glyph, Tool } from "../controls/Tool.tsx";
import { useEntry, useSelectedNote } from "../state/entry.ts";
import { go, WAYS } from "../state/navigation.ts";
import { deleteBack, moveBySemitones } from "../state/note-commands.ts";
import { usePiece } from "../state/piece.ts";
import { playKeys, typeRest } from "../state/writing.ts";
import { connectMidi, useMidi } from "./midi.ts";

/** C2 to C6. */
const KEYS = Array.from({ length: 49 }, (_, i) => ({ midi: 36 + i, pitch: spellInSignature(36 + i, 0, true) }));

/** A piano for step entry. The keys outside the chosen voice's range are shaded. */
export function Piano(): ReactElement {
  const voice = useEntry((entry) => entry.voice);
  const [low, high] = usePiece(useShallow(({ score }) => rangeOf(score, voice)));
  const selected = useSelectedNote()?.pitch;
  const keyboards = useMidi((midi) => midi.keyboards);
  const row = useRef<HTMLDivElement>(null);
  // One key at a time is a stop for Tab, and the arrows move along the rest.
  const [stop, setStop] = useState(60);

  useLayoutEffect(() => {
    const keys = row.current;
    const middle = keys?.children[Math.round((low + high) / 2) - KEYS[0].midi] as HTMLElement | undefined;
    if (keys && middle) keys.scrollLeft = middle.offsetLeft - keys.clientWidth / 2;
  }, [low, high]);

  function moveFocus(event: KeyboardEvent): void {
    const key = event.target as HTMLElement;
    const next = { ArrowLeft: key.previousElementSibling, ArrowRight: key.nextElementSibling }[event.key];
    if (next !== undefined) event.preventDefault();
    (next as HTMLElement | null | undefined)?.focus();
  }

  return (
    <>
      <div className="bar">
        <div className="group">
          <Tool label="Previous note" onClick={() => go(WAYS.previous)}>
            <ArrowLeft />
          </Tool>
          <Tool label="Next note" onClick={() => go(WAYS.next)}>
            <ArrowRight />
          </Tool>
          <Tool label="Up a semitone" disabled={!selected} onClick={() => moveBySemitones(1)}>
            <ArrowUp />
          </Tool>
          <Tool label="Down a semitone" disabled={!selected} onClick={() => moveBySemitones(-1)}>
            <ArrowDown />
          </Tool>
          <Tool label="Write a rest" onClick={typeRest}>
            <Glyph code={"\ue4e5"} />
          </Tool>
          <Tool label="Take back the last note" onClick={deleteBack}>
            <Delete />
          </Tool>
        </div>
        {keyboards ? (
          <small className="midi">
            {keyboards.length > 0 ? `Listening to ${keyboards.join(", ")}` : "Plug in a MIDI keyboard"}
          </small>
        ) : (
          <Tool label="Use a MIDI keyboard" className="labelled" onClick={connectMidi}>
            <Cable />
            <span>
              <span className="wide-only">Use a </span>MIDI<span className="wide-only"> keyboard</span>
            </span>
          </Tool>
        )}
      </div>
      <div ref={row} className="piano" role="toolbar" aria-label="Piano keys" data-arrows onKeyDown={moveFocus}>
        {KEYS.map(({ midi, pitch }) => (
          <button
            key={midi}
            type="button"
            className={`${pitch.alter ? "black" : "white"}${midi < low || midi > high ? " beyond" : ""}`}
            aria-label={spokenPitch(pitch)}
            aria-current={selected ? midiOf(selected) === midi : undefined}
            tabIndex={midi === stop ? 0 : -1}
            onFocus={() => setStop(midi)}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => playKeys([midi])}
          >
            {midi % 12 === 0 && pitchLabel(pitch)}
          </button>
        ))}
      </div>
    </>
  );
}
