import { ArrowUpDown, Plus } from "lucide-react";
import type { ReactElement } from "react";
import { sameMeter } from "../../score/meter.ts";
import { sameKey } from "../../theory/key.ts";
import { ChoirMenu } from "../choir/ChoirMenu.tsx";
import { Tool } from "../controls/Tool.tsx";
import { ClefField, useStaves } from "../signs/ChangeFields.tsx";
import { useEntry } from "../state/entry.ts";
import { focusScore } from "../state/navigation.ts";
import { usePiece } from "../state/piece.ts";
import { SIGN_COMMANDS } from "../state/sign-target.ts";
import { endSetup, goToTask, showDialog, usePanes } from "../state/view.ts";
import { BarsField, KeyFields, MeterField, PickupField, TempoField, useBarAt } from "./PieceFields.tsx";
import { VoicesPanel } from "./VoicesPanel.tsx";

const PIECE_PANEL_ID = "piece";

export function goToPiecePanel(): void {
  goToTask("piece", `#${PIECE_PANEL_ID} select`);
}

/** What New asks. Each answer takes hold at once, and none is needed. */
function Setup(): ReactElement {
  return (
    <section className="setup" aria-label="New piece">
      <h2>New piece</h2>
      <div className="fields">
        <KeyFields place={0} />
        <MeterField place={0} />
        <PickupField />
        <div className="field across">
          Choir
          <ChoirMenu />
        </div>
        <Tool label="Start writing" className="labelled primary across" onClick={() => (endSetup(), focusScore())}>
          Start writing
        </Tool>
      </div>
      <small>Or skip this, and write on the staff. All of it can be changed later.</small>
    </section>
  );
}

function KeyAndTime(): ReactElement {
  const place = useEntry(({ range, selection }) => range ?? selection?.start ?? 0);
  const ranged = typeof place !== "number";
  const { key, meter } = useBarAt(place);
  const changes = usePiece(({ score }) =>
    score.bars.some((bar) => !sameKey(bar.key, key) || !sameMeter(bar.meter, meter)),
  );
  return (
    <section id={PIECE_PANEL_ID}>
      <h2>Key and time</h2>
      <div className="fields">
        <KeyFields place={place} />
        <MeterField place={place} />
        <PickupField />
        <TempoField />
        <BarsField />
        <Tool label="Transpose…" className="labelled outlined across" onClick={() => showDialog("transpose")}>
          <ArrowUpDown />
          Transpose…
        </Tool>
      </div>
      {ranged && <small>Key, mode and meter now apply to the selected bars only.</small>}
      {changes && !ranged && <small>This piece changes key or meter. Select a note to set those of its section.</small>}
    </section>
  );
}

function Signs(): ReactElement {
  return (
    <section className="additions">
      <h2>At the selected note</h2>
      {SIGN_COMMANDS.map(({ title, choose }) => (
        <button key={title} type="button" className="tool labelled outlined" onClick={choose}>
          <Plus />
          {title}
        </button>
      ))}
    </section>
  );
}

function Clefs(): ReactElement {
  return (
    <details>
      <summary>Clefs</summary>
      <div className="fields">
        {useStaves().map((staff) => (
          <ClefField key={staff.voices[0]} staff={staff} />
        ))}
      </div>
    </details>
  );
}

export function PiecePanel(): ReactElement {
  const asking = usePanes((panes) => panes.asking);
  if (asking) return <Setup />;
  return (
    <>
      <KeyAndTime />
      <Signs />
      <VoicesPanel />
      <Clefs />
    </>
  );
}
