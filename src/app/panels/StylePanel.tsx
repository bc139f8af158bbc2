import type { ReactElement } from "react";
import { TEXTURES, type Texture } from "../../score/settings.ts";
import { DECORATION_LEVELS, USUAL_DECORATION } from "../../styles/decoration.ts";
import { USUAL_TEXTURE } from "../../styles/lead-sheet/lead-sheet.ts";
import { AUTO, DEFAULT_STYLE, STYLE_CHOICES, STYLES } from "../../styles/styles.ts";
import { TickBox } from "../controls/Choices.tsx";
import { SelectField } from "../controls/Field.tsx";
import { changeSettings, useSettings, useStyleId } from "../state/settings.ts";
import { setLive, useLive } from "../state/solving.ts";
import { ArticleSettings } from "./ArticleSettings.tsx";

const TEXTURE_NAMES: Readonly<Record<Texture, string>> = {
  moving: "Words, moving under long notes",
  words: "Words, in the tune’s rhythm",
  oo: "Held on “oo”",
};

export function StylePanel(): ReactElement {
  const chosen = useSettings().style ?? DEFAULT_STYLE;
  const taken = useStyleId();
  const live = useLive((state) => state.on);
  return (
    <section>
      <h2>Style</h2>
      <div className="choices">
        <div className="chips" role="radiogroup" aria-label="Style">
          {STYLE_CHOICES.map((style) => (
            <label key={style} title={style === AUTO ? undefined : STYLES[style].summary}>
              <input type="radio" name="style" checked={style === chosen} onChange={() => changeSettings({ style })} />
              {style !== AUTO ? STYLES[style].name : chosen === AUTO ? `Auto: ${STYLES[taken].name}` : "Auto"}
              {style === AUTO && <small>chosen from the tune</small>}
            </label>
          ))}
        </div>
        <small aria-live="polite">{STYLES[taken].summary}</small>
        {STYLES[taken].ornaments && <DecorationSetting />}
        {STYLES[taken].texture && <TextureSetting />}
        {chosen === "article" && <ArticleSettings />}
        <TickBox label="Live harmony: again after each edit" checked={live} commit={setLive} />
      </div>
    </section>
  );
}

function TextureSetting(): ReactElement {
  const texture = useSettings().texture ?? USUAL_TEXTURE;
  return (
    <SelectField
      label="Lower voices"
      value={texture}
      options={TEXTURES.map((own) => [own, TEXTURE_NAMES[own]])}
      commit={(own) => changeSettings({ texture: own as Texture })}
    />
  );
}

function DecorationSetting(): ReactElement {
  const decoration = useSettings().decoration ?? USUAL_DECORATION;
  return (
    <SelectField
      label="Decoration"
      value={decoration}
      options={[...DECORATION_LEVELS.entries()]}
      commit={(level) => changeSettings({ decoration: Number(level) })}
    />
  );
}
