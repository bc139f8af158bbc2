import type { ReactElement } from "react";
import type { System } from "../../engraving/layout.ts";
import { staffOf, xOf, type DrawnHead } from "../../engraving/locate.ts";
import { STAFF_HEIGHT } from "../../engraving/metrics.ts";
import type { Passage } from "../../score/passage.ts";
import { endOf, overlaps } from "../../score/score.ts";
import type { Voice } from "../../score/voice.ts";
import { useEntry } from "../state/entry.ts";
import { hasNotes, usePiece } from "../state/piece.ts";
import { usePlayback } from "../state/playback.ts";
import { CARET_LEAD, writingX } from "./caret.ts";
import { EmptyTime } from "./EmptyTime.tsx";

interface Props {
  readonly system: System;
  readonly heads: readonly DrawnHead[];
}

/** From a head's centre to the edge of a band around it. */
const MARGIN = 13;

function PlayingCursor({ system }: Pick<Props, "system">): ReactElement | null {
  const x = usePlayback(({ cursor }) => (cursor === null ? null : xOf(system, cursor)));
  const top = system.staffY[0] - 22;
  const height = system.staffY[system.staffY.length - 1] + STAFF_HEIGHT + 22 - top;
  return x === null ? null : (
    <rect className="cursor" x={x - MARGIN} y={top} width={2 * MARGIN} height={height} rx={6} />
  );
}

/** In an introduction there is nothing to select or write. */
export function IntroductionMarkers({ system }: Pick<Props, "system">): ReactElement {
  return (
    <svg className="layer" viewBox={`0 0 ${system.width} ${system.height}`} aria-hidden>
      <PlayingCursor system={system} />
    </svg>
  );
}

function Band({ system, range }: Pick<Props, "system"> & { readonly range: Passage }): ReactElement | null {
  const bars = system.bars.filter(({ bar }) => overlaps(bar, range));
  if (bars.length === 0) return null;
  const last = bars[bars.length - 1];
  const left = (xOf(system, Math.max(range.start, bars[0].bar.start)) ?? 0) - MARGIN;
  const right = endOf(range) < endOf(last.bar) ? (xOf(system, endOf(range)) ?? 0) - MARGIN : last.x + last.width;
  const [top, bottom] = [range.voices[0], range.voices[range.voices.length - 1]].map(
    (voice) => system.staffY[staffOf(system, voice)],
  );
  return (
    <rect
      className="band"
      x={left}
      y={top - 18}
      width={Math.max(right - left, 0)}
      height={bottom + STAFF_HEIGHT + 36 - top}
      rx={6}
    />
  );
}

interface CaretProps extends Pick<Props, "system"> {
  readonly voice: Voice;
  readonly time: number;
  readonly inserting: boolean;
}

/** Where the next note goes. Where two voices share a staff, it reaches out on the side of its own. */
function Caret({ system, voice, time, inserting }: CaretProps): ReactElement | null {
  const x = writingX(system, time);
  if (x === null) return null;
  const staff = staffOf(system, voice);
  const { voices } = system.staves[staff];
  const lean = voices.length === 1 ? 0 : voices[0] === voice ? -12 : 12;
  const [left, top, height] = [x - CARET_LEAD, system.staffY[staff] - 6 + lean, STAFF_HEIGHT + 12];
  return (
    <>
      <rect className="caret" x={left} y={top} width={2} height={height} rx={1} />
      {inserting && (
        <path className="inserting" d={`M${left - 4} ${top - 6}h10l-5 7zM${left - 4} ${top + height + 6}h10l-5-7z`} />
      )}
    </>
  );
}

/** What lies behind the notes: the selection, the caret and the playing cursor. */
export function Markers({ system, heads }: Props): ReactElement {
  const { selection, range, caret, voice, inserting } = useEntry();
  const empty = usePiece(({ score }) => !hasNotes(score, true) && !hasNotes(score, false));
  const passage = range ?? (selection && { start: selection.start, length: 1, voices: [selection.voice] });
  const chosen = heads.filter(({ head }) => passage?.voices.includes(head.voice) && overlaps(head, passage));
  // A note that is written as several tied heads is selected whole.
  const selected = range
    ? chosen
    : heads.filter(({ head }) =>
        chosen.some((it) => it.head.voice === head.voice && it.head.noteStart === head.noteStart),
      );
  const time = range ? null : (caret ?? (selected.length === 0 ? (selection?.start ?? (empty ? 0 : null)) : null));
  return (
    <svg className="layer" viewBox={`0 0 ${system.width} ${system.height}`} aria-hidden>
      <EmptyTime system={system} voice={voice} />
      {range && <Band system={system} range={range} />}
      <PlayingCursor system={system} />
      {selected.map(({ head, x, y }) => (
        <circle key={`${head.voice} ${head.start}`} className="selection" cx={x} cy={y} r={range ? 8.5 : 10} />
      ))}
      {time !== null && <Caret system={system} voice={voice} time={time} inserting={inserting} />}
    </svg>
  );
}
