import { useEffect, useRef, useState, type ReactElement } from "react";
import type { Choices, VoiceChoice } from "../../formats/reading/choices.ts";
import { VOICES, type Voice } from "../../score/voice.ts";
import { messageOf } from "../../theory/input-error.ts";
import { TickBox } from "../controls/Choices.tsx";
import { SelectField } from "../controls/Field.tsx";
import { runFileJob } from "../services/files/client.ts";
import { showOpened, type Choosing } from "../state/files.ts";
import { FileSheet } from "./FileSheet.tsx";
import { VoiceRow } from "./VoiceRow.tsx";

/** Asks which tune and which lines of a file to open, and shows what each choice leaves out. */
export function ChooseDialog({ first }: { readonly first: Choosing }): ReactElement {
  const [choosing, setChoosing] = useState(first);
  const [waiting, setWaiting] = useState(false);
  const reading = useRef<AbortController>(null);
  useEffect(() => () => reading.current?.abort(), []);
  const { source, tune, read } = choosing;
  const { tunes, lines, choices, hasChords } = read.offer;

  async function reread(wanted: number, chosen?: Choices): Promise<void> {
    reading.current?.abort();
    const { signal } = (reading.current = new AbortController());
    const offer = { ...read.offer, choices: chosen ?? choices };
    setChoosing({ ...first, tune: wanted, read: { ...read, offer } });
    setWaiting(true);
    const next = await runFileJob("read", { bytes: source.bytes, tune: wanted, choices: chosen }, signal).catch(
      (error: unknown) => ({ offer, error: messageOf(error) }),
    );
    if (signal.aborted) return;
    setChoosing({ ...first, tune: wanted, read: { ...next, offer: next.offer ?? offer } });
    setWaiting(false);
  }

  function choose(voice: Voice, choice: VoiceChoice | undefined): void {
    // A line that is given to one voice leaves the voice that had it.
    const others = Object.entries(choices.voices).filter(
      ([other, { line }]) => other !== voice && line !== choice?.line,
    );
    void reread(tune, { ...choices, voices: Object.fromEntries(choice ? [...others, [voice, choice]] : others) });
  }

  const opened = "opened" in read && !waiting ? read.opened : undefined;
  return (
    <FileSheet
      title={`Open ${source.name ?? "the text"}`}
      action="Open"
      disabled={!opened}
      submit={() => opened && showOpened(source, { score: opened.score, notices: [] }, choosing)}
    >
      {tunes.length > 1 && (
        <SelectField
          label="Tune"
          value={tune}
          options={tunes.map((title, i) => [i, `${title || "Untitled"} (${i + 1} of ${tunes.length})`])}
          commit={(value) => void reread(Number(value))}
        />
      )}
      {lines.length > 0 && (
        <section>
          <small>Choose a line for each voice. Harmonize keeps what is pinned, and writes the rest.</small>
          {VOICES.map((voice) => (
            <VoiceRow
              key={voice}
              voice={voice}
              lines={lines}
              choice={choices.voices[voice]}
              commit={(it) => choose(voice, it)}
            />
          ))}
        </section>
      )}
      {hasChords && (
        <TickBox
          label="Keep the file’s chords"
          checked={choices.chords}
          commit={(chords) => void reread(tune, { ...choices, chords })}
        />
      )}
      {"error" in read && <p role="alert">{read.error}</p>}
      {"opened" in read && read.opened.notices.length > 0 && (
        <section>
          <h3>Left out or changed</h3>
          <ul className="losses">
            {read.opened.notices.map((notice) => (
              <li key={notice}>{notice}</li>
            ))}
          </ul>
        </section>
      )}
    </FileSheet>
  );
}
