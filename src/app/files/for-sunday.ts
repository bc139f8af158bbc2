import { showFileDialog } from "../state/files.ts";
import { showDialog } from "../state/view.ts";

export interface Way {
  readonly title: string;
  readonly about: string;
  readonly choose: () => void;
}

// What a director hands out. Each asks before it makes anything.

export const CHOIR_PACK: Way = {
  title: "Choir pack…",
  about: "Pages, tracks and a practice file in one zip",
  choose: () => showDialog("pack"),
};

export const PAGES: Way = {
  title: "Print or PDF…",
  about: "Choir copy, lead sheet, words or worksheet",
  choose: () => showFileDialog("pages"),
};

export const TRACKS: Way = {
  title: "Rehearsal tracks…",
  about: "MP3s for learning each part",
  choose: () => showDialog("tracks"),
};
