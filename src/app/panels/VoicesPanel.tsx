import { Pin, PinOff } from "lucide-react";
import type { ReactElement } from "react";
import { setVoicePinned } from "../../score/note-edits.ts";
import { VOICES } from "../../score/voice.ts";
import { Tool } from "../controls/Tool.tsx";
import { edit, usePiece } from "../state/piece.ts";
import { VOICE_NAMES } from "../voice-names.ts";

export function VoicesPanel(): ReactElement {
  const voices = usePiece((piece) => piece.score.voices);
  return (
    <section>
      <h2>Pins</h2>
      {VOICES.map((voice) => {
        const notes = voices[voice];
        const pinned = notes.filter((note) => note.pinned).length;
        return (
          <div key={voice} className="voice">
            {VOICE_NAMES[voice]}
            <small>{pinned === 0 ? "free" : `${pinned} pinned`}</small>
            <Tool
              label={`Pin the whole ${voice}`}
              disabled={pinned === notes.length}
              onClick={() => edit((score) => setVoicePinned(score, voice, true))}
            >
              <Pin />
            </Tool>
            <Tool
              label={`Unpin the whole ${voice}`}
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
