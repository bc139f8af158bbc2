// All that playback needs, to be loaded at once.

export { cutTo, startingAt } from "../../audio/cut.ts";
export { loadInstrument } from "../../audio/loading.ts";
export { perform } from "../../audio/performance.ts";
export { play, soundPitch } from "../../audio/player.ts";
export { versesOf } from "../../audio/verses.ts";
