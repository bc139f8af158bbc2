import { lazy, Suspense, useEffect, type ComponentType, type ReactElement } from "react";
import { say } from "../state/message.ts";
import { showDialog } from "../state/view.ts";

function Unloaded(): null {
  useEffect(() => {
    showDialog(null);
    say({
      kind: "error",
      text: "That part of Partsong could not be loaded. Check the connection, and reload the page.",
    });
  }, []);
  return null;
}

/** A dialog whose code is loaded when it is first shown. */
export function onDemand(load: () => Promise<ComponentType>): ReactElement {
  const Loaded = lazy(async () => ({ default: await load().catch(() => Unloaded) }));
  return (
    <Suspense>
      <Loaded />
    </Suspense>
  );
}
