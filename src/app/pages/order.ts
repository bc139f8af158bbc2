import { othersCanReach } from "../../formats/partsong/link-address.ts";
import { practiceLink } from "../../formats/partsong/link.ts";
import { usualPreset } from "../../pages/edition.ts";
import type { PageOptions, Pdf } from "../../pages/options.ts";
import type { Score } from "../../score/score.ts";
import { withStyleTaken } from "../../styles/tailor.ts";
import { oncePer } from "../../theory/once.ts";
import { runFileJob } from "../services/files/client.ts";
import { performed } from "../state/performed.ts";
import { shownView } from "../state/symbols.ts";
import { useChoices, usePrinter } from "./choices.ts";

const linkTo = oncePer((piece: Score): string => practiceLink(piece, location.href));

/** The pages as the user has chosen them. A choir copy is in open score if the screen is. */
export function chosenOptions(
  piece: Score,
  choices = useChoices.getState(),
  { paper, code } = usePrinter.getState(),
): PageOptions {
  const preset = choices.preset ?? usualPreset(piece);
  const coded = code && preset !== "worksheet" && !piece.exercise && othersCanReach(location.href);
  const open = choices.open ?? (shownView().open || undefined);
  return {
    ...choices,
    preset,
    paper,
    open,
    link: coded ? linkTo(piece) : undefined,
  };
}

/** What the worker needs to make the pages of a piece. */
export async function orderOf(piece: Score, options: PageOptions): Promise<{ score: Score; options: PageOptions }> {
  return { score: await performed(withStyleTaken(piece)), options };
}

export async function pdfOfPiece(piece: Score, options: PageOptions, signal: AbortSignal): Promise<Pdf> {
  return runFileJob("pdf", await orderOf(piece, options), signal);
}
