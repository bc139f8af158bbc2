import {
  bandFor,
  buildInstrument,
  type Band,
  type Decoded,
  type Instrument,
  type InstrumentName,
} from "./instruments.ts";
import type { Performance } from "./performance.ts";

// Loads instruments in a page. A worker has no decoder, and is handed them.

/** Gives the bytes of one of `sampleFiles`. */
export type SampleSource = (file: string) => Promise<ArrayBuffer>;

const DECODED_RATE = 44100;

async function fromHost(file: string): Promise<ArrayBuffer> {
  const { serviceWorker } = navigator;
  // The service worker keeps what passes through it. On a first visit it may not be there yet.
  if (serviceWorker && !serviceWorker.controller) {
    serviceWorker.addEventListener("controllerchange", () => void fetch(file).catch(() => undefined), { once: true });
  }
  const response = await fetch(file);
  if (!response.ok) throw new Error(response.statusText);
  return response.arrayBuffer();
}

let source: SampleSource = fromHost;

/** For a page that carries its samples within it. */
export function takeSamplesFrom(own: SampleSource): void {
  source = own;
}

async function load(name: InstrumentName): Promise<Instrument> {
  const context = new OfflineAudioContext(1, 1, DECODED_RATE);
  const decode = async (file: string): Promise<Decoded> => {
    const buffer = await context.decodeAudioData(await source(file));
    return { data: buffer.getChannelData(0), rate: buffer.sampleRate };
  };
  return buildInstrument(name, decode).catch((cause: unknown) => {
    throw new Error(`The ${name} sound could not be loaded. Check the connection, or choose another sound.`, { cause });
  });
}

const loaded = new Map<InstrumentName, Promise<Instrument>>();

/** Loads an instrument once. One that failed is tried again the next time. */
export function loadInstrument(name: InstrumentName): Promise<Instrument> {
  const loading = loaded.get(name) ?? load(name);
  loaded.set(name, loading);
  loading.catch(() => loaded.delete(name));
  return loading;
}

export function loadBand(name: InstrumentName, performance: Pick<Performance, "sounds">): Promise<Band> {
  return bandFor(name, performance, loadInstrument);
}
