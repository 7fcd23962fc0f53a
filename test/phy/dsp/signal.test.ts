import { describe, expect, test } from "vitest";
import { Rig } from "../../../src/phy/runtime/rig.js";
import { toFrequency, withPrefix } from "../../../src/phy/runtime/signal.js";
import { complexAt, linkWith, range } from "../probe.js";

function dft(values, sign, bins) {
  return bins.map((bin) =>
    values.reduce(
      ([re, im], [x, y], index) => {
        const angle = (sign * 2 * Math.PI * ((bin * index) % values.length)) / values.length;
        return [re + x * Math.cos(angle) - y * Math.sin(angle), im + x * Math.sin(angle) + y * Math.cos(angle)];
      },
      [0, 0],
    ),
  );
}

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const misfit = (found, wanted) =>
  Math.max(...found.map((value, index) => distance(value, wanted[index]))) / Math.max(...wanted.flat().map(Math.abs));

describe("the transforms", () => {
  const tolerance = 2e-6;
  // 71 and the two largest primes go by Bluestein's convolution.
  const sizes = [1, 2, 3, 4, 8, 12, 17, 32, 45, 64, 67, 71, 98, 300, 600, 612, 1024, 3276, 4099, 2 * 5003];
  test.each(sizes)("match the definition at N = %i", (N) => {
    const prefix = N >> 2;
    const rig = new Rig(linkWith({ subcarriers: N, prefix }), { symbols: 2 });
    const grid = rig.write(Float32Array.from(range(16 * N), (index) => Math.sin(index * index + 1)));
    const samples = withPrefix(rig, { domain: "frequency", address: grid });
    const spectrum = toFrequency(rig, samples);
    rig.run("block");
    const bins = range(Math.min(N, 50)).map((index) => (N > 50 ? (7919 * index) % N : index));
    for (const [symbol, lane] of [
      [0, 0],
      [1, 3],
    ]) {
      const row = (address, length) => complexAt(rig, address + 32 * symbol * length, length, lane);
      const atBins = (values) => bins.map((bin) => values[bin]);
      const sent = row(samples.address, prefix + N);
      expect(misfit(atBins(sent.slice(prefix)), dft(row(grid, N), 1, bins))).toBeLessThan(tolerance);
      expect(String(sent.slice(0, prefix))).toBe(String(sent.slice(N)));
      expect(misfit(atBins(row(spectrum.address, N)), dft(sent.slice(prefix), -1, bins))).toBeLessThan(tolerance);
    }
  });
});

test("a large prime N costs a few transforms of a power of two, not N²", () => {
  const operations = (N) => {
    const rig = new Rig(linkWith({ subcarriers: N }), { counting: true });
    toFrequency(rig, { domain: "time", address: rig.allocate(32 * N) });
    const before = rig.counted.operations;
    rig.run("block");
    return rig.counted.operations - before;
  };
  expect(operations(16381) / operations(16384)).toBeLessThan(6);
});
