import { useEffect, useState, type ReactElement } from "react";
import type { Objection } from "../../advice/pitch-options.ts";
import type { System } from "../../engraving/layout.ts";
import { isNearStaff, xOf, yOf } from "../../engraving/locate.ts";
import { pitchAsRead } from "../../score/accidentals.ts";
import type { Score } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";
import { askAdvice } from "../services/solver/client.ts";
import { usePiece } from "../state/piece.ts";

/** Where the pointer would write a note, or is dragging one to. */
export interface Aim {
  readonly voice: Voice;
  readonly time: number;
  readonly length: number;
  readonly step: number;
}

interface Answer {
  readonly score: Score;
  readonly place: string;
  readonly objections: ReadonlyMap<number, Objection | null>;
}

/** The pointer must rest this long on a beat before the solver is asked about it. */
const REST_MS = 100;
const STEPS = Array.from({ length: 50 }, (_, step) => step);

/** Crosses beside the lines and spaces where a note could not work, and the reason for the one under the pointer. */
export function PitchHints({
  system,
  aim,
}: {
  readonly system: System;
  readonly aim: Aim | null;
}): ReactElement | null {
  const score = usePiece((piece) => (aim && !piece.score.exercise ? piece.score : null));
  const [answer, setAnswer] = useState<Answer | null>(null);
  const { voice, time = 0, length = 0 } = aim ?? {};
  const place = `${voice} ${time} ${length}`;

  useEffect(() => {
    if (!voice || !score) return;
    const timer = setTimeout(async () => {
      const steps = STEPS.filter((step) => isNearStaff(system, voice, step));
      const pitches = steps.map((step) => pitchAsRead(score, voice, time, step));
      // Hints are a courtesy. Whatever stops them also stops Harmonize, which says why.
      const found = await askAdvice("pitches", { score, voice, span: { start: time, length }, pitches }).catch(
        () => null,
      );
      if (found) setAnswer({ score, place, objections: new Map(steps.map((step, i) => [step, found[i]])) });
    }, REST_MS);
    return () => clearTimeout(timer);
  }, [score, system, voice, time, length, place]);

  const x = aim && xOf(system, aim.time);
  if (!aim || x === null || answer?.score !== score || answer.place !== place) return null;
  const reason = answer.objections.get(aim.step)?.reason.split(":")[0].replace(/\.$/, "");
  const onTheLeft = x > system.width - 190;
  return (
    <g className="hints">
      {[...answer.objections].map(
        ([step, objection]) =>
          objection?.impossible && (
            <path key={step} d={`M${x + 10} ${yOf(system, aim.voice, step) - 2}l4 4m0 -4l-4 4`} />
          ),
      )}
      {reason && (
        <text
          x={onTheLeft ? x - 14 : x + 20}
          y={yOf(system, aim.voice, aim.step) + (onTheLeft ? 12 : 4)}
          textAnchor={onTheLeft ? "end" : "start"}
        >
          {reason}
        </text>
      )}
    </g>
  );
}
