import type { Measure } from "../engraving/metrics.ts";
import { shapeOf, type Shape } from "../engraving/shape.ts";
import { USUAL_PEN } from "../engraving/sketch-pad.ts";
import type { Score } from "../score/score.ts";
import { editionOf } from "./edition.ts";
import { bestTrial } from "./fit.ts";
import { runningFoot } from "./heading.ts";
import { checkPageOptions, type PageOptions } from "./options.ts";
import { heightOf } from "./page-breaks.ts";
import { MARGINS, MM, PAPER_SIZES } from "./paper.ts";
import { modulesOf } from "./qr-code.ts";
import { fewestUnder } from "./stanzas.ts";
import type { Job } from "./trial.ts";

export interface Pages {
  /** Of each page, in points. */
  readonly width: number;
  readonly height: number;
  /** Each an SVG picture. */
  readonly sheets: readonly Shape[];
  /** The height of a staff, in millimetres. */
  readonly staff: number;
  /** Where the pages are not as was asked. */
  readonly notices: readonly string[];
}

/** In the engraver's units. On a staff of 7 mm the words have 10 points. */
const SIZES = { wordSize: 20, verseHeight: 23, symbolSize: 21, enlargement: 1.3 };
const LARGE_SIZES = { wordSize: 24, verseHeight: 28, symbolSize: 24, enlargement: 1.3 };
/** The most that is added between two systems to fill a page. */
const MOST_SPREAD = 9 * MM;
/** From the lower margin down to the page's number. */
const FOOT_DROP = 2.5 * MM;
/** Room for any score on one page. */
const ENDLESS = 1e9;

/**
 * The one layout of the PDF, its preview, the browser's print and the SVG picture. `score` is as performed. An `endless`
 * page is as long as its music.
 */
export function setPages(score: Score, options: PageOptions, measure: Measure, endless = false): Pages {
  checkPageOptions(options);
  const edition = editionOf(score, options);
  const paper = PAPER_SIZES[options.paper ?? "a4"];
  const link = edition.preset === "worksheet" ? undefined : options.link;
  const modules = link ? modulesOf(link) : null;
  const job: Job = {
    edition,
    lettering: { ...(options.largePrint ? LARGE_SIZES : SIZES), measure },
    width: paper.width - 2 * MARGINS.side,
    height: endless ? ENDLESS : paper.height - MARGINS.top - MARGINS.bottom,
    code: link && modules ? { link, modules } : null,
  };
  const { pages, rights, setting, staff, shrunk } = bestTrial(
    job,
    endless ? { ...options, pages: undefined } : options,
  );

  const footOf = (page: number): number => (page === 0 && rights.height > 0 ? rights.height + setting.size : 0);
  const room = endless ? heightOf(pages[0]) + footOf(0) : job.height;
  const [width, height] = [paper.width, room + MARGINS.top + MARGINS.bottom];
  const sheets = pages.map((blocks, page) => {
    const spreading = blocks.slice(1).filter(({ spreads }) => spreads).length;
    const spread = Math.min((room - footOf(page) - heightOf(blocks)) / Math.max(spreading, 1), MOST_SPREAD);
    let y = MARGINS.top;
    const shapes = blocks.flatMap((block, i) => {
      const top = y + (i === 0 ? 0 : block.gap + (block.spreads ? spread : 0));
      y = top + block.height;
      return block.draw(MARGINS.side, top);
    });
    return shapeOf("svg", { viewBox: `0 0 ${width} ${height}`, ...USUAL_PEN }, [
      ...shapes,
      ...(page === 0 ? rights.draw(MARGINS.side, MARGINS.top + room - rights.height) : []),
      ...runningFoot(edition, page + 1, pages.length, setting).draw(MARGINS.side, MARGINS.top + room + FOOT_DROP),
    ]);
  });

  const kept = edition.preset === "words" ? 0 : fewestUnder(edition.score);
  const filled = pages.length === 1 ? "one page" : `${pages.length} pages`;
  const notices = [
    !endless && pages.length < (options.pages ?? 0) && `Even at the largest size, the piece fills only ${filled}.`,
    options.link && !link && "A worksheet has no QR code, since the link might hold its answer.",
    kept > (options.versesUnder ?? kept) &&
      `${kept} lines of words stay under the notes, since text could not show where they are sung.`,
    shrunk && "Some music was too large for the page, and is printed smaller than the rest.",
    link && !modules && `The practice link has ${link.length} characters, too many for a QR code, so it is left out.`,
    edition.preset === "lead-sheet" && score.chords.length === 0 && "The piece has no chords yet. Harmonize it first.",
  ];
  return {
    width,
    height,
    sheets,
    staff,
    notices: notices.flatMap((notice) => notice || []),
  };
}
