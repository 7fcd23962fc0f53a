// Maps of regions: a grid of cells as few shapes, with pale fills and hatching.

export interface Patch<T> {
  x: number;
  x2: number;
  y: number;
  y2: number;
  value: T;
}

/** The borders between cells, halfway on a log scale. */
export function edges(values: number[]): number[] {
  const inner = values.slice(1).map((value, index) => Math.sqrt(value * (values[index] as number)));
  const last = values.at(-1) as number;
  return [values[0] as number, ...inner, values.length > 1 ? last : 2 * last].map((edge) =>
    Number(edge.toPrecision(5)),
  );
}

/** A grid as few rectangles: runs of equal cells in a column, joined with the same runs in the next. */
export function patches<T>(grid: T[][], xs: number[], ys: number[]): Patch<T>[] {
  const all: Patch<T>[] = [];
  let open = new Map<string, Patch<T>>();
  grid.forEach((cells, column) => {
    const next = new Map<string, Patch<T>>();
    for (let start = 0, end = 1; start < cells.length; end++) {
      if (end < cells.length && cells[end] === cells[start]) continue;
      const key = `${start} ${end} ${cells[start]}`;
      const patch = open.get(key) ?? ({ x: xs[column], y: ys[start], y2: ys[end], value: cells[start] } as Patch<T>);
      if (!open.has(key)) all.push(patch);
      next.set(key, Object.assign(patch, { x2: xs[column + 1] }));
      start = end;
    }
    open = next;
  });
  return all;
}

/** A colour mixed with white. `strength` is the share that is left of it, or less of a dark one, so that text stays legible. */
export function tint(color: string, strength: number): string {
  const inks = (color.match(/[0-9a-f]{2}/g) ?? []).map((pair) => 255 - parseInt(pair, 16));
  const share = strength * Math.min(1, 400 / inks.reduce((sum, ink) => sum + ink, 1));
  return `#${inks.map((ink) => Math.round(255 - ink * share).toString(16)).join("")}`;
}

/** Hatching for a region of a grid: the rising diagonal runs of its cells. */
export function diagonals(
  wide: number,
  high: number,
  inRegion: (across: number, up: number) => boolean,
): { across: number; up: number; length: number }[] {
  const cells = Array.from({ length: wide }, (_, across) =>
    Array.from({ length: high }, (_, up) => inRegion(across, up)),
  );
  const inside = (across: number, up: number): boolean => cells[across]?.[up] ?? false;
  const runs = [];
  for (let across = 0; across < wide; across++) {
    for (let up = 0; up < high; up++) {
      if (inside(across - 1, up - 1)) continue;
      let length = 0;
      while (inside(across + length, up + length)) length++;
      if (length > 0) runs.push({ across, up, length });
    }
  }
  return runs;
}
