import { describe, expect, test } from "vitest";
import { Graph } from "../../../src/phy/runtime/graph.js";
import { newTensor, toDomain, withPrefixes } from "../../../src/phy/runtime/tensor.js";
import { specOf } from "../../../src/phy/spec/saved.js";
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
    const graph = new Graph(specOf(linkWith({ subcarriers: N, prefix })));
    const grid = graph.write(Float32Array.from(range(16 * N), (index) => Math.sin(index * index + 1)));
    const samples = withPrefixes(
      graph,
      toDomain(graph, { address: grid, antennas: 2, symbols: 1, length: N, domain: "frequency" }, "time"),
    );
    const spectrum = toDomain(graph, samples, "frequency");
    graph.run("frame");
    const bins = range(Math.min(N, 50)).map((index) => (N > 50 ? (7919 * index) % N : index));
    for (const [symbol, lane] of [
      [0, 0],
      [1, 3],
    ]) {
      const row = (address, length) => complexAt(graph, address + 32 * symbol * length, length, lane);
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
    const graph = new Graph(specOf(linkWith({ subcarriers: N })), { counting: true });
    toDomain(graph, newTensor(graph, "time", { antennas: 1, symbols: 1 }), "frequency");
    const before = graph.counted.operations;
    graph.run("frame");
    return graph.counted.operations - before;
  };
  expect(operations(16381) / operations(16384)).toBeLessThan(6);
});
