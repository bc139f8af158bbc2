import { useState, type ReactElement } from "react";
import { setKey, setMeter } from "../../score/bar-edits.ts";
import { lastChange, setClef, untilNextChange, type Changing } from "../../score/changes.ts";
import { CLEFS, stavesOf, type ChoirStaff, type Clef } from "../../score/choir.ts";
import { tempoAt } from "../../score/expression.ts";
import { setTempoFrom } from "../../score/form-edits.ts";
import { MAX_TEMPO, MIN_TEMPO } from "../../score/limits.ts";
import type { Score, Span } from "../../score/score.ts";
import { barAt } from "../../score/timeline.ts";
import { NumberField, SelectField } from "../controls/Field.tsx";
import { KeyFields, MeterField, PickupField } from "../panels/PieceFields.tsx";
import { edit, useChoir, usePiece } from "../state/piece.ts";
import { useView } from "../state/view.ts";

interface Props {
  /** The start of a bar. */
  readonly time: number;
}

/** Settled on opening, so that to pass through the key of the next section does not join the two. */
function useReach(time: number, what: Changing): Span {
  return useState(() => untilNextChange(usePiece.getState().score, time, what))[0];
}

function Removal({ what, run }: { readonly what: string; readonly run: () => void }): ReactElement {
  return (
    <button type="button" className="link across" onClick={run}>
      Remove this change of {what}
    </button>
  );
}

function useChangesAt(time: number, what: Changing): boolean {
  return usePiece(({ score }) => time > 0 && lastChange(score, time, what) === time);
}

export function KeyChange({ time }: Props): ReactElement {
  const reach = useReach(time, "key");
  const remove = (score: Score): Score => setKey(score, barAt(score, time - 1).key, reach);
  return (
    <>
      <KeyFields place={reach} />
      {useChangesAt(time, "key") && <Removal what="key" run={() => edit(remove)} />}
    </>
  );
}

export function MeterChange({ time }: Props): ReactElement {
  const reach = useReach(time, "meter");
  const remove = (score: Score): Score => setMeter(score, barAt(score, time - 1).meter, reach);
  return (
    <>
      <MeterField place={reach} />
      {time === 0 && <PickupField />}
      {useChangesAt(time, "meter") && <Removal what="meter" run={() => edit(remove)} />}
    </>
  );
}

export function TempoChange({ time }: Props): ReactElement {
  const score = usePiece((piece) => piece.score);
  const set = (tempo: number | null): boolean =>
    edit((now) => setTempoFrom(now, time, tempo), { keepsHarmony: () => true });
  return (
    <>
      <NumberField
        label="Quarters a minute"
        value={Math.round(tempoAt(score, time))}
        min={MIN_TEMPO}
        max={MAX_TEMPO}
        commit={set}
      />
      {barAt(score, time).tempo && <Removal what="tempo" run={() => set(null)} />}
    </>
  );
}

const CLEF_NAMES: Readonly<Record<Clef, string>> = {
  treble: "Treble",
  "treble-8": "Treble, an octave down",
  bass: "Bass",
};

/** The staves as they are shown. */
export function useStaves(): ChoirStaff[] {
  return stavesOf(
    useChoir(),
    useView((view) => view.open),
  );
}

export function ClefField({ staff: { parts, voices, clef } }: { readonly staff: ChoirStaff }): ReactElement {
  const lowest = voices[voices.length - 1];
  return (
    <div className="across">
      <SelectField
        label={`Clef of ${parts.map(({ name }) => name).join(" and ")}`}
        value={clef}
        options={CLEFS.map((own) => [own, CLEF_NAMES[own]])}
        commit={(own) => edit((score) => setClef(score, lowest, own as Clef), { keepsHarmony: () => true })}
      />
    </div>
  );
}
