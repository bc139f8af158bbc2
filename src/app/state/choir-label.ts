import { hasDescant, type Choir } from "../../score/choir.ts";

/** "SAB", or "SATB with descant". */
export function choirLabel(choir: Choir): string {
  return hasDescant(choir) ? `${choir.name} with descant` : choir.name;
}
