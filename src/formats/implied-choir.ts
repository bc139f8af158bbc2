import { SATB, voicesOf, type Choir } from "../score/choir.ts";
import { CHOIRS, ownChoir, standardChoirOf, withDescant } from "../score/choirs.ts";
import { VOICE_IDS, type Voice } from "../score/voice.ts";

// The choir that some voices stand for, where nothing names one.

/** The men of a three-part choir are tenors and basses together, whatever their part is called. */
const SAB_WITH_BASS = ownChoir("SAB", [
  { voice: "soprano" },
  { voice: "alto" },
  { voice: "bass", range: ["G2", "D4"] },
]);

/** The choir of just these voices, which are given from the top down. */
export function choirWith(voices: readonly Voice[]): Choir {
  if (`${voices}` === `${voicesOf({ choir: SAB_WITH_BASS })}`) return SAB_WITH_BASS;
  return (
    standardChoirOf(voices) ??
    ownChoir(
      undefined,
      voices.map((voice) => ({ voice })),
    )
  );
}

/** SATB if it has these voices, or else `usual` if that has. One or two voices are a part of a standard choir. */
export function choirImpliedBy(named: readonly Voice[], usual = SATB): Choir {
  const voices = VOICE_IDS.filter((voice) => voice !== "descant" && named.includes(voice));
  const hasAll = (choir: Choir): boolean => voices.every((voice) => voicesOf({ choir }).includes(voice));
  const standard = voices.length < 3 ? Object.values<Choir>(CHOIRS) : [];
  return withDescant([SATB, usual, ...standard].find(hasAll) ?? choirWith(voices), named.includes("descant"));
}
