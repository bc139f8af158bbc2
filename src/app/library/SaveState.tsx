import { Check, CircleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { Tool } from "../controls/Tool.tsx";
import { saveNow, useSaving } from "../state/autosave.ts";
import { saveAsFile } from "../state/library.ts";

/** A quiet word in the corner of the page. */
export function SaveState(): ReactElement | null {
  const { revision, pending, trouble } = useSaving();
  if (trouble || (revision === 0 && !pending)) return null;
  return (
    <small className="saved">
      {pending ? (
        "Saving…"
      ) : (
        <>
          <Check />
          Saved
        </>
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
