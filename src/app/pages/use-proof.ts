import { useEffect, useState } from "react";
import type { PageOptions } from "../../pages/options.ts";
import type { Proof } from "../../pages/press.ts";
import type { Score } from "../../score/score.ts";
import { messageOf } from "../../theory/input-error.ts";
import { runFileJob } from "../services/files/client.ts";
import { orderOf } from "./order.ts";

export interface Proofing {
  /** The last that could be made. */
  readonly proof?: Proof;
  readonly error?: string;
  readonly busy: boolean;
}

/** A worker that is still busy this long after its answer ceased to matter is ended. Any other keeps its fonts. */
const GRACE_MS = 1500;

const shownFonts = new Map<string, FontFace>();

async function show({ name, bytes }: Proof["fonts"][number]): Promise<void> {
  const [before, face] = [shownFonts.get(name), new FontFace(name, bytes as BufferSource)];
  shownFonts.set(name, face);
  if (before) document.fonts.delete(before);
  // A browser refuses some fonts that serve in a PDF, and then shows its own.
  await face.load().then(
    () => document.fonts.add(face),
    () => undefined,
  );
}

/** The pages of the PDF, made by the same code in the same worker. */
export function useProof(piece: Score, options: PageOptions): Proofing {
  const [made, setMade] = useState<Omit<Proofing, "busy"> & { readonly of?: readonly [Score, PageOptions] }>({});
  useEffect(() => {
    const job = new AbortController();
    let wanted = true;
    async function make(): Promise<Proof> {
      const proof = await runFileJob("proof", await orderOf(piece, options), job.signal);
      await Promise.all(proof.fonts.map(show));
      return proof;
    }
    const of = [piece, options] as const;
    make().then(
      (proof) => wanted && setMade({ proof, of }),
      (error: unknown) => wanted && setMade(({ proof }) => ({ proof, of, error: messageOf(error) })),
    );
    return () => {
      wanted = false;
      setTimeout(() => job.abort(), GRACE_MS);
    };
  }, [piece, options]);
  return { ...made, busy: made.of?.[0] !== piece || made.of[1] !== options };
}
