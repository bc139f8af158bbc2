import type { ReactElement } from "react";
import { shortName } from "../../score/choir.ts";
import { Tool } from "../controls/Tool.tsx";
import { shownKeys } from "../keyboard/key-names.ts";
import { useEntry } from "../state/entry.ts";
import { chooseVoice } from "../state/navigation.ts";
import { useChoir } from "../state/piece.ts";

/** How many letters of the names the toolbar has room for, on the screens that the style sheet calls wide and widest. */
const ROOM = { wide: 22, widest: 38 };

export function VoiceButtons(): ReactElement {
  const choir = useChoir();
  const { parts } = choir;
  const chosen = useEntry((entry) => entry.voice);
  const short = parts.map((part) => shortName(part, choir));
  const letters = parts.reduce((sum, { name }) => sum + name.length, 0);
  const screen = letters <= ROOM.wide ? "wide" : letters <= ROOM.widest ? "widest" : undefined;
  return (
    <div className="group segmented" data-names={screen} role="group" aria-label="Voice to write">
      {parts.map(({ voice, name }, i) => (
        <Tool
          key={voice}
          label={name}
          pressed={voice === chosen}
          keys={shownKeys(`Alt+${i + 1}`)}
          onClick={() => chooseVoice(voice)}
        >
          <span className="short-name">{short[i]}</span>
          <span className="full-name">{name}</span>
        </Tool>
      ))}
    </div>
  );
}
