import { Download } from "lucide-react";
import type { ReactElement } from "react";
import { WIDEST_RANGE } from "../../score/range.ts";
import { ARTICLE } from "../../styles/article/article.ts";
import { NumberField } from "../controls/Field.tsx";
import { Tool } from "../controls/Tool.tsx";
import { download } from "../services/download.ts";
import { runJob } from "../services/solver/client.ts";
import { sayError } from "../state/message.ts";
import { usePiece } from "../state/piece.ts";
import { changeSettings, useSettings } from "../state/settings.ts";

async function exportLpFile(): Promise<void> {
  const { score } = usePiece.getState();
  try {
    download(await runJob("lpFile", score), score.title, "lp", "text/plain");
  } catch (error) {
    sayError(error);
  }
}

export function ArticleSettings(): ReactElement {
  const article = useSettings();

  return (
    <div className="style-settings">
      <NumberField
        label="Largest leap in semitones (z_max)"
        value={article.maxLeap ?? ARTICLE.maxLeap}
        min={0}
        max={WIDEST_RANGE}
        commit={(maxLeap) => changeSettings({ maxLeap })}
      />
      <label className="choice">
        <input
          type="checkbox"
          checked={!!article.feasibilityOnly}
          onChange={({ target }) => changeSettings({ feasibilityOnly: target.checked })}
        />
        <span>
          Feasibility only
          <small>Any setting that keeps the rules, not the smoothest.</small>
        </span>
      </label>
      <label className="choice">
        <input
          type="checkbox"
          checked={article.formulation === "xyz"}
          onChange={({ target }) => changeSettings({ formulation: target.checked ? "xyz" : "flow" })}
        />
        <span>
          Solve the x/y/z program
          <small>The article’s own formulation. Slow: it stops after a minute.</small>
        </span>
      </label>
      <Tool label="Download LP file" className="labelled outlined" onClick={exportLpFile}>
        <Download />
        Download LP file
      </Tool>
    </div>
  );
}
