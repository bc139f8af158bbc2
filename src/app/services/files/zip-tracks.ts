import type { Band } from "../../../audio/instruments.ts";
import { trackFiles, type Progress } from "../../../tracks/mp3.ts";
import { packFiles, type Papers } from "../../../tracks/pack.ts";
import type { TrackPlan } from "../../../tracks/plan.ts";
import { zipped } from "../../../tracks/zip.ts";

export interface TrackOrder {
  readonly plan: TrackPlan;
  readonly band: Band;
  /** With these the zip is a choir pack. */
  readonly papers?: Papers;
}

/** So much is gathered before it is handed to the browser, which keeps a blob outside the page, on disk if need be. */
const BLOB_BYTES = 2 ** 20;

export async function zipTracks({ plan, band, papers }: TrackOrder, tell: (progress: Progress) => void): Promise<Blob> {
  let told = 0;
  const tracks = await trackFiles(plan, band, (progress) => {
    const percent = Math.floor(100 * progress.done);
    if (percent > told) tell(progress);
    told = percent;
  });
  const files = papers ? packFiles(papers, tracks) : tracks;
  const blobs: Blob[] = [];
  const gathered: BlobPart[] = [];
  let bytes = 0;
  for (const chunk of zipped(files)) {
    gathered.push(chunk as BlobPart);
    bytes += chunk.length;
    if (bytes < BLOB_BYTES) continue;
    blobs.push(new Blob(gathered.splice(0)));
    bytes = 0;
    // The browser takes the bytes over only while this thread is idle.
    await new Promise((resolve) => setTimeout(resolve));
  }
  return new Blob([...blobs, ...gathered]);
}
