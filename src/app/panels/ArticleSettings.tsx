import { Download } from "lucide-react";
import type { ReactElement } from "react";
import { ARTICLE } from "../../rules/styles/article.ts";
import { VOICES, type Voice } from "../../score/score.ts";
import { styleFor } from "../../solver/options.ts";
import { WIDEST_RANGE, withSaved } from "../../rules/styles/tailor.ts";
import { pitchName, spellInSignature } from "../../theory/pitch.ts";
import { NumberField, TextField } from "../controls/Field.tsx";
import { Tool } from "../controls/Tool.tsx";
import { download } from "../download.ts";
import { sayError } from "../state/message.ts";
import { usePiece } from "../state/piece.ts";
import { changeSettings, useSettings } from "../state/solving.ts";
import { VOICE_NAMES } from "../voice-names.ts";
import type { Settings } from "../../score/settings.ts";
import { runJob } from "../worker/client.ts";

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

  /** Throws, and changes nothing, if the solver would refuse the settings. */
  function change(settings: Settings): void {
    styleFor(withSaved({ ...article, ...settings }, {}));
    changeSettings(settings);
  }

  function rangeOf(voice: Voice): readonly string[] {
    return (
      article.ranges?.[voice] ??
      ARTICLE.limits.ranges[VOICES.indexOf(voice)].map((midi) => pitchName(spellInSignature(midi, 0, true)))
    );
  }

  function setRange(voice: Voice, side: number, text: string): void {
    change({ ranges: { ...article.ranges, [voice]: rangeOf(voice).with(side, text.trim()) } });
  }

  return (
    <div className="style-settings">
      {VOICES.map((voice) => (
        <div key={voice} className="range">
          {VOICE_NAMES[voice]}
          <TextField
            aria-label={`Lowest ${voice} note`}
            value={rangeOf(voice)[0]}
            commit={(text) => setRange(voice, 0, text)}
          />
          to
          <TextField
            aria-label={`Highest ${voice} note`}
            value={rangeOf(voice)[1]}
            commit={(text) => setRange(voice, 1, text)}
          />
        </div>
      ))}
      <NumberField
        label="Largest leap in semitones (z_max)"
        value={article.maxLeap ?? ARTICLE.limits.maxLeap}
        min={0}
        max={WIDEST_RANGE}
        commit={(maxLeap) => change({ maxLeap })}
      />
      <label className="choice">
        <input
          type="checkbox"
          checked={!!article.feasibilityOnly}
          onChange={({ target }) => change({ feasibilityOnly: target.checked })}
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
          onChange={({ target }) => change({ formulation: target.checked ? "xyz" : "flow" })}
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
