import * as v from "valibot";
import { create } from "zustand";
import { PAPERS, type PageOptions, type Paper } from "../../pages/options.ts";
import { useSaving } from "../state/autosave.ts";
import { remembered } from "../state/remembered.ts";

/** The countries whose printers hold Letter. */
const LETTER_REGIONS = ["US", "CA", "MX", "PH", "CL", "CO", "VE", "CR", "GT", "PA", "PR", "DO", "SV", "NI"];

function usualPaper(): Paper {
  return LETTER_REGIONS.includes(navigator.language.split("-").at(-1) ?? "") ? "letter" : "a4";
}

/** What stays the same from piece to piece. */
export const usePrinter = remembered("printer", v.object({ paper: v.picklist(PAPERS), code: v.boolean() }), {
  paper: usualPaper(),
  code: true,
});

export interface Choices extends Omit<PageOptions, "paper" | "link"> {
  readonly fontName?: string;
}

/** What has been chosen for the open piece. */
export const useChoices = create<Choices>(() => ({}));

useSaving.subscribe(({ id }, before) => id !== before.id && useChoices.setState({}, true));
