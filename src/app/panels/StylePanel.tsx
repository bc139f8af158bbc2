import { Fragment, type ReactElement } from "react";
import { DECORATION_LEVELS } from "../../rules/ornaments.ts";
import { STYLE_IDS, STYLES } from "../../rules/styles/styles.ts";
import { SelectField } from "../controls/Field.tsx";
import { changeSettings, useSolving } from "../state/solving.ts";
import { ArticleSettings } from "./ArticleSettings.tsx";

export function StylePanel(): ReactElement {
  const chosen = useSolving((state) => state.style);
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
      </div>
    </section>
  );
}

function DecorationSetting(): ReactElement {
  const decoration = useSolving((state) => state.decoration);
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
