import { singersFile } from "../../formats/partsong/singers-file.ts";
import { shownBy } from "../../pages/edition.ts";
import type { PageOptions } from "../../pages/options.ts";
import type { Score } from "../../score/score.ts";
import { withStyleTaken } from "../../styles/tailor.ts";
import { analysedScore } from "../advice/shown-score.ts";
import { useChoices } from "../pages/choices.ts";
import { chosenOptions, pdfOfPiece } from "../pages/order.ts";
import { appFile } from "../services/app-files.ts";
import { runFileJob } from "../services/files/client.ts";
import { performed } from "../state/performed.ts";
import { usePiece } from "../state/piece.ts";
import type { Beside } from "../tracks/RecordingSheet.tsx";

/** The choir copy as it has been set up under Print or PDF. What was chosen there for another preset does not count. */
function choirCopy(piece: Score): PageOptions {
  const choices = useChoices.getState();
  const { preset = "choir", largePrint, font } = choices;
  return chosenOptions(piece, { ...(preset === "choir" ? choices : { largePrint, font }), preset: "choir" });
}

export const makePapers: Beside = async (signal, tell) => {
  const [{ score: piece }, analysed] = [usePiece.getState(), analysedScore()];
  const pages = choirCopy(piece);
  tell("Setting the pages…");
  const { bytes: pdf, notices } = await pdfOfPiece(analysed, pages, signal);
  tell("Making the practice file…");
  const html = await singersFile(piece, (path) => appFile(path, signal));
  // The MusicXML is labelled as the pages are.
  const { open, numerals, symbols, figures } = { ...shownBy("choir", withStyleTaken(piece)), ...pages };
  const order = { score: await performed(analysed), options: { open, numerals, symbols, figures } };
  const musicXml = await runFileJob("write", { ...order, extension: "musicxml" }, signal);
  return { papers: { title: piece.title, pdf, html, musicXml }, notices };
};
