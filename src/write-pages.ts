import { asPerformed } from "./arranging/accompaniment/accompaniment.ts";
import { reachOf } from "./formats/partsong/link-address.ts";
import { checkAddress, type PageOptions, type Pdf } from "./pages/options.ts";
import type { Score } from "./score/score.ts";
import { withStyleTaken } from "./styles/tailor.ts";

// Pages for the library and the command. The engraver and the fonts are loaded at first use.

export interface PdfOptions extends Omit<PageOptions, "link"> {
  /** Where the app is served. The pages then have a QR code of the piece's practice link. */
  readonly address?: string;
}

async function orderOf(piece: Score, { address, ...options }: PdfOptions): Promise<[Score, PageOptions]> {
  const score = asPerformed(withStyleTaken(piece));
  if (address === undefined) return [score, options];
  checkAddress(address);
  const { practiceLink } = await import("./formats/partsong/link.ts");
  return [score, { ...options, link: practiceLink(piece, address) }];
}

/** The pages of a piece, with any accompaniment. */
export async function writePdf(piece: Score, options: PdfOptions = {}): Promise<Pdf> {
  const order = await orderOf(piece, options);
  const pdf = await (await import("./pages/press.ts")).writePdf(...order);
  const reach = options.address === undefined ? "anyone" : reachOf(options.address);
  if (reach === "anyone") return pdf;
  return { ...pdf, notices: [`A link to ${options.address} opens only on ${reach}.`, ...pdf.notices] };
}

export async function writeSvg(piece: Score, options: PdfOptions = {}): Promise<string> {
  return (await import("./pages/press.ts")).writeSvg(...(await orderOf(piece, options)));
}
