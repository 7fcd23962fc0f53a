import { describe, expect, test } from "vitest";
import { openChannel, range } from "../probe.js";

describe("random numbers", () => {
  const N = 4096;
  /** Within four standard deviations of a Poisson count. */
  const expectCount = (count, mean) => expect(Math.abs(count - mean)).toBeLessThan(4 * Math.sqrt(mean));

  test("noise has Gaussian tails out to 5σ on both axes, and no correlation", () => {
    const { graph, received } = openChannel({ subcarriers: N }, 2 * N);
    const [samples, rounds] = [graph.floats(received.address, 8 * N), 3000];
    const bins = range(4).map(() => new Float64Array(10));
    let [acrossAxes, acrossLanes, acrossTime] = [0, 0, 0];
    for (let round = 0; round < rounds; round++) {
      samples.fill(0);
      graph.steps.at(-1).run();
      for (let at = 0; at < 8 * N; at++) bins[((at >> 1) & 2) + +(samples[at] < 0)][Math.abs(samples[at]) | 0]++;
      for (let at = 0; at < 8 * N - 8; at += 8) {
        acrossAxes += samples[at] * samples[at + 4];
        acrossLanes += samples[at] * samples[at + 1];
        acrossTime += samples[at] * samples[at + 8];
      }
    }
    // Q(0) to Q(5).
    const tails = [0.5, 0.158655254, 0.022750132, 1.349898e-3, 3.167124e-5, 2.866516e-7];
    const beyond = (counts, sigmas) => counts.slice(sigmas).reduce((a, b) => a + b);
    for (const counts of bins)
      tails.forEach((tail, sigmas) => expectCount(beyond(counts, sigmas), tail * 4 * N * rounds));
    expectCount(
      bins.reduce((sum, counts) => sum + beyond(counts, 5), 0),
      tails[5] * 16 * N * rounds,
    );
    for (const sum of [acrossAxes, acrossLanes, acrossTime])
      expect(Math.abs(sum)).toBeLessThan(4 * Math.sqrt(N * rounds));
  });

  test("fades are as deep as Rayleigh's, down to −60 dB", () => {
    const { graph, csi } = openChannel({ subcarriers: N, channel: "rayleigh" }, 1);
    const [gains, rounds] = [graph.floats(csi.gains.address, 8 * N), 3000];
    const depths = [1, 1e-2, 1e-4, 1e-6];
    const counts = depths.map(() => 0);
    for (let round = 0; round < rounds; round++) {
      graph.steps[0].run();
      for (let at = 0; at < 8 * N; at += at % 4 === 3 ? 5 : 1) {
        for (let depth = 0; gains[at] ** 2 + gains[at + 4] ** 2 < depths[depth]; depth++) counts[depth]++;
      }
    }
    depths.forEach((depth, index) => expectCount(counts[index], -Math.expm1(-depth) * 4 * N * rounds));
  });
});
