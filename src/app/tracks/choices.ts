import * as v from "valibot";
import { INSTRUMENT_NAMES } from "../../audio/samples.ts";
import { TRACK_KINDS, USUAL_KINDS, type TrackOptions } from "../../tracks/plan.ts";
import { remembered } from "../state/remembered.ts";

/** What a director wants every week, whatever the piece. */
export const useTrackHabits = remembered<Required<Pick<TrackOptions, "kinds" | "sound">>>(
  "tracks",
  v.object({ kinds: v.array(v.picklist(TRACK_KINDS)), sound: v.picklist(INSTRUMENT_NAMES) }),
  { kinds: USUAL_KINDS, sound: "piano" },
);
