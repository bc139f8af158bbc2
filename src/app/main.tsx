import "@fontsource-variable/inter/wght.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { loadFonts } from "../engraving/fonts.ts";
import { App } from "./App.tsx";
import { sayError } from "./state/message.ts";
import { usePiece } from "./state/piece.ts";
import { preloadPiano } from "./state/playback.ts";
import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/page.css";
import "./styles/score.css";
import { runJob } from "./worker/client.ts";

await loadFonts().catch((error: unknown) => sayError(error, "The music font could not be loaded. Reload the page. "));

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);

// If warming up fails, the first real job meets the same fault and reports it.
runJob("warmUp", null).catch(() => undefined);
// Browsers allow sound only after a gesture.
window.addEventListener("pointerup", preloadPiano, { once: true });
window.addEventListener("beforeunload", (event) => usePiece.getState().unsaved && event.preventDefault());
