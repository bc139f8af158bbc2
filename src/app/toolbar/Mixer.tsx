import { Headphones, Volume2, VolumeX } from "lucide-react";
import type { ReactElement } from "react";
import { useShallow } from "zustand/shallow";
import { channelOf, gainOf, type Performer } from "../../audio/mix.ts";
import { choirOf, voiceLabel } from "../../score/choir.ts";
import { MAX_TEMPO, MIN_TEMPO } from "../../score/limits.ts";
import { lastVerse } from "../../score/lyrics.ts";
import { Segments, TickBox } from "../controls/Choices.tsx";
import { Tool } from "../controls/Tool.tsx";
import { edit, usePiece } from "../state/piece.ts";
import { setAllVerses, setChannel, usePlayback } from "../state/playback.ts";

/** All of this takes hold while the music plays. */
export function Mixer(): ReactElement {
  const { loop, instrument, mix, allVerses } = usePlayback(
    useShallow(({ loop, instrument, mix, allVerses }) => ({ loop, instrument, mix, allVerses })),
  );
  const tempo = usePiece(({ score }) => score.tempo);
  const choir = usePiece(({ score }) => choirOf(score));
  const accompanied = usePiece(({ score }) => !!score.accompaniment);
  const verses = usePiece(({ score }) => lastVerse(score));
  const channels: { voice: Performer; name: string; label: string }[] = [
    ...choir.parts.map(({ voice, name }) => ({ voice, name, label: voiceLabel(choir, voice) })),
    ...(accompanied ? [{ voice: "accompaniment", name: "Accomp.", label: "accompaniment" } as const] : []),
  ];
  return (
    <>
      <Segments
        label="Sound"
        value={instrument}
        options={
          [
            ["piano", "Piano"],
            ["choir", "Choir"],
            ["organ", "Organ"],
          ] as const
        }
        commit={(instrument) => usePlayback.setState({ instrument })}
      />
      <div className="channel">
        Tempo
        <input
          type="range"
          aria-label="Quarter notes a minute"
          min={MIN_TEMPO}
          max={MAX_TEMPO}
          value={tempo}
          onChange={({ target }) => edit((score) => ({ ...score, tempo: Number(target.value) }), { merge: "tempo" })}
        />
        <span className="reading">{tempo}</span>
      </div>
      <div>
        {channels.map(({ voice, name, label }) => {
          const { level, mute, solo } = channelOf(mix, choir, voice);
          return (
            <div key={voice} className={gainOf(mix, choir, voice) > 0 ? "channel" : "channel silent"}>
              <span className="name" title={name}>
                {name}
              </span>
              <input
                type="range"
                aria-label={`Level of the ${label}`}
                max={100}
                step={5}
                value={Math.round(100 * level)}
                onChange={({ target }) => setChannel(voice, { level: Number(target.value) / 100 })}
              />
              <Tool
                label={`Mute the ${label}`}
                pressed={mute}
                onClick={() => setChannel(voice, { mute: !mute, solo: false })}
              >
                {mute ? <VolumeX /> : <Volume2 />}
              </Tool>
              <Tool
                label={`Solo the ${label}`}
                pressed={solo}
                onClick={() => setChannel(voice, { solo: !solo, mute: false })}
              >
                <Headphones />
              </Tool>
            </div>
          );
        })}
      </div>
      {verses > 1 && <TickBox label="All verses" checked={allVerses} commit={setAllVerses} />}
      <TickBox label="Loop" checked={loop} commit={(loop) => usePlayback.setState({ loop })} />
      <small>Play starts at the selected note. A selected range is played by itself.</small>
    </>
  );
}
