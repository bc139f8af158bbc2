import * as v from "valibot";
import { CLEFS, harmonyPartsOf, hasDescant, stavesOf, voicesOf, type Choir, type Part } from "../../score/choir.ts";
import { CHOIRS, LONGEST_NAME, MOST_VOICES } from "../../score/choirs.ts";
import { parseRange } from "../../score/range.ts";
import { VOICE_IDS } from "../../score/voice.ts";
import { messageOf, quote } from "../../theory/input-error.ts";

// A choir as it is stored: in a .partsong file, and unseen in Partsong's own MusicXML, ABC and MIDI.

/** Stems tell no more than two voices on a staff apart. */
const MOST_ON_A_STAFF = 2;

function voicesFlaw(choir: Choir): string | undefined {
  const voices = voicesOf({ choir });
  const twice = voices.find((voice, i) => voices.indexOf(voice) < i);
  if (twice) return `It has the ${twice} twice.`;
  const { length } = harmonyPartsOf(choir);
  if (length < 1 || length > MOST_VOICES)
    return `It must have one to ${MOST_VOICES} voices besides a descant, not ${length}.`;
  if (`${voices}` !== `${VOICE_IDS.filter((voice) => voices.includes(voice))}`) {
    return `Its voices must be in the order ${VOICE_IDS.join(", ")}.`;
  }
  if (choir.melody === "descant") return "A descant is sung over the melody, and cannot have it.";
  return voices.includes(choir.melody) ? undefined : `The melody is in the ${choir.melody}, which it does not have.`;
}

function stavesFlaw(choir: Choir): string | undefined {
  const stray = choir.parts.find(({ staff }, i, parts) =>
    i === 0 ? staff !== 0 : ![0, 1].includes(staff - parts[i - 1].staff),
  );
  if (stray)
    return `The ${stray.voice} is on staff ${stray.staff}, but staves count from 0 at the top, and none is skipped.`;
  const staves = stavesOf(choir, false).map(({ voices }) => voices);
  if (hasDescant(choir) && staves[0].length > 1) return "A descant has a staff of its own.";
  if (choir.keyboard) {
    const hands = stavesOf(CHOIRS.keyboard, false).map(({ voices }) => voices);
    const fits = staves.slice(hasDescant(choir) ? 1 : 0).join(";") === hands.join(";");
    return fits ? undefined : "A keyboard has soprano, alto and tenor on one staff, and the bass on another.";
  }
  const crowded = staves.find((voices) => voices.length > MOST_ON_A_STAFF);
  return crowded && `${crowded.join(", ")} are on one staff, which holds ${MOST_ON_A_STAFF} voices.`;
}

function rangeFlaw({ voice, range }: Part): string | undefined {
  try {
    parseRange(range);
    return undefined;
  } catch (error) {
    return `The range of the ${voice}: ${messageOf(error)}`;
  }
}

const name = v.pipe(
  v.string(),
  v.check((text) => text.trim() !== "", "A name cannot be blank."),
  v.maxLength(LONGEST_NAME, `The name is past the limit of ${LONGEST_NAME} letters.`),
);
const voice = v.picklist(
  VOICE_IDS,
  ({ input }) => `${quote(`${input}`)} is not one of the voices ${VOICE_IDS.join(", ")}.`,
);

const part = v.strictObject({
  voice,
  name,
  range: v.strictTuple([v.string(), v.string()]),
  clef: v.picklist(CLEFS),
  staff: v.number(),
} satisfies Record<keyof Part, v.GenericSchema>);

export const choirSchema: v.GenericSchema<unknown, Choir> = v.pipe(
  v.strictObject({
    name,
    parts: v.array(part),
    melody: voice,
    keyboard: v.optional(v.boolean()),
  } satisfies Record<keyof Choir, v.GenericSchema>),
  v.rawCheck(({ dataset, addIssue }) => {
    if (!dataset.typed) return;
    const choir = dataset.value;
    const message = voicesFlaw(choir) ?? stavesFlaw(choir) ?? choir.parts.map(rangeFlaw).find(Boolean);
    if (message) addIssue({ message });
  }),
);

export function storedChoir({ name, parts, melody, keyboard }: Choir): Record<keyof Choir, unknown> {
  return {
    name,
    parts: parts.map(({ voice, name, range, clef, staff }): Part => ({ voice, name, range, clef, staff })),
    melody,
    keyboard: keyboard || undefined,
  };
}

/** One line of JSON in plain ASCII, without the sign that starts a comment in ABC, so that any format can carry it. */
export function choirRecord(choir: Choir): string {
  return JSON.stringify(storedChoir(choir)).replace(
    /[^ -~]|%/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Undefined for a record that is damaged. */
export function choirInRecord(record: string): Choir | undefined {
  try {
    return v.parse(choirSchema, JSON.parse(record));
  } catch {
    return undefined;
  }
}
