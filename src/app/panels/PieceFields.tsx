import type { ReactElement } from "react";
import { barCount, setBarCount, setKey, setMeter, setPickup } from "../../score/bar-edits.ts";
import { MAX_BARS, MAX_TEMPO, MIN_TEMPO } from "../../score/limits.ts";
import { barLength, meterName, parseMeter } from "../../score/meter.ts";
import { QUARTER, sortedTimes, type Score, type Span } from "../../score/score.ts";
import { barAt, pickupLength, type PlacedBar } from "../../score/timeline.ts";
import { keyWithSignature, modeLabel, MODES, SIGNATURES, signatureOf, type Key, type Mode } from "../../theory/key.ts";
import { pitchClassOf, toneLabel } from "../../theory/pitch.ts";
import { NumberField, SelectField } from "../controls/Field.tsx";
import { edit, usePiece } from "../state/piece.ts";

interface Props {
  /** A time stands for the whole section around it, and a span for its own bars. */
  readonly place: number | Span;
}

const METERS = ["2/4", "3/4", "4/4", "5/4", "6/4", "2/2", "3/2", "4/2", "3/8", "5/8", "6/8", "7/8", "9/8", "12/8"];
const EIGHTH = QUARTER / 2;

export function useBarAt(place: Props["place"]): PlacedBar {
  return usePiece(({ score }) => barAt(score, typeof place === "number" ? place : place.start));
}

/** The same tonic in another mode, respelled if it would need too many sharps or flats. */
function inMode({ tonic }: Key, mode: Mode): Key {
  const signature = signatureOf({ tonic, mode });
  return keyWithSignature(Math.abs(signature) > 7 ? signature - 12 * Math.sign(signature) : signature, mode);
}

export function KeyFields({ place }: Props): ReactElement {
  const { key } = useBarAt(place);
  const tonics = SIGNATURES.map((signature) => keyWithSignature(signature, key.mode).tonic).sort(
    (a, b) => pitchClassOf(a) - pitchClassOf(b) || b - a,
  );
  return (
    <>
      <SelectField
        label="Key"
        value={key.tonic}
        options={tonics.map((tonic) => [tonic, toneLabel(tonic)])}
        commit={(tonic) => edit((score) => setKey(score, { ...key, tonic: Number(tonic) }, place))}
      />
      <SelectField
        label="Mode"
        value={key.mode}
        options={MODES.map((mode) => [mode, modeLabel(mode)])}
        commit={(mode) => edit((score) => setKey(score, inMode(key, mode as Mode), place))}
      />
    </>
  );
}

export function MeterField({ place }: Props): ReactElement {
  const current = meterName(useBarAt(place).meter);
  return (
    <SelectField
      label="Meter"
      value={current}
      options={[...new Set([...METERS, current])].map((name) => [name, name])}
      commit={(name) => edit((score) => setMeter(score, parseMeter(name), place))}
    />
  );
}

function pickupOptions(score: Pick<Score, "bars">): [number, string][] {
  const eighths = Array.from({ length: Math.ceil(barLength(score.bars[0].meter) / EIGHTH) }, (_, i) => i * EIGHTH);
  return sortedTimes([...eighths, pickupLength(score)]).map((ticks) => {
    const [count, unit] =
      ticks % QUARTER === 0 ? [ticks / QUARTER, "quarter"] : [Number((ticks / EIGHTH).toFixed(2)), "eighth"];
    return [ticks, ticks === 0 ? "None" : `${count} ${unit}${count === 1 ? "" : "s"}`];
  });
}

export function PickupField(): ReactElement {
  const bars = usePiece(({ score }) => score.bars);
  return (
    <SelectField
      label="Pickup"
      value={pickupLength({ bars })}
      options={pickupOptions({ bars })}
      commit={(ticks) => edit((score) => setPickup(score, Number(ticks)))}
    />
  );
}

export function TempoField(): ReactElement {
  return (
    <NumberField
      label="Tempo"
      value={usePiece(({ score }) => score.tempo)}
      min={MIN_TEMPO}
      max={MAX_TEMPO}
      commit={(tempo) => edit((score) => ({ ...score, tempo }))}
    />
  );
}

export function BarsField(): ReactElement {
  return (
    <NumberField
      label="Bars"
      value={usePiece(({ score }) => barCount(score))}
      min={1}
      max={MAX_BARS}
      commit={(count) => edit((score) => setBarCount(score, count))}
    />
  );
}
