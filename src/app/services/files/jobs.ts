import type { Band } from "../../../audio/instruments.ts";
import type { Performance } from "../../../audio/performance.ts";
import { handedIn } from "../../../formats/handed-in.ts";
import { contentsOf } from "../../../formats/open.ts";
import { arrange, type Opened } from "../../../formats/reading/arrange.ts";
import { isPlain } from "../../../formats/reading/assign-voices.ts";
import { summariesOf, usualChoices, type Choices } from "../../../formats/reading/choices.ts";
import type { FileMusic } from "../../../formats/reading/file-music.ts";
import type { LineSummary } from "../../../formats/reading/octaves.ts";
import { WRITERS, type Extension } from "../../../formats/save.ts";
import type { WriteOptions } from "../../../formats/writing/options.ts";
import type { PageOptions } from "../../../pages/options.ts";
import { barCount, setBarCount } from "../../../score/bar-edits.ts";
import { rangeOf, SATB, type Choir } from "../../../score/choir.ts";
import { middleOf } from "../../../score/range.ts";
import type { Score } from "../../../score/score.ts";
import { InputError } from "../../../theory/input-error.ts";
import { sum } from "../../../theory/lists.ts";
import { midiOf } from "../../../theory/pitch.ts";
import type { Progress } from "../../../tracks/mp3.ts";
import type { TrackOrder } from "./zip-tracks.ts";

export interface Reading {
  readonly bytes: Uint8Array;
  readonly tune: number;
  /** The usual ones, if none are given. */
  readonly choices?: Choices;
  /** Whom the usual choices are for, if not the choir that the file seems to be for. */
  readonly choir?: Choir;
}

/** What there is to choose from in a file. */
export interface Offer {
  readonly tunes: readonly string[];
  readonly lines: readonly LineSummary[];
  readonly hasChords: boolean;
  readonly choices: Choices;
  /** There is no doubt about which line is which voice. */
  readonly plain: boolean;
  readonly ours: boolean;
}

/** A tune that cannot be read leaves the others of its book to choose from, so its error is a result. */
export type Read = { readonly offer?: Offer } & ({ readonly opened: Opened } | { readonly error: string });

/** How a text is being read. `score` has only its first bars. */
export type Preview =
  | (Required<Pick<Opened, "score" | "notices" | "readings">> & {
      readonly bars: number;
    })
  | { readonly error: string };

const PREVIEW_BARS = 32;

/** A lone tune goes to the octave of the voice that is to sing it. Several lines stay as they were written. */
function choicesFor(music: FileMusic, choir: Choir): Choices {
  const usual = usualChoices(music, choir);
  const tune = usual.voices[choir.melody];
  if (!tune || music.lines.length > 1) return usual;
  const midis = summariesOf(music)[tune.line].pitches.map(midiOf);
  const mean = sum(midis, (midi) => midi) / midis.length;
  const octaves = Math.round((middleOf(rangeOf({ choir }, choir.melody)) - mean) / 12) || 0;
  return { ...usual, voices: { [choir.melody]: { ...tune, octaves } } };
}

/** `score` is as performed. */
interface PageOrder {
  readonly score: Score;
  readonly options: PageOptions;
}

function press(): Promise<typeof import("../../../pages/press.ts")> {
  return import("../../../pages/press.ts").catch(() => {
    throw new InputError("What makes a PDF or a picture is loaded at first use, which needs a connection.");
  });
}

/** The slow work on files, which the page hands to a worker. */
export const JOBS = {
  async read({ bytes, tune, choices, choir }: Reading): Promise<Read> {
    const contents = await contentsOf(bytes);
    if ("opened" in contents) return contents;
    const { tunes } = contents;
    let offer: Offer = {
      tunes,
      lines: [],
      hasChords: false,
      choices: { choir: SATB, voices: {}, chords: true },
      plain: false,
      ours: false,
    };
    try {
      const music = contents.musicOf(tune);
      const hasChords = music.labels.some(({ kind }) => kind !== "text");
      const chosen = choices ?? (choir ? choicesFor(music, choir) : usualChoices(music));
      offer = {
        tunes,
        lines: summariesOf(music),
        hasChords,
        choices: chosen,
        plain: isPlain(music),
        ours: music.ours,
      };
      return { offer, opened: arrange(music, chosen) };
    } catch (error) {
      if (error instanceof InputError) return { offer, error: error.message };
      throw error;
    }
  },

  /** The opening of a text that is still being typed. A fault is an answer here, so that the worker is kept. */
  async preview({ text }: { text: string }): Promise<Preview> {
    try {
      const read = await JOBS.read({
        bytes: new TextEncoder().encode(text),
        tune: 0,
      });
      if ("error" in read) return { error: read.error };
      const { score, notices, readings = [] } = read.opened;
      const bars = barCount(score);
      return {
        score: bars > PREVIEW_BARS ? setBarCount(score, PREVIEW_BARS) : score,
        bars,
        notices,
        readings,
      };
    } catch (error) {
      if (error instanceof InputError) return { error: error.message };
      throw error;
    }
  },

  handedIn: ({ name, bytes }: { name: string; bytes: Uint8Array }) => handedIn(name, bytes),

  pdf: async ({ score, options }: PageOrder) => (await press()).writePdf(score, options),
  proof: async ({ score, options }: PageOrder) => (await press()).proofOf(score, options),
  svg: async ({ score, options }: PageOrder) => (await press()).writeSvg(score, options),

  write({
    score,
    extension,
    options,
  }: {
    score: Score;
    extension: Extension;
    options: WriteOptions;
  }): Promise<string | Uint8Array> {
    return WRITERS[extension](score, options);
  },

  async record({ performance, band }: { performance: Performance; band: Band }): Promise<Uint8Array> {
    return (await import("../../../audio/wav.ts")).wavOf(performance, band);
  },

  async tracks(order: TrackOrder, tell: (progress: Progress) => void): Promise<Blob> {
    return (await import("./zip-tracks.ts")).zipTracks(order, tell);
  },
};

export type JobName = keyof typeof JOBS;
export type Input<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type Output<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
/** As from the solver's worker, `news` comes any number of times before the one answer. */
export type Reply = { readonly output: Output<JobName> } | { readonly news: Progress } | { readonly error: string };
