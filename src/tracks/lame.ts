import { createMp3Encoder } from "wasm-media-encoders";

/** LAME is under the LGPL. It is loaded from here alone, so that the build keeps it in a file that can be replaced. */
export function lame(): ReturnType<typeof createMp3Encoder> {
  return createMp3Encoder();
}
