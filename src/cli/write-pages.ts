import { asPerformed } from "../arranging/accompaniment/accompaniment.ts";
import { reachOf } from "../formats/partsong/link-address.ts";
import { practiceLink } from "../formats/partsong/link.ts";
import { usualPreset } from "../pages/edition.ts";
import { writePdf, writeSvg } from "../pages/press.ts";
import type { Score } from "../score/score.ts";
import { withStyleTaken } from "../styles/tailor.ts";
import type { PageOrder } from "./files.ts";

/** A PDF or a picture, and what the user should know about it. */
export async function pagesOf(
  extension: "pdf" | "svg",
  piece: Score,
  { options, address }: PageOrder,
): Promise<{ data: string | Uint8Array; notices: string[] }> {
  const worksheet = (options.preset ?? usualPreset(piece)) === "worksheet";
  const reach = address && reachOf(address);
  const notices = [
    reach && worksheet && "A worksheet has no QR code, since the link might hold its answer.",
    reach && !worksheet && reach !== "anyone" && `The QR code leads to ${address}, which only ${reach} can open.`,
  ].flatMap((notice) => notice || []);
  const [score, own] = [
    asPerformed(withStyleTaken(piece)),
    { ...options, link: address && practiceLink(piece, address) },
  ];
  if (extension === "svg") return { data: await writeSvg(score, own), notices };
  const pdf = await writePdf(score, own);
  return { data: pdf.bytes, notices: [...notices, ...pdf.notices] };
}
