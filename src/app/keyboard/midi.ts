import { create } from "zustand";
import { messageOf } from "../../theory/input-error.ts";
import { say } from "../state/message.ts";
import { playKeys } from "../state/writing.ts";

/** The names of the keyboards that are plugged in. Null until the user has let us listen. */
export const useMidi = create<{ keyboards: readonly string[] | null }>(() => ({ keyboards: null }));

const NOTE_ON = 0x90;
/** Keys struck within this time are one chord. */
const CHORD_MS = 50;

let struck: number[] = [];

function onMessage({ data }: MIDIMessageEvent): void {
  const [status = 0, midi = 0, velocity = 0] = data ?? [];
  // Many keyboards send a note-on without velocity in place of a note-off.
  if ((status & 0xf0) !== NOTE_ON || velocity === 0 || document.querySelector("dialog[open]")) return;
  if (struck.push(midi) > 1) return;
  setTimeout(() => {
    const keys = [...new Set(struck)];
    struck = [];
    playKeys(keys);
  }, CHORD_MS);
}

export async function connectMidi(): Promise<void> {
  if (!navigator.requestMIDIAccess) {
    return say({
      kind: "error",
      text: "This browser cannot use a MIDI keyboard here. Chrome, Edge and Firefox can, on an https page.",
    });
  }
  try {
    const access = await navigator.requestMIDIAccess();
    const listen = (): void => {
      const keyboards: string[] = [];
      access.inputs.forEach((input) => {
        input.onmidimessage = onMessage;
        if (input.state === "connected") keyboards.push(input.name ?? "a keyboard");
      });
      useMidi.setState({ keyboards });
    };
    access.onstatechange = listen;
    listen();
  } catch (error) {
    say({
      kind: "error",
      text: `The browser did not allow MIDI (${messageOf(error)}). Allow it in the site’s settings.`,
    });
  }
}
