import { lazy, Suspense, type ReactElement } from "react";
import { Guard } from "../controls/Guard.tsx";
import { useFileDialog } from "../state/files.ts";
import { ChooseDialog } from "./ChooseDialog.tsx";
import { ExportDialog } from "./ExportDialog.tsx";
import { TypeDialog } from "./TypeDialog.tsx";

const PagesDialog = lazy(async () => ({
  default: (await import("../pages/PagesDialog.tsx")).PagesDialog,
}));

export function FileDialogs(): ReactElement | null {
  const { shown } = useFileDialog();
  if (shown === "type") return <TypeDialog />;
  if (shown === "export") return <ExportDialog />;
  if (shown === "pages")
    return (
      <Guard what="The Pages dialog">
        <Suspense>
          <PagesDialog />
        </Suspense>
      </Guard>
    );
  return shown && <ChooseDialog key={shown.id} first={shown} />;
}
