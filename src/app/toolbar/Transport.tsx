import { Lightbulb, LoaderCircle, Play, Repeat, SlidersHorizontal, Square, WandSparkles } from "lucide-react";
import type { ReactElement } from "react";
import { HINTS } from "../../score/exercise.ts";
import { Popover } from "../controls/Popover.tsx";
import { Tool } from "../controls/Tool.tsx";
import { nextHint, useExercise } from "../exercises/working.ts";
import { shownKeys } from "../keyboard/key-names.ts";
import { useChoir } from "../state/piece.ts";
import { togglePlay, usePlayback } from "../state/playback.ts";
import { harmonize, useWorking } from "../state/solving.ts";
import { Mixer } from "./Mixer.tsx";

export function Transport(): ReactElement {
  const playing = usePlayback((playback) => playback.playing !== null);
  const loop = usePlayback((playback) => playback.loop);
  const { parts } = useChoir();
  const silenced = usePlayback(({ mix }) =>
    [...parts.map(({ voice }) => mix[voice]), mix.accompaniment].some((channel) => channel?.mute || channel?.solo),
  );
  const verse = usePlayback((playback) => (playback.allVerses ? playback.verse : 0));
  const exercise = useExercise();
  const solving = useWorking();
  return (
    <div className="group actions">
      <div className="split">
        <Tool label={playing ? "Stop" : "Play"} keys="Space" className="labelled outlined" onClick={togglePlay}>
          {playing ? <Square /> : loop ? <Repeat /> : <Play />}
          <span className="roomy-only">{playing ? "Stop" : "Play"}</span>
          {verse > 0 && <span className="sung-verse">Verse {verse}</span>}
        </Tool>
        <Popover label="Playback" className={silenced ? "outlined marked" : "outlined"} face={<SlidersHorizontal />}>
          <Mixer />
        </Popover>
      </div>
      {exercise ? (
        <Tool
          label="Hint"
          className="labelled primary"
          disabled={!HINTS.some((step) => exercise.help.includes(step))}
          onClick={nextHint}
        >
          <Lightbulb />
          Hint
        </Tool>
      ) : (
        <Tool label="Harmonize" keys={shownKeys("Ctrl+Enter")} className="labelled primary" onClick={() => harmonize()}>
          {solving ? <LoaderCircle className="spin" /> : <WandSparkles />}
          Harmonize
        </Tool>
      )}
    </div>
  );
}
