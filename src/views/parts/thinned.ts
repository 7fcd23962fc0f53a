// The one rule by which a chart or a table shows some of many items.

/** At most `count` of the items, evenly spread, with the first and the last among them. */
export function thinned<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  const step = (items.length - 1) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, index) => items[Math.round(index * step)] as Item);
}

/**
 * About `room` items in all, shared fairly among groups such as the modes of each waveform. No group is left out, and
 * the room that a small group does not need goes to the others.
 */
export function thinnedGroups<Item>(groups: readonly (readonly Item[])[], room: number): Item[][] {
  const used = (share: number): number => groups.reduce((sum, { length }) => sum + Math.min(length, share), 0);
  let share = 1;
  while (share < room && used(share + 1) <= room) share++;
  return groups.map((group) => thinned(group, share));
}
