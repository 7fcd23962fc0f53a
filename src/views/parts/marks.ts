// Labels and marks that are placed in pixels.
import type { Fragment } from "../parts/chart.js";

/** A generous guess at a label's width in pixels, since a view has no font to measure. */
export function widthOf(label: string, fontSize: number): number {
  const ems = (character: string): number =>
    /[ \u2009.,/ilt()-]/.test(character) ? 0.3 : /[A-Z=mw]/.test(character) ? 0.7 : character < "\u2e80" ? 0.51 : 1;
  return fontSize * [...label].reduce((sum, character) => sum + ems(character), 0);
}

/** The label, or as much of it as fits in `room` pixels. */
export function cutTo(label: string, room: number, fontSize: number): string {
  const characters = [...label];
  while (characters.length > 1 && widthOf(characters.join(""), fontSize) > room) characters.splice(-2, 2, "…");
  return characters.join("");
}

/** Rising places in pixels, moved as little as will keep them `gap` apart and no further than `end`. */
export function spread(places: readonly number[], gap: number, end: number): number[] {
  const moved = [...places];
  for (let index = 1; index < moved.length; index++) {
    moved[index] = Math.max(moved[index] as number, (moved[index - 1] as number) + gap);
  }
  return moved.map((place, index) => Math.min(place, end - gap * (moved.length - 1 - index)));
}

/** A Vega symbol shape: ×. */
export const CROSS = "M-1,-1L1,1M-1,1L1,-1";

/** Encodings for a layer that shares the scales of a chart's curves. */
export const X = { field: "x", type: "quantitative" };
export const Y = { field: "y", type: "quantitative" };

/** A mark's property, from a field of its data. */
export function datum(field: string): Fragment {
  return { expr: `datum.${field}` };
}

/** A layer whose x, y, x2 and y2 are pixels, so that it may lie outside the plot. `scaled` places it by data. */
export function drawn(values: object[], { x, y, x2, y2, ...mark }: Fragment, scaled: Fragment = {}): Fragment {
  const pixels = Object.entries({ x, y, x2, y2 }).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, { value }]],
  );
  return { data: { values }, mark: { ...mark, aria: false }, encoding: { ...Object.fromEntries(pixels), ...scaled } };
}
