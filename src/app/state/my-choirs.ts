import * as v from "valibot";
import { choirSchema } from "../../formats/partsong/choir.ts";
import { SATB, type Choir } from "../../score/choir.ts";
import { CHOIRS, sameSingers, withDescant, withMelodyIn } from "../../score/choirs.ts";
import { InputError, quote } from "../../theory/input-error.ts";
import { remembered } from "./remembered.ts";

// The choirs that this browser remembers. A piece holds its own choir whole, and needs none of them.

/** One damaged choir does not take the others with it. */
const storedChoirs = v.pipe(
  v.array(v.fallback(v.nullable(choirSchema), null)),
  v.transform((choirs) => choirs.filter((choir) => choir !== null)),
);

export const useMyChoirs = remembered<{ readonly own: readonly Choir[] }>(
  "choirs",
  v.object({ own: storedChoirs }),
  { own: [] },
  { shared: true },
);

/** The singers last chosen, for whom a new piece is started. */
export const useLastChoir = remembered<{ readonly choir: Choir }>("last-choir", v.object({ choir: choirSchema }), {
  choir: SATB,
});

/** A choir without what belongs to one piece: a descant, and the melody in a lower voice. */
export function singersOf(choir: Choir): Choir {
  const plain = withDescant(choir, false);
  return withMelodyIn(plain, plain.parts[0].voice);
}

/** Whether a piece's choir is one on the list, whoever has the melody and with or without a descant. */
export function isChoir(listed: Choir, choir: Choir): boolean {
  return listed.name === choir.name && sameSingers(listed, choir);
}

export function isListed(choir: Choir, own: readonly Choir[]): boolean {
  return [...Object.values(CHOIRS), ...own].some((listed) => isChoir(listed, choir));
}

/** Choirs are told apart by name, so each needs its own. */
export function checkNameIsFree(name: string, replaced?: Choir): void {
  const others = [...Object.values(CHOIRS), ...useMyChoirs.getState().own].filter((it) => it.name !== replaced?.name);
  if (others.some((other) => other.name.toLowerCase() === name.toLowerCase()))
    throw new InputError(`There is a choir called ${quote(name)} already. Give this one another name.`);
}

export function keepChoir(choir: Choir, replaced?: Choir): void {
  const others = useMyChoirs.getState().own.filter(({ name }) => name !== replaced?.name && name !== choir.name);
  useMyChoirs.setState({ own: [...others, choir].sort((a, b) => a.name.localeCompare(b.name)) });
  if (replaced && isChoir(replaced, useLastChoir.getState().choir)) useLastChoir.setState({ choir });
}

export function forgetChoir(choir: Choir): void {
  useMyChoirs.setState(({ own }) => ({ own: own.filter(({ name }) => name !== choir.name) }));
  if (isChoir(choir, useLastChoir.getState().choir)) useLastChoir.setState({ choir: SATB });
}
