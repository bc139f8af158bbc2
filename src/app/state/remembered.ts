import * as v from "valibot";
import { create, type StoreApi, type UseBoundStore } from "zustand";

/**
 * A store of preferences that outlasts the page. Without storage, or with something odd in it, the defaults serve.
 * One that is `shared` follows other tabs, so that none writes over what another has added.
 */
export function remembered<T>(
  name: string,
  schema: v.GenericSchema<unknown, T>,
  defaults: T,
  { shared = false } = {},
): UseBoundStore<StoreApi<T>> {
  const key = `partsong-${name}`;
  const stored = (): T => {
    try {
      return v.parse(schema, { ...defaults, ...JSON.parse(localStorage.getItem(key) ?? "{}") });
    } catch {
      return defaults;
    }
  };
  const store = create<T>(stored);
  if (shared) globalThis.addEventListener?.("storage", (event) => event.key === key && store.setState(stored()));
  store.subscribe((state) => {
    try {
      localStorage.setItem(key, JSON.stringify(state));
    } catch {
      // The choice then lasts as long as the page.
    }
  });
  return store;
}
