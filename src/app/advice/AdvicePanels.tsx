import type { ReactElement } from "react";
import { SolverDetails } from "../panels/SolverDetails.tsx";
import { StylePanel } from "../panels/StylePanel.tsx";
import { AlternativesPanel } from "./AlternativesPanel.tsx";
import { CheckPanel } from "./CheckPanel.tsx";
import { ConflictPanel } from "./ConflictPanel.tsx";
import { CourseSettings } from "./CourseSettings.tsx";
import { DemandSettings } from "./DemandSettings.tsx";
import { RuleSettings } from "./RuleSettings.tsx";
import "./advice.css";

/** The side panel's sections on harmony. */
export function AdvicePanels(): ReactElement {
  return (
    <>
      <ConflictPanel />
      <CheckPanel />
      <AlternativesPanel />
      <StylePanel />
      <div className="folded">
        <RuleSettings />
        <CourseSettings />
        <DemandSettings />
        <SolverDetails />
      </div>
    </>
  );
}
