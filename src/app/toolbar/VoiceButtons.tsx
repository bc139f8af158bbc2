import type { ReactElement } from "react";
import { shortName, type Part } from "../../score/choir.ts";
import { Tool } from "../controls/Tool.tsx";
import { shownKeys } from "../keyboard/key-names.ts";
import { useEntry } from "../state/entry.ts";
import { chooseVoice } from "../state/navigation.ts";
import { useChoir } from "../state/piece.ts";

/** The letters that the toolbar has room for on a wide screen. */
const ROOM_FOR_NAMES = 27;
const ABBREVIATION = 3;

/** The initials, unless two voices would share one. */
function shortNames(parts: readonly Part[]): string[] {
  const initials = parts.map(shortName);
  return parts.map(({ name }, i) =>
    initials.indexOf(initials[i]) === initials.lastIndexOf(initials[i])
      ? initials[i]
      : [...name].slice(0, ABBREVIATION).join(""),
  );
}

export function VoiceButtons(): ReactElement {
  const { parts } = useChoir();
  const chosen = useEntry((entry) => entry.voice);
  const short = shortNames(parts);
  const fits = parts.reduce((letters, { name }) => letters + name.length, 0) <= ROOM_FOR_NAMES;
  return (
    <div className="group segmented" role="group" aria-label="Voice to write">
      {parts.map(({ voice, name }, i) => (
        <Tool
          key={voice}
          label={name}
          pressed={voice === chosen}
          keys={shownKeys(`Alt+${i + 1}`)}
          onClick={() => chooseVoice(voice)}
        >
          <span className="short-name">{short[i]}</span>
          {fits && <span className="wide-only">{name}</span>}
        </Tool>
      ))}
    </div>
  );
}
