import type { ReactElement } from "react";
import { SolverDetails } from "../panels/SolverDetails.tsx";
import { StylePanel } from "../panels/StylePanel.tsx";

/** The side panel's sections on harmony. */
export function AdvicePanels(): ReactElement {
  return (
    <>
      <StylePanel />
      <SolverDetails />
    </>
  );
}
