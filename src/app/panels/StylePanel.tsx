import type { ReactElement } from "react";
import { DECORATION_LEVELS } from "../../rules/ornaments.ts";
import { STYLE_IDS, STYLES } from "../../rules/styles/styles.ts";
import { SelectField } from "../controls/Field.tsx";
import { changeSettings, useSolving } from "../state/solving.ts";
import { ArticleSettings } from "./ArticleSettings.tsx";

export function StylePanel(): ReactElement {
  const chosen = useSolving((state) => state.style);
  const decoration = useSolving((state) => state.decoration);
  return (
    <section>
      <h2 id="style-heading">Style</h2>
      <div role="radiogroup" aria-labelledby="style-heading" className="choices">
        {STYLE_IDS.map((style) => (
          <label key={style} className="choice">
            <input type="radio" name="style" checked={style === chosen} onChange={() => changeSettings({ style })} />
            <span>
              {STYLES[style].name}
              <small>{STYLES[style].summary}</small>
            </span>
          </label>
        ))}
      </div>
      {chosen === "chorale" && (
        <div className="style-settings">
          <SelectField
            label="Decoration"
            value={decoration}
            options={[...DECORATION_LEVELS.entries()]}
            commit={(level) => changeSettings({ decoration: Number(level) })}
          />
        </div>
      )}
      {chosen === "article" && <ArticleSettings />}
    </section>
  );
}
