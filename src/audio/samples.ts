export const INSTRUMENT_NAMES = ["piano", "choir", "organ"] as const;
export type InstrumentName = (typeof INSTRUMENT_NAMES)[number];

function minorThirds(from: number, to: number): number[] {
  return Array.from({ length: (to - from) / 3 + 1 }, (_, i) => from + 3 * i);
}

/** The notes that ship, as MIDI numbers. Each is shifted to the pitches near its own. */
export const SAMPLED_NOTES: Readonly<Record<InstrumentName, readonly number[]>> = {
  piano: minorThirds(36, 81),
  choir: minorThirds(39, 81),
  organ: minorThirds(36, 81),
};

/** As in "Ds4": without "#", which would end a URL. */
export function sampleName(midi: number): string {
  return ["C", "Ds", "Fs", "A"][(midi % 12) / 3] + (Math.floor(midi / 12) - 1);
}

export function sampleFile(instrument: InstrumentName, midi: number): string {
  return `${instrument}/${sampleName(midi)}.mp3`;
}

/** All the files of an instrument, as paths beside the app's page. */
export function sampleFiles(instrument: InstrumentName): string[] {
  return SAMPLED_NOTES[instrument].map((midi) => sampleFile(instrument, midi));
}

/**
 * In seconds. A choir's or an organ's file ends with its loop and then this much more of the same. Decoders pad a file
 * differently, and the loop stays clear of that.
 */
export const LOOP_MARGIN = 0.15;
