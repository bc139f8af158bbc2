import { useState, type FormEvent, type ReactElement } from "react";
import { USUAL_WEIGHTS } from "../../exercises/marks/scheme.ts";
import type { Setup } from "../../exercises/set.ts";
import { choirOf, harmonyPartsOf, lowestOf, melodyOf } from "../../score/choir.ts";
import { HELP, HINTS, type Help } from "../../score/exercise.ts";
import type { Score } from "../../score/score.ts";
import { messageOf } from "../../theory/input-error.ts";
import { CourseSettings } from "../advice/CourseSettings.tsx";
import { RuleSettings } from "../advice/RuleSettings.tsx";
import { Segments, TickBox } from "../controls/Choices.tsx";
import { Dialog } from "../controls/Dialog.tsx";
import { runJob } from "../services/solver/client.ts";
import { addPiece } from "../state/library.ts";
import { say } from "../state/message.ts";
import { usePiece } from "../state/piece.ts";
import { showDialog, usePanes } from "../state/view.ts";
import { WeightFields } from "./WeightFields.tsx";

const HELP_NAMES: Readonly<Record<Help, string>> = {
  where: "Where a fault is",
  rule: "Which rule it breaks",
  notes: "Which notes would work",
  finish: "Whether it can still be finished",
  marks: "The marks, before handing in",
  answer: "A whole answer",
};

const HARMONIES = [
  [undefined, "No chords"],
  ["numerals", "Numerals"],
  ["figures", "Figured bass"],
] as const;

function toggled<T>(list: readonly T[] = [], item: T, on: boolean): T[] {
  return [...list.filter((own) => own !== item), ...(on ? [item] : [])];
}

function usualSetup(score: Score): Setup {
  const has = (voice: keyof Score["voices"]): boolean => score.voices[voice].length > 0;
  const given = [melodyOf(score), lowestOf(score)].filter(has).slice(0, 1);
  const figured = !!score.figures?.length && has(lowestOf(score));
  const harmony = given.length === 0 ? "numerals" : undefined;
  return {
    given: figured ? [lowestOf(score)] : given,
    harmony: figured ? "figures" : harmony,
    help: HINTS.slice(0, 2),
  };
}

function handOut(score: Score): void {
  showDialog(null);
  addPiece(score);
  say({
    kind: "info",
    text: "This is the exercise as students will see it. Keep it to mark against. Your piece is in the library too.",
    action: { label: "Get its link…", run: () => showDialog("link") },
  });
}

/** Makes an exercise of the open piece, as a new piece. */
export function SetDialog(): ReactElement {
  const score = usePiece((piece) => piece.score);
  const [setup, setSetup] = useState(() => usualSetup(score));
  const [working, setWorking] = useState(false);
  /** What stands in the way, for the piece and the choices that it was found with. */
  const [trouble, setTrouble] = useState<{ score: Score; setup: Setup; text: string; anyway?: Score } | null>(null);
  const shown = trouble?.score === score && trouble.setup === setup ? trouble : null;
  const change = (own: Setup): void => setSetup((before) => ({ ...before, ...own }));
  const parts = harmonyPartsOf(choirOf(score)).filter(({ voice }) => score.voices[voice].length > 0);
  const withheld = parts.some(({ voice }) => !setup.given?.includes(voice));

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (shown?.anyway) return handOut(shown.anyway);
    setWorking(true);
    try {
      const { exercise, obstacle } = await runJob("set", { score, setup });
      const text = `${obstacle} Give less, allow more chords, or ease a rule.`;
      if (obstacle) setTrouble({ score, setup, text, anyway: exercise });
      else if (usePanes.getState().dialog === "set") handOut(exercise);
    } catch (error) {
      setTrouble({ score, setup, text: messageOf(error) });
    }
    setWorking(false);
  }

  return (
    <Dialog title="Set as an exercise" wide>
      <form className="setting" onSubmit={submit}>
        <div className="body">
          <div className="columns">
            <section>
              <h3>Given and locked</h3>
              <div className="ticks">
                {parts.map(({ voice, name }) => (
                  <TickBox
                    key={voice}
                    label={name}
                    checked={!!setup.given?.includes(voice)}
                    commit={(on) => change({ given: toggled(setup.given, voice, on) })}
                  />
                ))}
              </div>
              <Segments
                label="Harmony"
                value={setup.harmony}
                options={HARMONIES}
                commit={(harmony) =>
                  change({
                    harmony,
                    ...(harmony === "numerals" && { asksNumerals: false }),
                    ...(harmony === "figures" && { given: toggled(setup.given, lowestOf(score), true) }),
                  })
                }
              />
              {withheld && (
                <TickBox
                  label="The first chord, in every voice"
                  checked={!!setup.firstChord}
                  commit={(firstChord) => change({ firstChord })}
                />
              )}
              <h3>The student’s task</h3>
              {setup.harmony !== "numerals" && (
                <TickBox
                  label="Name every chord with a numeral"
                  checked={!!setup.asksNumerals}
                  commit={(asksNumerals) => change({ asksNumerals })}
                />
              )}
              {withheld && (
                <TickBox
                  label="Correct the other voices, which stay in"
                  checked={!!setup.correct}
                  commit={(correct) => change({ correct })}
                />
              )}
              <label className="field">
                Instructions
                <textarea
                  data-first
                  rows={3}
                  value={setup.instructions ?? ""}
                  onChange={({ target }) => change({ instructions: target.value })}
                />
              </label>
            </section>
            <section>
              <h3>Help that is allowed</h3>
              {HELP.map((help) => (
                <TickBox
                  key={help}
                  label={HELP_NAMES[help]}
                  checked={!!setup.help?.includes(help)}
                  commit={(on) => change({ help: toggled(setup.help, help, on) })}
                />
              ))}
              <small>
                Harmonize is off in an exercise. But Partsong has no server, so it cannot stop a student who is set on
                cheating: anyone can copy the givens into a new piece.
              </small>
            </section>
          </div>
          <section
            className="folded"
            onKeyDown={(event) =>
              event.key === "Enter" && event.target instanceof HTMLInputElement && event.preventDefault()
            }
          >
            <CourseSettings />
            <RuleSettings marking />
            <WeightFields weights={{ ...USUAL_WEIGHTS, ...setup.weights }} commit={(weights) => change({ weights })} />
          </section>
        </div>
        <footer>
          {shown && <p role="alert">{shown.text}</p>}
          <button type="submit" className="tool labelled primary" disabled={working}>
            {working ? "Looking for an answer…" : shown?.anyway ? "Set it anyway" : "Set the exercise"}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
