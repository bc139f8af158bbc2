import { Pin, PinOff } from "lucide-react";
import type { ReactElement } from "react";
import { voiceLabel } from "../../score/choir.ts";
import { setVoicePinned } from "../../score/note-edits.ts";
import { Tool } from "../controls/Tool.tsx";
import { edit, useChoir, usePiece } from "../state/piece.ts";

export function VoicesPanel(): ReactElement {
  const voices = usePiece((piece) => piece.score.voices);
  const choir = useChoir();
  return (
    <section>
      <h2>Pins</h2>
      {choir.parts.map(({ voice, name }) => {
        const notes = voices[voice];
        const pinned = notes.filter((note) => note.pinned).length;
        return (
          <div key={voice} className="voice">
            <span className="part-name">{name}</span>
            <small>{pinned === 0 ? "free" : `${pinned} pinned`}</small>
            <Tool
              label={`Pin the whole ${voiceLabel(choir, voice)}`}
              disabled={pinned === notes.length}
              onClick={() => edit((score) => setVoicePinned(score, voice, true))}
            >
              <Pin />
            </Tool>
            <Tool
              label={`Unpin the whole ${voiceLabel(choir, voice)}`}
              disabled={pinned === 0}
              onClick={() => edit((score) => setVoicePinned(score, voice, false))}
            >
              <PinOff />
            </Tool>
          </div>
        );
      })}
    </section>
  );
}
