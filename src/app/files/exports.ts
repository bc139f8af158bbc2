import type { View } from "../../engraving/view.ts";
import type { Extension } from "../../formats/save.ts";
import type { Score } from "../../score/score.ts";
import { analysedScore } from "../advice/shown-score.ts";
import { download } from "../services/download.ts";
import { runFileJob } from "../services/files/client.ts";
import { whileBusy } from "../state/busy.ts";
import { performed } from "../state/performed.ts";
import { usePiece } from "../state/piece.ts";
import { usePlayback } from "../state/playback.ts";
import { shownView } from "../state/symbols.ts";

export interface Export {
  readonly title: string;
  readonly about: string;
  /** Whether the layout and the labels matter to it. */
  readonly notated: boolean;
  readonly picture?: boolean;
  readonly run: (score: Score, view: View, signal: AbortSignal) => Promise<void>;
}

function written(extension: Extension, type: string): Export["run"] {
  return async (piece, options, signal) => {
    const score = await performed(piece);
    download(await runFileJob("write", { score, extension, options }, signal), score.title, extension, type);
  };
}

export const EXPORTS: readonly Export[] = [
  {
    title: "MusicXML",
    about: "For MuseScore, Sibelius, Finale, Dorico",
    notated: true,
    run: written("musicxml", "application/vnd.recordare.musicxml+xml"),
  },
  {
    title: "Compressed MusicXML",
    about: "The same, as a smaller .mxl file",
    notated: true,
    run: written("mxl", "application/vnd.recordare.musicxml"),
  },
  {
    title: "MIDI",
    about: "A track for each voice",
    notated: false,
    run: written("mid", "audio/midi"),
  },
  {
    title: "ABC",
    about: "The score as plain text",
    notated: true,
    run: written("abc", "text/vnd.abc"),
  },
  {
    title: "LilyPond",
    about: "Source to engrave with LilyPond",
    notated: true,
    run: written("ly", "text/x-lilypond"),
  },
  {
    title: "SVG picture",
    about: "For a worksheet or a slide",
    picture: true,
    notated: true,
    async run(score, view, signal) {
      const { orderOf } = await import("../pages/order.ts");
      const svg = await runFileJob("svg", await orderOf(score, { ...view, preset: "full" }), signal);
      download(svg, score.title, "svg", "image/svg+xml");
    },
  },
  {
    title: "WAV recording",
    about: "All parts, with the sound chosen under Playback",
    notated: false,
    async run(score, _, signal) {
      const [{ loadBand }, { perform }, { versesOf }] = await Promise.all([
        import("../../audio/loading.ts"),
        import("../../audio/performance.ts"),
        import("../../audio/verses.ts"),
      ]);
      const { instrument, allVerses } = usePlayback.getState();
      const performance = perform(await performed(score), allVerses ? { verses: versesOf(score) } : {});
      const band = await loadBand(instrument, performance);
      download(await runFileJob("record", { performance, band }, signal), score.title, "wav", "audio/wav");
    },
  },
];

/** A picture shows what the screen does. A file gets the checker's numerals only when the user has chosen its labels. */
export function exportPiece({ title, picture, run }: Export, chosen?: View): Promise<void> {
  const { open, numerals, symbols, figures } = chosen ?? shownView();
  const own = usePiece.getState().score;
  const score = picture || chosen || own.capo ? analysedScore() : own;
  return whileBusy(`Exporting: ${title}…`, "Nothing was exported. ", (signal) =>
    run(score, { open, numerals, symbols, figures }, signal),
  );
}
