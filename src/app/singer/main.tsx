import { StrictMode, type ReactElement } from "react";
import { createRoot } from "react-dom/client";
import { loadFonts } from "../../engraving/fonts.ts";
import { holdsPiece } from "../../formats/partsong/link-address.ts";
import { readFragment } from "../../formats/partsong/link.ts";
import { InputError, messageOf } from "../../theory/input-error.ts";
import { carriedFragment, keepForOffline } from "./keeping.ts";
import { pieceOf } from "./piece.ts";
import { pause, startOver } from "./practice.ts";
import { SingerView } from "./SingerView.tsx";
import "../styles/theme.css";
import "./singer.css";

function refusal(error: unknown): ReactElement {
  pause();
  return (
    <main className="chooser">
      <h1>The piece cannot be shown</h1>
      <p role="alert">{messageOf(error)}</p>
    </main>
  );
}

const root = createRoot(document.getElementById("root") as HTMLElement, {
  onUncaughtError: (error) => root.render(refusal(error)),
});
const fonts = loadFonts();
const carried = carriedFragment();

async function open(): Promise<void> {
  startOver();
  try {
    const fragment = carried ?? location.hash;
    if (!holdsPiece(fragment))
      throw new InputError("The link has lost its piece. Ask for it again, and open all of it.");
    const piece = pieceOf(readFragment(fragment));
    document.title = piece.score.title || "Untitled";
    await fonts;
    root.render(
      <StrictMode>
        <SingerView key={fragment} piece={piece} />
      </StrictMode>,
    );
  } catch (error) {
    root.render(refusal(error));
  }
}

window.addEventListener("hashchange", () => void open());
void open().then(() => (!carried && import.meta.env.PROD ? keepForOffline() : undefined));
