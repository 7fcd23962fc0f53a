// Questions that vary N themselves pass over the sizes at which a waveform cannot exist.
import type { Scenario } from "../core/compare.js";
import { counterOf, type Block } from "../core/count.js";
import { variablesFor } from "../core/scope.js";
import { InputError } from "../core/input-error.js";
import { MAX_SUBCARRIERS, withSubcarriers, type Numerology } from "../core/numerology.js";
import type { Waveform } from "../core/waveform.js";

/** The waveform's block on any grid, or nothing where there can be none, as when n does not divide D. */
export function blocksIfPossible(waveform: Waveform): (numerology: Numerology) => Block | undefined {
  const count = counterOf(waveform);
  return (numerology) => {
    const { check, choices } = waveform;
    if (numerology.dataSubcarriers < 1 || check?.(variablesFor(waveform, numerology, "bits"), choices))
      return undefined;
    try {
      return count(numerology);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
}

export function blockIfPossible(waveform: Waveform, numerology: Numerology): Block | undefined {
  return blocksIfPossible(waveform)(numerology);
}

/** `count` numbers from `from` to `to`, each the same factor above the last. */
export function geometric(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => from * (to / from) ** (index / Math.max(1, count - 1)));
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** Up to `count` values of N from `from` to `to`, evenly spread on a log scale, at which all the waveforms exist. */
export function possibleSizes(
  { numerology, waveforms }: Pick<Scenario, "numerology" | "waveforms">,
  from: number,
  to: number,
  count: number,
): number[] {
  const { subcarriers: N, dataSubcarriers: D } = numerology;
  // Steps that keep D/N exact and D even give smooth curves, where such steps are fine enough.
  const exact = (2 * N) / gcd(N, D);
  const step = exact <= N / 4 ? exact : 1;
  const sizes = new Set<number>();
  const counters = waveforms.map(blocksIfPossible);
  const works = (grid: Numerology): boolean => counters.every((blockOn) => blockOn(grid));
  let size = 0;
  for (const target of geometric(Math.max(from, 2), Math.min(to, MAX_SUBCARRIERS), count)) {
    const nearest = Math.max(1, Math.round(target / step)) * step;
    const last = Math.min(nearest + 4096 * step, Math.max(nearest, to), MAX_SUBCARRIERS);
    if (nearest <= size) continue;
    for (size = nearest; size <= last && !works(withSubcarriers(numerology, size));) size += step;
    if (size <= last) sizes.add(size);
  }
  return sizes.size > 0 ? [...sizes] : [N];
}
