import { lazy, Suspense, type ReactElement } from "react";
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
      <Suspense>
        <PagesDialog />
      </Suspense>
    );
  return shown && <ChooseDialog key={shown.id} first={shown} />;
}
