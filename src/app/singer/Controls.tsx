import { Music2, Pause, Play, Repeat, SkipBack, SkipForward } from "lucide-react";
import type { ReactElement } from "react";
import type { Part } from "../../score/choir.ts";
import { endOf } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import { toneLabel, toneOf } from "../../theory/pitch.ts";
import type { Piece } from "./piece.ts";
import { firstPitch, giveNote, goTo, pause, play, useChoices, usePractice, type Choices } from "./practice.ts";

const FOCUSES: readonly (readonly [Choices["focus"], string])[] = [
  ["even", "Equal"],
  ["loud", "Louder"],
  ["alone", "Alone"],
  ["without", "Left out"],
];
/** In percent of the written tempo. */
const SPEED = { min: 40, max: 120, step: 5 };

function placeText({ score, phrases }: Piece, phrase: number): string {
  const [from, to] = [phrases[phrase].start, endOf(phrases[phrase]) - 1].map((time) =>
    Math.max(barAt(score, time).number, 1),
  );
  return `Phrase ${phrase + 1} of ${phrases.length}, ${from === to ? `bar ${from}` : `bars ${from}–${to}`}`;
}

/** At the foot of the screen, where a thumb reaches. */
export function Controls({ piece, part }: { piece: Piece; part: Part }): ReactElement {
  const { phrase, loop, speed, playing, trouble } = usePractice();
  const focus = useChoices((choices) => choices.focus);
  const pitch = firstPitch(piece, part, phrase);
  const step = (by: number) => (): void =>
    goTo(piece, { phrase: Math.max(0, Math.min(phrase + by, piece.phrases.length - 1)) });
  const hasCompany = piece.parts.length > 1 || !!piece.score.piano;
  return (
    <section className="controls" aria-label="Playing">
      {trouble && <p role="alert">{trouble}</p>}
      <div className="transport">
        <button type="button" className="worded" disabled={!pitch} onClick={() => pitch && void giveNote(pitch)}>
          <span>
            <Music2 /> {pitch && <b>{toneLabel(toneOf(pitch))}</b>}
          </span>{" "}
          First note
        </button>
        <button type="button" aria-label="Previous phrase" onClick={step(-1)}>
          <SkipBack />
        </button>
        <button
          type="button"
          className="play"
          aria-label={playing ? "Pause" : "Play"}
          onClick={() => (playing ? pause() : void play(piece))}
        >
          {playing ? <Pause /> : <Play />}
        </button>
        <button type="button" aria-label="Next phrase" onClick={step(1)}>
          <SkipForward />
        </button>
        <button
          type="button"
          className="worded"
          aria-label="Loop phrase"
          aria-pressed={loop}
          onClick={() => goTo(piece, { loop: !loop })}
        >
          <Repeat />
          Loop
        </button>
      </div>
      {/* Spoken over the music, it would only be in the way. */}
      <p className="unseen" role="status" aria-live={playing ? "off" : "polite"}>
        {placeText(piece, phrase)}
      </p>
      {hasCompany && (
        <div className="setting" role="radiogroup" aria-labelledby="my-part">
          <span id="my-part">My part</span>
          <div className="segments">
            {FOCUSES.map(([value, text]) => (
              <label key={value}>
                <input
                  type="radio"
                  name="focus"
                  checked={value === focus}
                  onChange={() => useChoices.setState({ focus: value })}
                />
                {text}
              </label>
            ))}
          </div>
        </div>
      )}
      <div className="setting">
        <label htmlFor="speed">Speed</label>
        <input
          id="speed"
          type="range"
          {...SPEED}
          value={speed}
          aria-valuetext={`${speed}%`}
          onChange={({ target }) => usePractice.setState({ speed: target.valueAsNumber })}
        />
        <span className="value" aria-hidden>
          {speed}%
        </span>
      </div>
    </section>
  );
}
