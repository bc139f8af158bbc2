import { useEffect, useRef, useState, type ReactElement } from "react";
import type { Choices, VoiceChoice } from "../../formats/reading/choices.ts";
import { hasDescant, voicesOf, type Choir } from "../../score/choir.ts";
import { withDescant } from "../../score/choirs.ts";
import type { Voice } from "../../score/voice.ts";
import { messageOf } from "../../theory/input-error.ts";
import { RoleControls } from "../choir/RoleControls.tsx";
import { useChoirList } from "../choir/choir-list.ts";
import { TickBox } from "../controls/Choices.tsx";
import { SelectField } from "../controls/Field.tsx";
import { runFileJob } from "../services/files/client.ts";
import type { Reading } from "../services/files/jobs.ts";
import { showOpened, type Choosing } from "../state/files.ts";
import { isChoir } from "../state/my-choirs.ts";
import { FileSheet } from "./FileSheet.tsx";
import { VoiceRow } from "./VoiceRow.tsx";

/** Asks which tune and which lines of a file to open for which choir, and shows what each choice leaves out. */
export function ChooseDialog({ first }: { readonly first: Choosing }): ReactElement {
  const [choosing, setChoosing] = useState(first);
  // What the reading under way will give. Choices that are about to be replaced cannot be changed.
  const [waiting, setWaiting] = useState<"choices" | "piece" | null>(null);
  const reading = useRef<AbortController>(null);
  useEffect(() => () => reading.current?.abort(), []);
  const { source, tune, read } = choosing;
  const { tunes, lines, choices, hasChords } = read.offer;
  const { choir } = choices;
  const choirs = useChoirList(first.read.offer.choices.choir, choir).map((listed) => listed.choir);

  async function reread(wanted: number, asked: Pick<Reading, "choices" | "choir"> = {}): Promise<void> {
    reading.current?.abort();
    const { signal } = (reading.current = new AbortController());
    const offer = {
      ...read.offer,
      choices: asked.choices ?? (asked.choir ? { ...choices, choir: asked.choir, voices: {} } : choices),
    };
    setChoosing({ ...first, tune: wanted, read: { ...read, offer } });
    setWaiting(asked.choices ? "piece" : "choices");
    const next = await runFileJob("read", { bytes: source.bytes, tune: wanted, ...asked }, signal).catch(
      (error: unknown) => ({ offer, error: messageOf(error) }),
    );
    if (signal.aborted) return;
    setChoosing({ ...first, tune: wanted, read: { ...next, offer: next.offer ?? offer } });
    setWaiting(null);
  }

  function change(changed: Partial<Choices>): void {
    void reread(tune, { choices: { ...choices, ...changed } });
  }

  function changeRoles(changed: Choir): void {
    // A lone line is the tune, and goes where the melody goes.
    const tuneMoves = lines.length === 1 && changed.melody !== choir.melody;
    if (tuneMoves || waiting === "choices") void reread(tune, { choir: changed });
    else change({ choir: changed });
  }

  function choose(voice: Voice, choice: VoiceChoice | undefined): void {
    // A line that is given to one voice leaves the voice that had it.
    const others = Object.entries(choices.voices).filter(
      ([other, { line }]) => other !== voice && line !== choice?.line,
    );
    change({ voices: Object.fromEntries(choice ? [...others, [voice, choice]] : others) });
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
          <div className="choir">
            <SelectField
              label="Choir"
              value={choirs.findIndex((listed) => isChoir(listed, choir))}
              options={choirs.map(({ name }, i) => [i, name])}
              commit={(i) => void reread(tune, { choir: withDescant(choirs[Number(i)], hasDescant(choir)) })}
            />
            <RoleControls choir={choir} commit={changeRoles} />
          </div>
          <small>Choose a line for each voice. Harmonize keeps what is pinned, and writes the rest.</small>
          <fieldset className="of-file" disabled={waiting === "choices"}>
            {voicesOf(choices).map((voice) => (
              <VoiceRow
                key={voice}
                choir={choir}
                voice={voice}
                lines={lines}
                choice={choices.voices[voice]}
                commit={(it) => choose(voice, it)}
              />
            ))}
          </fieldset>
        </section>
      )}
      {hasChords && (
        <fieldset className="of-file" disabled={waiting === "choices"}>
          <TickBox label="Keep the file’s chords" checked={choices.chords} commit={(chords) => change({ chords })} />
        </fieldset>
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
