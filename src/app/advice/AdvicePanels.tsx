import type { ReactElement } from "react";
import { SolverDetails } from "../panels/SolverDetails.tsx";
import { StylePanel } from "../panels/StylePanel.tsx";
import "./advice.css";
import { AlternativesPanel } from "./AlternativesPanel.tsx";
import { CheckPanel } from "./CheckPanel.tsx";
import { ChoirSettings } from "./ChoirSettings.tsx";
import { ConflictPanel } from "./ConflictPanel.tsx";
import { CourseSettings } from "./CourseSettings.tsx";
import { DemandSettings } from "./DemandSettings.tsx";
import { RuleSettings } from "./RuleSettings.tsx";

/** The side panel's sections on harmony. */
export function AdvicePanels(): ReactElement {
  return (
    <>
      <ConflictPanel />
      <CheckPanel />
      <AlternativesPanel />
      <StylePanel />
      <div className="folded">
        <ChoirSettings />
        <RuleSettings />
        <CourseSettings />
        <DemandSettings />
        <SolverDetails />
      </div>
    </>
  );
}
