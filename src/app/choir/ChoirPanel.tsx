import { ChevronDown, Users } from "lucide-react";
import type { ReactElement } from "react";
import { Popover } from "../controls/Popover.tsx";
import { useWantedChoir } from "../state/choir-change.ts";
import { choirLabel } from "../state/labels.ts";
import { ChoirControls } from "./ChoirControls.tsx";
import { RangeSettings } from "./RangeSettings.tsx";
import "./choir.css";

export function ChoirPanel(): ReactElement {
  return (
    <section aria-label="Choir" className="choir">
      <h2>Choir</h2>
      <ChoirControls />
      <div className="folded">
        <RangeSettings />
      </div>
    </section>
  );
}

/** On a narrow screen the side panel lies under the whole score, so the choir is at the head of the page too. */
export function ChoirButton(): ReactElement {
  const label = choirLabel(useWantedChoir());
  const face = (
    <>
      <Users />
      <span className="part-name">Choir: {label}</span>
      <ChevronDown className="chevron" />
    </>
  );
  return (
    <div className="choir-button">
      <Popover label={`Choir: ${label}`} face={face} className="labelled outlined">
        <div className="choir">
          <ChoirControls />
        </div>
      </Popover>
    </div>
  );
}
