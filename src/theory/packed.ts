/** A copy of a list that `map` has made, for the search to read: see "Shapes" in docs/performance.md. */
export function packed<Item>(list: readonly Item[]): Item[] {
  const items: Item[] = [];
  for (let i = 0; i < list.length; i++) items.push(list[i]);
  // Without its spare room.
  return items.slice();
}
