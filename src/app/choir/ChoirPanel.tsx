import type { ReactElement } from "react";
import { ChoirControls } from "./ChoirControls.tsx";
import "./choir.css";

export function ChoirPanel(): ReactElement {
  return (
    <section aria-label="Choir" className="choir">
      <h2>Choir</h2>
      <ChoirControls />
    </section>
  );
}
