import type { ReactElement } from "react";
import type { VoiceChoice } from "../../formats/reading/choices.ts";
import type { LineSummary } from "../../formats/reading/octaves.ts";
import { partOf, voiceLabel, type Choir } from "../../score/choir.ts";
import type { Voice } from "../../score/voice.ts";
import { pitchLabel } from "../../theory/pitch.ts";
import { moveOffered } from "../state/files.ts";

interface Props {
  readonly choir: Choir;
  readonly voice: Voice;
  readonly lines: readonly LineSummary[];
  readonly choice: VoiceChoice | undefined;
  readonly commit: (choice: VoiceChoice | undefined) => void;
}

const MOVES = [3, 2, 1, 0, -1, -2, -3];
const NOTES_SHOWN = 6;

function moveName(octaves: number): string {
  const distance = Math.abs(octaves) === 1 ? "an octave" : `${Math.abs(octaves)} octaves`;
  return `${octaves > 0 ? "up" : "down"} ${distance}`;
}

/** The first notes, by which a musician knows a line whose name says nothing. */
function opening({ pitches }: LineSummary, octaves: number): string {
  const names = pitches.slice(0, NOTES_SHOWN).map((pitch) => pitchLabel({ ...pitch, octave: pitch.octave + octaves }));
  return names.join(" ") + (pitches.length > NOTES_SHOWN ? ` … ${pitches.length} notes` : "");
}

/** Which line of a file one voice sings, at which octave, and whether it is pinned. */
export function VoiceRow({ choir, voice, lines, choice, commit }: Props): ReactElement {
  const { name } = partOf(choir, voice);
  const offered = choice ? moveOffered(lines[choice.line], choir, voice) : 0;
  return (
    <div className="voice-row" role="group" aria-label={name}>
      <label className="field line">
        {name}
        <select
          aria-label={`${name} line`}
          value={choice?.line ?? ""}
          onChange={({ target: { value } }) =>
            commit(value === "" ? undefined : { line: Number(value), pinned: choice?.pinned ?? true, octaves: 0 })
          }
        >
          <option value="">Left to Partsong</option>
          {lines.map((line, i) => (
            <option key={i} value={i}>
              {line.name}
            </option>
          ))}
        </select>
      </label>
      {choice && (
        <>
          <div className="field">
            <select
              aria-label={`${name} octave`}
              value={choice.octaves}
              onChange={({ target }) => commit({ ...choice, octaves: Number(target.value) })}
            >
              {MOVES.map((octaves) => (
                <option key={octaves} value={octaves}>
                  {octaves === 0 ? "As written" : moveName(octaves).replace(/^./, (first) => first.toUpperCase())}
                </option>
              ))}
            </select>
          </div>
          <label className="choice">
            <input
              type="checkbox"
              aria-label={`${name} pinned`}
              checked={choice.pinned}
              onChange={({ target }) => commit({ ...choice, pinned: target.checked })}
            />
            Pinned
          </label>
          <small>{opening(lines[choice.line], choice.octaves)}</small>
          {offered !== 0 && choice.octaves !== offered && (
            <p className="out-of-range">
              This lies {offered > choice.octaves ? "below" : "above"} the {voiceLabel(choir, voice)}’s range.
              <button
                type="button"
                className="tool labelled outlined"
                onClick={() => commit({ ...choice, octaves: offered })}
              >
                Move it {moveName(offered)}
              </button>
            </p>
          )}
        </>
      )}
    </div>
  );
}
