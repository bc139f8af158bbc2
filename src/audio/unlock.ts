// Safari starts sound only from within a tap or a key press, which is over by the time that Tone.js has loaded.

declare global {
  interface Navigator {
    /** Safari's. */
    readonly audioSession?: { type: string };
  }
}

let context: AudioContext | undefined;

/**
 * The context that gestures wake. Firefox has none: its listener lacks parameters that Tone needs, and it lets Tone's own
 * context start at any time after a first gesture.
 */
export function sharedContext(): AudioContext | undefined {
  if (typeof AudioListener !== "undefined" && "positionX" in AudioListener.prototype) context ??= new AudioContext();
  return context;
}

/** To be called in the user's gesture itself, before anything is awaited. */
export function unlockSound(): void {
  // Music that was asked for, so an iPhone's silent switch does not mute it.
  if (navigator.audioSession) navigator.audioSession.type = "playback";
  // A refusal shows when the player finds that the context is not running.
  sharedContext()
    ?.resume()
    .catch(() => undefined);
}
