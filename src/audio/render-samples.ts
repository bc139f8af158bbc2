import { midiOf, parsePitch } from "../theory/pitch.ts";
import { SAMPLE_RATE, type Sample } from "./render.ts";
import { SAMPLED_NOTES, sampleFile } from "./samples.ts";

/** Decodes the piano's notes for `render.ts`. Only the page can: a worker has no decoder. */
export async function decodeSamples(): Promise<Sample[]> {
  const context = new OfflineAudioContext(1, 1, SAMPLE_RATE);
  const decode = async (note: string): Promise<Sample> => {
    const response = await fetch(sampleFile(note));
    const buffer = await context.decodeAudioData(await response.arrayBuffer());
    return { midi: midiOf(parsePitch(note)), data: buffer.getChannelData(0) };
  };
  return Promise.all(SAMPLED_NOTES.map(decode)).catch(() => {
    throw new Error("The piano sound could not be loaded. Check the connection and try again.");
  });
}
