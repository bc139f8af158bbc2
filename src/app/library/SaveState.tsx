import { Check, CircleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { Tool } from "../controls/Tool.tsx";
import { saveNow, useSaving } from "../state/autosave.ts";
import { saveAsFile } from "../state/library.ts";
import { showDialog } from "../state/view.ts";
import { useSafety } from "./safety.ts";

/** A quiet word in the corner of the page. */
export function SaveState(): ReactElement | null {
  const { revision, pending, trouble } = useSaving();
  const { offline, risk } = useSafety();
  if (trouble) return null;
  return (
    <small className="keeping">
      {offline && <span>Ready offline</span>}
      {(pending || revision > 0) && (
        <span className="saved">
          {!pending && <Check />}
          {pending ? "Saving…" : "Saved"}
        </span>
      )}
      {risk === "disuse" && (
        <button type="button" className="link" onClick={() => showDialog("library")}>
          At risk: back up
        </button>
      )}
    </small>
  );
}

/** Stays in sight for as long as the library cannot be written. */
export function StorageBanner(): ReactElement | null {
  const trouble = useSaving((saving) => saving.trouble);
  if (!trouble) return null;
  return (
    <div className="banner" role="alert">
      <CircleAlert />
      <p>{trouble} Your work is still on this page, but not in the library. Save it as a file to keep it.</p>
      <Tool label="Save as a file" className="labelled outlined" onClick={() => saveAsFile()}>
        Save as a file
      </Tool>
      <Tool label="Try again" className="labelled outlined" onClick={saveNow}>
        Try again
      </Tool>
    </div>
  );
}
