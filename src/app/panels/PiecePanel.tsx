import { ArrowUpDown } from "lucide-react";
import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { barCount, setBarCount, setKey, setMeter, setPickup } from "../../score/bar-edits.ts";
import { MAX_BARS, MAX_TEMPO, MIN_TEMPO } from "../../score/limits.ts";
import { barLength, meterName, parseMeter, sameMeter } from "../../score/meter.ts";
import { QUARTER, sortedTimes, type Score } from "../../score/score.ts";
import { barAt, pickupLength } from "../../score/timeline.ts";
import {
  keyWithSignature,
  modeLabel,
  MODES,
  sameKey,
  SIGNATURES,
  signatureOf,
  type Key,
  type Mode,
} from "../../theory/key.ts";
import { pitchClassOf, toneLabel } from "../../theory/pitch.ts";
import { NumberField, SelectField } from "../controls/Field.tsx";
import { Tool } from "../controls/Tool.tsx";
import { useEntry } from "../state/entry.ts";
import { edit, usePiece } from "../state/piece.ts";
import { showDialog } from "../state/view.ts";

const METERS = ["2/4", "3/4", "4/4", "5/4", "6/4", "2/2", "3/2", "4/2", "3/8", "6/8", "9/8", "12/8"];
const EIGHTH = QUARTER / 2;

/** The same tonic in another mode, respelled if it would need too many sharps or flats. */
function inMode({ tonic }: Key, mode: Mode): Key {
  const signature = signatureOf({ tonic, mode });
  return keyWithSignature(Math.abs(signature) > 7 ? signature - 12 * Math.sign(signature) : signature, mode);
}

function pickupOptions(score: Pick<Score, "bars">): [number, string][] {
  const eighths = Array.from({ length: Math.ceil(barLength(score.bars[0].meter) / EIGHTH) }, (_, i) => i * EIGHTH);
  return sortedTimes([...eighths, pickupLength(score)]).map((ticks) => {
    const [count, unit] =
      ticks % QUARTER === 0 ? [ticks / QUARTER, "quarter"] : [Number((ticks / EIGHTH).toFixed(2)), "eighth"];
    return [ticks, ticks === 0 ? "None" : `${count} ${unit}${count === 1 ? "" : "s"}`];
  });
}

const PIECE_PANEL_ID = "piece";

/** The panel may be far down the page. */
export function goToPiecePanel(): void {
  const panel = document.getElementById(PIECE_PANEL_ID);
  panel?.scrollIntoView({ block: "center" });
  panel?.querySelector("select")?.focus({ preventScroll: true });
}

export function PiecePanel(): ReactElement {
  const score = usePiece(useShallow(({ score: { bars, tempo } }) => ({ bars, tempo })));
  const place = useEntry(({ range, selection }) => range ?? selection?.start ?? 0);
  const ranged = typeof place !== "number";
  const { key, meter } = barAt(score, ranged ? place.start : place);
  const tonics = SIGNATURES.map((signature) => keyWithSignature(signature, key.mode).tonic).sort(
    (a, b) => pitchClassOf(a) - pitchClassOf(b) || b - a,
  );
  const changes = score.bars.some((bar) => !sameKey(bar.key, key) || !sameMeter(bar.meter, meter));
  return (
    <section id={PIECE_PANEL_ID}>
      <h2>Piece</h2>
      <div className="fields">
        <SelectField
          label="Key"
          value={key.tonic}
          options={tonics.map((tonic) => [tonic, toneLabel(tonic)])}
          commit={(tonic) => edit((s) => setKey(s, { ...key, tonic: Number(tonic) }, place))}
        />
        <SelectField
          label="Mode"
          value={key.mode}
          options={MODES.map((mode) => [mode, modeLabel(mode)])}
          commit={(mode) => edit((s) => setKey(s, inMode(key, mode as Mode), place))}
        />
        <SelectField
          label="Meter"
          value={meterName(meter)}
          options={[...new Set([...METERS, meterName(meter)])].map((name) => [name, name])}
          commit={(name) => edit((s) => setMeter(s, parseMeter(name), place))}
        />
        <SelectField
          label="Pickup"
          value={pickupLength(score)}
          options={pickupOptions(score)}
          commit={(ticks) => edit((s) => setPickup(s, Number(ticks)))}
        />
        <NumberField
          label="Tempo"
          value={score.tempo}
          min={MIN_TEMPO}
          max={MAX_TEMPO}
          commit={(tempo) => edit((s) => ({ ...s, tempo }))}
        />
        <NumberField
          label="Bars"
          value={barCount(score)}
          min={1}
          max={MAX_BARS}
          commit={(count) => edit((s) => setBarCount(s, count))}
        />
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
