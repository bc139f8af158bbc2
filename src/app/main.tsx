import "@fontsource-variable/inter/wght.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { loadFonts } from "../engraving/fonts.ts";
import { App } from "./App.tsx";
import { Guard } from "./controls/Guard.tsx";
import { startLibrary } from "./library/start.ts";
import { keepForOffline } from "./offline.ts";
import { firstStaff } from "./score-view/draw-queue.ts";
import { rehearse } from "./score-view/rehearse.ts";
import { warmUp } from "./services/solver/client.ts";
import { sayError } from "./state/message.ts";
import { usePiece } from "./state/piece.ts";
import { preloadSound } from "./state/playback.ts";
import { useView } from "./state/view.ts";
import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/toolbar.css";
import "./styles/page.css";
import "./styles/panels.css";
import "./styles/notices.css";
import "./styles/dialogs.css";
import "./styles/dock.css";
import "./styles/score.css";

function applyTheme(): void {
  document.documentElement.dataset.theme = useView.getState().theme;
}
applyTheme();
useView.subscribe(applyTheme);

// Not awaited at the top level: what it loads on demand imports this same file of the build, and would wait for it.
async function start(): Promise<void> {
  const fonts = loadFonts();
  await Promise.allSettled([fonts, startLibrary()]);
  await fonts.catch((error: unknown) => sayError(error, "The music font could not be loaded. Reload the page. "));

  createRoot(document.getElementById("root") as HTMLElement).render(
    <StrictMode>
      <Guard what="Partsong">
        <App />
      </Guard>
    </StrictMode>,
  );
}
void start();

let keeping: Promise<void> | undefined;
function keepOffline(): void {
  if (import.meta.env.PROD) keeping ??= keepForOffline();
}

// The app is stored once the solver has loaded. If warming up fails, the first real job meets the same fault and reports it.
void firstStaff
  .then(() =>
    warmUp(usePiece.getState().score, (setting) => {
      keepOffline();
      rehearse(setting);
    }),
  )
  .catch(() => undefined)
  .then(keepOffline);
// Browsers allow sound only after a gesture.
for (const gesture of ["pointerup", "keyup"]) window.addEventListener(gesture, preloadSound, { once: true });
