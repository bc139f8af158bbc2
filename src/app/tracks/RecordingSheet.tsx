import { useEffect, useEffectEvent, useMemo, useState, type ReactElement, type ReactNode } from "react";
import { loadBand } from "../../audio/loading.ts";
import { versesOf } from "../../audio/verses.ts";
import { voicesOf } from "../../score/choir.ts";
import type { Score } from "../../score/score.ts";
import { messageOf } from "../../theory/input-error.ts";
import type { Papers } from "../../tracks/pack.ts";
import { planTracks, type TrackOptions, type TrackPlan } from "../../tracks/plan.ts";
import { sizeOf } from "../../tracks/size.ts";
import { Dialog } from "../controls/Dialog.tsx";
import { download } from "../services/download.ts";
import { runFileJob } from "../services/files/client.ts";
import { say } from "../state/message.ts";
import { performed, usePerformed } from "../state/performed.ts";
import { usePiece } from "../state/piece.ts";
import { showDialog } from "../state/view.ts";
import { useTrackHabits } from "./choices.ts";
import { TrackFields } from "./TrackFields.tsx";
import "./tracks.css";

/** Makes the files that go beside the tracks, and tells which it is at. */
export type Beside = (
  signal: AbortSignal,
  tell: (step: string) => void,
) => Promise<{ papers: Papers; notices: readonly string[] }>;

interface Props {
  readonly title: string;
  /** The name of the main button. */
  readonly action: string;
  readonly beside?: Beside;
  /** It starts as it opens, with the choices of last time. */
  readonly atOnce?: boolean;
  readonly children: ReactNode;
}

interface Work {
  readonly controller: AbortController;
  readonly step: string;
  readonly done?: number;
}

function tryPlan(score: Score, options: TrackOptions): { plan?: TrackPlan; refusal?: string } {
  try {
    return { plan: planTracks(score, options) };
  } catch (error) {
    return { refusal: messageOf(error) };
  }
}

function summaryOf(plan: TrackPlan): string {
  const { seconds, bytes } = sizeOf(plan);
  const length = `${Math.floor(seconds / 60)}:${`${Math.floor(seconds % 60)}`.padStart(2, "0")}`;
  const count = plan.tracks.length;
  return `${count} MP3 track${count > 1 ? "s" : ""} of ${length}, about ${Math.max(bytes / 1e6, 0.1).toFixed(1)} MB in all`;
}

/** Asks which tracks are wanted, records them, and hands over a zip. Closing it stops the work. */
export function RecordingSheet({ title, action, beside, atOnce, children }: Props): ReactElement {
  const score = usePerformed(usePiece((piece) => piece.score));
  const habits = useTrackHabits();
  const [chosen, setChosen] = useState<TrackOptions>({});
  const [work, setWork] = useState<Work | null>(null);
  const [failure, setFailure] = useState<string>();
  const options = useMemo(
    () => ({ voices: voicesOf(score), verses: versesOf(score), tempo: score.tempo, ...habits, ...chosen }),
    [score, habits, chosen],
  );
  const { plan, refusal } = useMemo(() => tryPlan(score, options), [score, options]);
  const controller = work?.controller;
  useEffect(() => () => controller?.abort(), [controller]);

  async function record(): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const tell = (step: string, done?: number): void => void (signal.aborted || setWork({ controller, step, done }));
    setFailure(undefined);
    useTrackHabits.setState({ kinds: options.kinds, sound: options.sound });
    try {
      tell("Loading the sound…");
      const plan = planTracks(await performed(usePiece.getState().score), options);
      const band = await loadBand(plan.sound, plan.performance);
      const { papers, notices } = (await beside?.(signal, tell)) ?? {};
      const recording = (track: number): string => `Recording track ${track} of ${plan.tracks.length}…`;
      tell(recording(1), 0);
      const zip = await runFileJob("tracks", { plan, band, papers }, signal, ({ done, track }) =>
        tell(recording(track), done),
      );
      download(zip, `${title} - ${score.title || "Untitled"}`, "zip", "application/zip");
      showDialog(null);
      say({
        kind: "info",
        text: `${title}: a zip of ${(zip.size / 1e6).toFixed(1)} MB is in your downloads.`,
        details: notices,
      });
    } catch (error) {
      if (signal.aborted) return;
      setFailure(`Nothing was exported. ${messageOf(error)}`);
      setWork(null);
    }
  }

  const start = useEffectEvent(() => atOnce && plan && record());
  useEffect(() => {
    // Recording sets state, so it waits until the sheet has been drawn.
    const timer = setTimeout(() => void start());
    return () => clearTimeout(timer);
  }, []);

  const trouble = refusal ?? failure;
  return (
    <Dialog title={title}>
      <form
        className="recording"
        onSubmit={(event) => {
          event.preventDefault();
          if (!work) void record();
        }}
      >
        <div className="body">
          <fieldset disabled={!!work}>
            {children}
            <TrackFields score={score} options={options} change={(change) => setChosen({ ...chosen, ...change })} />
          </fieldset>
        </div>
        <footer>
          <div className="outcome">
            {trouble ? (
              <p role="alert">{trouble}</p>
            ) : (
              <p aria-live="polite">{work?.step ?? (plan && summaryOf(plan))}</p>
            )}
            {work && <progress aria-label="Progress" value={work.done} />}
          </div>
          <button
            type="button"
            className="tool labelled outlined"
            onClick={() => (work ? setWork(null) : showDialog(null))}
          >
            Cancel
          </button>
          <button type="submit" className="tool labelled primary" disabled={!plan} aria-disabled={!!work} data-first>
            {action}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}
