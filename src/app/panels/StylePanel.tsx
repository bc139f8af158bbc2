import type { ReactElement } from "react";
import { STYLE_IDS, STYLES } from "../../rules/styles/styles.ts";
import { changeSettings, useSolving } from "../state/solving.ts";
import { ArticleSettings } from "./ArticleSettings.tsx";

export function StylePanel(): ReactElement {
  const chosen = useSolving((state) => state.style);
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
      {chosen === "article" && <ArticleSettings />}
    </section>
  );
}
