import type { ReactElement } from "react";
import { useFileDialog } from "../state/files.ts";
import { ChooseDialog } from "./ChooseDialog.tsx";
import { ExportDialog } from "./ExportDialog.tsx";
import { TypeDialog } from "./TypeDialog.tsx";

export function FileDialogs(): ReactElement | null {
  const { shown } = useFileDialog();
  if (shown === "type") return <TypeDialog />;
  if (shown === "export") return <ExportDialog />;
  return shown && <ChooseDialog key={shown.id} first={shown} />;
}
