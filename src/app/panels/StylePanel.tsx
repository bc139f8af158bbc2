import { Fragment, type ReactElement } from "react";
import { DECORATION_LEVELS, USUAL_DECORATION } from "../../styles/decoration.ts";
import { DEFAULT_STYLE, STYLE_IDS, STYLES } from "../../styles/styles.ts";
import { TickBox } from "../controls/Choices.tsx";
import { SelectField } from "../controls/Field.tsx";
import { changeSettings, useSettings } from "../state/settings.ts";
import { setLive, useLive } from "../state/solving.ts";
import { ArticleSettings } from "./ArticleSettings.tsx";

export function StylePanel(): ReactElement {
  const chosen = useSettings().style ?? DEFAULT_STYLE;
  const live = useLive((state) => state.on);
  return (
    <section>
      <h2>Style</h2>
      <div className="choices">
        {STYLE_IDS.map((style) => (
          <Fragment key={style}>
            <label className="choice">
              <input type="radio" name="style" checked={style === chosen} onChange={() => changeSettings({ style })} />
              <span>
                {STYLES[style].name}
                <small>{STYLES[style].summary}</small>
              </span>
            </label>
            {style === chosen && STYLES[style].ornaments && <DecorationSetting />}
            {style === chosen && style === "article" && <ArticleSettings />}
          </Fragment>
        ))}
        <TickBox label="Live harmony: again after each edit" checked={live} commit={setLive} />
      </div>
    </section>
  );
}

function DecorationSetting(): ReactElement {
  const decoration = useSettings().decoration ?? USUAL_DECORATION;
  return (
    <div className="style-settings">
      <SelectField
        label="Decoration"
        value={decoration}
        options={[...DECORATION_LEVELS.entries()]}
        commit={(level) => changeSettings({ decoration: Number(level) })}
      />
    </div>
  );
}
