import type { ReactElement } from "react";
import { harmonyPartsOf, hasDescant, type Choir } from "../../score/choir.ts";
import { withDescant, withMelodyIn } from "../../score/choirs.ts";
import type { Voice } from "../../score/voice.ts";
import { TickBox } from "../controls/Choices.tsx";
import { SelectField } from "../controls/Field.tsx";

interface Props {
  readonly choir: Choir;
  readonly commit: (choir: Choir) => void;
}

/** Which voice has the melody, and whether a descant is sung over it. */
export function RoleControls({ choir, commit }: Props): ReactElement {
  const parts = harmonyPartsOf(choir);
  return (
    <div className="roles">
      {parts.length > 1 && (
        <SelectField
          label="Melody in"
          value={choir.melody}
          options={parts.map(({ voice, name }) => [voice, name])}
          commit={(voice) => commit(withMelodyIn(choir, voice as Voice))}
        />
      )}
      <TickBox label="Descant" checked={hasDescant(choir)} commit={(on) => commit(withDescant(choir, on))} />
    </div>
  );
}
