// Lists split into groups.

export type Group<Item> = [Item, ...Item[]];

/** Splits a list where the key changes. */
export function runsBy<Item>(items: readonly Item[], key: (item: Item) => unknown): Group<Item>[] {
  const runs: Group<Item>[] = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (last && key(last[0]) === key(item)) last.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** A group for each key, in the order in which the keys first occur. */
export function groupsBy<Item>(items: readonly Item[], key: (item: Item) => unknown): Group<Item>[] {
  const groups = new Map<unknown, Group<Item>>();
  for (const item of items) {
    const own = key(item);
    if (!groups.get(own)?.push(item)) groups.set(own, [item]);
  }
  return [...groups.values()];
}
