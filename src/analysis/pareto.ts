/** The items that no other betters in `merit` without costing more, from the cheapest up. */
export function paretoFront<Item>(
  items: readonly Item[],
  cost: (item: Item) => number,
  merit: (item: Item) => number,
): Item[] {
  const front: Item[] = [];
  for (const item of items.toSorted((a, b) => cost(a) - cost(b) || merit(b) - merit(a))) {
    if (front.length === 0 || merit(item) > merit(front.at(-1) as Item)) front.push(item);
  }
  return front;
}
