import { ExternalLink, FileDown } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { reachOf } from "../../formats/partsong/link-address.ts";
import { practiceLink } from "../../formats/partsong/link.ts";
import { singersFile } from "../../formats/partsong/singers-file.ts";
import { modulesOf } from "../../pages/qr-code.ts";
import type { Score } from "../../score/score.ts";
import { messageOf } from "../../theory/input-error.ts";
import { Tool } from "../controls/Tool.tsx";
import { appFile } from "../services/app-files.ts";
import { download } from "../services/download.ts";
import { LinkField } from "./LinkField.tsx";

/** The blank border that a scanner needs, in squares. */
const QUIET_ZONE = 4;
/** A whole number of pixels to a square keeps them sharp. */
const PIXELS = { least: 2, aim: 260 };

function QrCode({ link }: { link: string }): ReactElement {
  const modules = useMemo(() => modulesOf(link), [link]);
  if (!modules) return <small>This piece is too long for a QR code.</small>;
  const size = modules.length + 2 * QUIET_ZONE;
  const squares = modules.flatMap((row, y) =>
    row.flatMap((dark, x) => (dark ? `M${x + QUIET_ZONE} ${y + QUIET_ZONE}h1v1h-1z` : [])),
  );
  const side = size * Math.max(PIXELS.least, Math.floor(PIXELS.aim / size));
  return (
    <svg
      className="qr"
      role="img"
      aria-label="QR code of the practice link"
      width={side}
      viewBox={`0 0 ${size} ${size}`}
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={squares.join("")} fill="#000" />
    </svg>
  );
}

/** The practice link where singers can reach it, and the file in any case. */
export function ForSingers({ score }: { score: Score }): ReactElement {
  const link = useMemo(() => practiceLink(score, location.href), [score]);
  const [trouble, setTrouble] = useState<string | null>(null);
  const reach = reachOf(location.href);

  async function saveFile(): Promise<void> {
    try {
      download(await singersFile(score, appFile), `${score.title || "Untitled"} - practice`, "html", "text/html");
      setTrouble(null);
    } catch (error) {
      setTrouble(`Nothing was saved. ${messageOf(error)}`);
    }
  }

  const open = reach === "anyone";
  const linked = (
    <>
      <LinkField label="Practice link" link={link} first={open} />
      {reach !== "this computer" && <QrCode link={link} />}
    </>
  );
  return (
    <section className="for-singers">
      <h3>For singers</h3>
      <small>
        A page for the phone, where each singer hears a part, follows the words, slows down and loops a phrase.
      </small>
      {!open && (
        <p className="unreachable" role="note">
          Partsong is running at {location.host}, which others cannot reach: its links open only on {reach}. Send your
          singers the practice file instead. It opens in a browser, and needs no connection.
        </p>
      )}
      {open && linked}
      <div className="offers">
        <Tool
          label="Save the practice file"
          className={open ? "labelled outlined" : "labelled primary"}
          onClick={saveFile}
        >
          <FileDown />
          Save the practice file
        </Tool>
        <a className="tool labelled outlined" href={link} target="_blank">
          <ExternalLink />
          Try it
        </a>
      </div>
      {trouble && <p role="alert">{trouble}</p>}
      {!open && linked}
    </section>
  );
}
