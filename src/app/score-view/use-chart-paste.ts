import { useEffect } from "react";
import { looksLikeChart } from "../../formats/chart.ts";
import { looksLikeAbc } from "../../formats/kinds.ts";
import { pasteChart } from "../state/chord-commands.ts";
import { selectedPassage } from "../state/entry.ts";
import { sayError } from "../state/message.ts";

/** Notes with their octaves, and labelled lines of typed music, open as a piece of their own. */
const NOTES = /(^|[\s|])[A-G][#b]?[0-48](?=[\s:|]|$)|^\s*(chords|key|meter)\s*:|^\s*</im;

function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const place = selectedPassage();
  const elsewhere = document.querySelector(
    "dialog[open], :is(input:not([type=radio], [type=checkbox]), textarea):focus",
  );
  if (!place || elsewhere || event.defaultPrevented || looksLikeAbc(text) || NOTES.test(text)) return;
  if (!looksLikeChart(text)) return;
  event.preventDefault();
  try {
    pasteChart(place.start, text);
  } catch (error) {
    sayError(error, "The chart was not pasted. ");
  }
}

/** A chart that is pasted on a selected note gives the piece its chords from that bar on. */
export function useChartPaste(): void {
  useEffect(() => {
    window.addEventListener("paste", paste, { capture: true });
    return () => window.removeEventListener("paste", paste, { capture: true });
  }, []);
}
