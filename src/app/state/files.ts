import { create } from "zustand";
import { checkFileSize } from "../../formats/limits.ts";
import type { Opened } from "../../formats/reading/arrange.ts";
import { octavesToFit, type LineSummary } from "../../formats/reading/octaves.ts";
import { rangeOf, voicesOf, type Choir } from "../../score/choir.ts";
import type { Voice } from "../../score/voice.ts";
import { InputError } from "../../theory/input-error.ts";
import { keyLabel } from "../../theory/key.ts";
import { runFileJob } from "../services/files/client.ts";
import type { Offer, Read } from "../services/files/jobs.ts";
import { whileBusy } from "./busy.ts";
import { choirLabel } from "./labels.ts";
import { say } from "./message.ts";
import { openPiece, settingsCarriedTo } from "./open-piece.ts";

/** A file, or pasted text, which has no name. */
export interface Source {
  readonly name: string | null;
  readonly bytes: Uint8Array;
}

/** A file in which there is something to choose, as last read. */
export interface Choosing {
  /** Tells one opening from the next. */
  readonly id: number;
  readonly source: Source;
  readonly tune: number;
  readonly read: Read & { readonly offer: Offer };
}

export const useFileDialog = create<{
  shown: "type" | "export" | "pages" | Choosing | null;
}>(() => ({ shown: null }));

export function showFileDialog(shown: "type" | "export" | "pages" | Choosing | null): void {
  useFileDialog.setState({ shown });
}

/** How many octaves up would bring a line into a voice's range; 0 if it lies well enough. */
export function moveOffered(line: LineSummary, choir: Choir, voice: Voice): number {
  return octavesToFit(line, rangeOf({ choir, settings: settingsCarriedTo(choir) }, voice));
}

function needsChoice({ tunes, lines, choices, plain, ours }: Offer): boolean {
  const outOfRange = voicesOf(choices).some((voice) => {
    const choice = choices.voices[voice];
    return choice && moveOffered(lines[choice.line], choices.choir, voice) !== 0;
  });
  return tunes.length > 1 || (!ours && lines.length > 0 && (!plain || outOfRange));
}

export function showOpened({ name }: Source, opened: Opened, choosing?: Choosing): void {
  const score = opened.asWritten ?? opened.score;
  openPiece({ ...score, title: score.title || (name ?? "").replace(/\.[^.]*$/, "") }, !!opened.asWritten);
  showFileDialog(null);
  const other = opened.readings?.[0].other;
  if (score.exercise)
    return say(
      opened.notices.length > 0 ? { kind: "info", text: "Opened an exercise.", details: opened.notices } : null,
    );
  const whom = score.choir ? `, for ${choirLabel(score.choir)}` : "";
  say({
    kind: "info",
    text: `Opened ${name ?? "the text"} in ${keyLabel(score.bars[0].key)}${whom}. You can change the key under Piece.`,
    details: opened.notices,
    action: other
      ? { label: other.label, run: () => void openText(other.text) }
      : choosing && {
          label: "Choose voices…",
          run: () => showFileDialog(choosing),
        },
  });
}

let openings = 0;

/** Opens plain music at once, and asks about anything else. Throws if it cannot be read. */
export async function openSource(source: Source, signal: AbortSignal): Promise<void> {
  checkFileSize(source.bytes.length);
  const read = await runFileJob("read", { bytes: source.bytes, tune: 0 }, signal);
  const choosing = read.offer && {
    id: ++openings,
    source,
    tune: 0,
    read: { ...read, offer: read.offer },
  };
  if (read.offer && needsChoice(read.offer)) showFileDialog(choosing ?? null);
  else if ("error" in read) throw new InputError(read.error);
  else showOpened(source, read.opened, read.offer?.lines.length ? choosing : undefined);
}

let opening: AbortController | undefined;

/** A file that is still being read gives way to the next. */
function open(name: string | null, load: () => Promise<Uint8Array>): Promise<void> {
  opening?.abort();
  opening = new AbortController();
  const work = async (signal: AbortSignal): Promise<void> => openSource({ name, bytes: await load() }, signal);
  return whileBusy(`Opening ${name ?? "the text"}…`, `${name ?? "The pasted text"} was not opened. `, work, opening);
}

export function openFile(file: File): Promise<void> {
  return open(file.name, async () => {
    checkFileSize(file.size);
    const contents = await file.arrayBuffer().catch(() => {
      throw new InputError("It cannot be read. It may be a folder, or have been moved.");
    });
    return new Uint8Array(contents);
  });
}

export function openText(text: string): Promise<void> {
  return open(null, async () => new TextEncoder().encode(text));
}
