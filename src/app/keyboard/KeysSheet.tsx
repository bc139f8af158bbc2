import type { ReactElement } from "react";
import { Dialog } from "../controls/Dialog.tsx";
import { COMMANDS } from "./commands.ts";
import { shownKeys } from "./key-names.ts";

export function KeysSheet(): ReactElement {
  return (
    <Dialog title="Keyboard shortcuts" wide>
      <div className="body" tabIndex={0} role="group" aria-label="All shortcuts">
        <div className="shortcuts">
          {Object.entries(COMMANDS).map(([group, commands]) => (
            <section key={group}>
              <h3>{group}</h3>
              <dl>
                {commands.map(({ does, keys, shown = Object.keys(keys) }) => (
                  <div key={does}>
                    <dt>{does}</dt>
                    <dd>{shown.map((key) => (key === "…" ? key : <kbd key={key}>{shownKeys(key)}</kbd>))}</dd>
                  </div>
                ))}
              </dl>
            </section>
          ))}
        </div>
      </div>
    </Dialog>
  );
}
