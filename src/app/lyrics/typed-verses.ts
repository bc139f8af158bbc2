import * as v from "valibot";
import { create } from "zustand";
import { useSaving } from "../state/autosave.ts";

/** A verse as it was typed, with the user's own lines and spaces. */
interface Typed {
  readonly text: string;
  /** Some of its words have no note yet, so the score does not hold them. */
  readonly waits: boolean;
}

type ByVerse = Readonly<Record<string, Typed | undefined>>;

const storedVerses = v.record(v.string(), v.object({ text: v.string(), waits: v.boolean() }));

function storageKey(): string {
  return `partsong-words ${useSaving.getState().id}`;
}

function waitingVerses(): ByVerse {
  try {
    return v.parse(storedVerses, JSON.parse(localStorage.getItem(storageKey()) ?? "{}"));
  } catch {
    return {};
  }
}

/** The open piece's verses as typed. Those that wait for notes outlast the page. */
export const useTypedVerses = create<ByVerse>(waitingVerses);

useSaving.subscribe((now, before) => now.id !== before.id && useTypedVerses.setState(waitingVerses(), true));

export function keepTyped(verse: number, typed: Typed | undefined): void {
  useTypedVerses.setState({ [verse]: typed });
  const waiting = Object.entries(useTypedVerses.getState()).filter(([, it]) => it?.waits);
  try {
    if (waiting.length === 0) localStorage.removeItem(storageKey());
    else localStorage.setItem(storageKey(), JSON.stringify(Object.fromEntries(waiting)));
  } catch {
    // They then wait for as long as the page is open.
  }
}
