import * as v from "valibot";
import { create, type StoreApi, type UseBoundStore } from "zustand";

/** A store of preferences that outlasts the page. Without storage, or with something odd in it, the defaults serve. */
export function remembered<T>(
  name: string,
  schema: v.GenericSchema<unknown, T>,
  defaults: T,
): UseBoundStore<StoreApi<T>> {
  const key = `partsong-${name}`;
  const store = create<T>(() => {
    try {
      return v.parse(schema, { ...defaults, ...JSON.parse(localStorage.getItem(key) ?? "{}") });
    } catch {
      return defaults;
    }
  });
  store.subscribe((state) => {
    try {
      localStorage.setItem(key, JSON.stringify(state));
    } catch {
      // The choice then lasts as long as the page.
    }
  });
  return store;
}
