import { expect, test } from "vitest";
import { constellationsOf, pointsOf } from "../../../../src/phy/spec/constellation.js";
import { LANES, logSum, openLink, permutations, range, subsets, sum } from "../../probe.js";

const largest = (logs) => logs.reduce((a, b) => Math.max(a, b));
const bitsOf = (value, count) => range(count).map((bit) => (value >> bit) & 1);
const open = (shape, ebN0) => openLink({ channel: "rayleigh", ...shape }, { ebN0, soft: true });

/** Each legal pattern of a subblock, as the mode and the position of each of its labels. */
function patternsOf({ n, k, indexBits, permuted, patterns }) {
  const placed = permuted
    ? permutations(range(n)).map((order) => order.map((mode, at) => [mode, at]))
    : (patterns ?? subsets(n, k)).map((picks) => [
        ...picks.map((at) => [0, at]),
        ...range(n).flatMap((at) => (picks.includes(at) ? [] : [[1, at]])),
      ]);
  return placed.slice(0, 2 ** indexBits);
}

/** For each mode and subcarrier, the log-likelihood of each label. */
function likelihoodsOf({ link, values, weights }, lane) {
  const [heard, weight] = [values(lane), weights(lane)];
  return constellationsOf(link)
    .map(pointsOf)
    .map((points) =>
      heard.map(([re, im], at) => points.map(([x, y]) => -weight[at] * ((re - x) ** 2 + (im - y) ** 2))),
    );
}

/** The soft bits of the subblock that starts at `first`, from every signal that it could have been. */
function bruteForce(link, likelihoods, first, combine) {
  const signals = patternsOf(link).flatMap((pattern, rank) =>
    pattern.reduce(
      (starts, [mode, at]) => {
        const logs = likelihoods[mode][first + at];
        const labels = logs.map((log, label) => ({ log, bits: bitsOf(label, Math.log2(logs.length)) }));
        return starts.flatMap((start) =>
          labels.map(({ log, bits }) => ({ log: start.log + log, bits: [...start.bits, ...bits] })),
        );
      },
      [{ log: 0, bits: bitsOf(rank, link.indexBits) }],
    ),
  );
  const where = (bit, value) => combine(signals.filter(({ bits }) => bits[bit] === value).map(({ log }) => log));
  return signals[0].bits.map((_, bit) => where(bit, 0) - where(bit, 1));
}

const table = [
  [0, 1],
  [1, 2],
  [2, 3],
  [0, 3],
];

test.each([
  [{ MA: 2 }, largest],
  [{ MA: 16 }, largest],
  [{ MA: 1024 }, largest],
  [{ MA: 16, constellations: "psk" }, largest],
  [{ n: 4, k: 2, MA: 4 }, logSum],
  [{ n: 4, k: 2, MA: 4, detector: "top-k" }, logSum],
  [{ n: 4, k: 2, MA: 4, patterns: table }, logSum],
  [{ n: 7, k: 3, MA: 2 }, logSum],
  [{ n: 4, k: 1, MA: 4, MB: 2 }, logSum],
  [{ n: 3, k: 2, MA: 16, detector: "ml" }, largest],
  [{ n: 3, k: 1, MA: 4, MB: 4, constellations: "mao", detector: "ml" }, largest],
  [{ n: 4, MA: 2, permuted: true }, logSum],
  [{ n: 3, MA: 4, permuted: true, detector: "ml" }, largest],
])("the soft bits of %j are those of brute force, in fading", (shape, combine) => {
  // Index modulation's soft bits stop growing at about 40.
  const held = (llr) => (shape.n ? Math.max(-30, Math.min(llr, 30)) : llr);
  for (const ebN0 of [-5, 8, 60]) {
    const probe = open({ ...shape, subcarriers: 2 * (shape.n ?? 1) }, ebN0);
    probe.send();
    for (const lane of LANES) {
      const likelihoods = likelihoodsOf(probe, lane);
      const wanted = [0, probe.link.n].flatMap((first) => bruteForce(probe.link, likelihoods, first, combine));
      const misfits = probe
        .llrs(lane)
        .map((llr, bit) => Math.abs(held(llr) - held(wanted[bit])) / (1 + Math.abs(held(llr))));
      expect(misfits).toHaveLength(wanted.length);
      expect(Math.max(...misfits)).toBeLessThan(1e-3);
    }
  }
});

/** The exact soft bits of one subblock with many patterns. Given its pattern, its labels are independent. */
function overEveryPattern({ indexBits }, patterns, likelihoods) {
  const cells = likelihoods.map((mode) =>
    mode.map((logs) => {
      const total = logSum(logs);
      const ones = range(Math.log2(logs.length)).map((bit) =>
        sum(logs.map((log, label) => ((label >> bit) & 1) * Math.exp(log - total))),
      );
      return { total, ones };
    }),
  );
  const totals = patterns.map((pattern) => sum(pattern.map(([mode, at]) => cells[mode][at].total)));
  const [all, ones] = [logSum(totals), []];
  patterns.forEach((pattern, rank) => {
    const chance = Math.exp(totals[rank] - all);
    if (chance < 1e-7) return;
    const own = [...bitsOf(rank, indexBits), ...pattern.flatMap(([mode, at]) => cells[mode][at].ones)];
    own.forEach((one, bit) => (ones[bit] = (ones[bit] ?? 0) + chance * one));
  });
  return ones.map((one) => Math.log(Math.max(1 - one, 1e-9) / Math.max(one, 1e-9)));
}

/** The information in a soft bit that is taken at its word. It falls below 0 for one that is sure and wrong. */
const information = (llr, bit) => 1 - Math.log2(1 + Math.exp(bit ? llr : -llr));

test.each([
  [{ n: 12, k: 6, MA: 2 }, 7],
  [{ n: 13, k: 4, MA: 4, MB: 2 }, 7],
  [{ n: 12, k: 6, MA: 4, channel: "awgn" }, 2],
  [{ n: 6, MA: 4, permuted: true }, 10],
  [{ n: 6, MA: 2, permuted: true, channel: "awgn" }, 5],
])("a shortlist for %j keeps all but a twentieth of the information of exact soft bits", (shape, ebN0) => {
  const probe = open(shape, ebN0);
  const patterns = patternsOf(probe.link);
  let [found, exact, bits] = [0, 0, 0];
  for (let round = 0; round < 25; round++) {
    probe.send();
    for (const lane of LANES) {
      const sent = probe.bits("sent", lane);
      const total = (llrs) => sum(llrs.map((llr, bit) => information(llr, sent[bit])));
      found += total(probe.llrs(lane));
      exact += total(overEveryPattern(probe.link, patterns, likelihoodsOf(probe, lane)));
      bits += sent.length;
    }
  }
  // Where codes of ordinary rates work, and a detector has something to lose.
  expect(Math.abs(exact / bits - 0.65)).toBeLessThan(0.2);
  expect(Math.abs(found / exact - 1)).toBeLessThan(0.05);
});

test.each([
  { n: 48, k: 24 },
  { n: 48, k: 24, MB: 2, detector: "top-k" },
  { n: 256, k: 128, MA: 16, MB: 16 },
  { n: 300, k: 1, MA: 4 },
  { n: 600, k: 599, MA: 8, constellations: "psk" },
  { n: 12, subcarriers: 29, MA: 4, permuted: true },
  { subcarriers: 64, MA: 4096 },
])("the soft bits of %j are finite from −20 to 200 dB, and right from 60 dB", (shape) => {
  for (const ebN0 of [-20, 60, 200]) {
    const probe = open(shape, ebN0);
    probe.send();
    for (const lane of LANES) {
      expect(probe.llrs(lane).filter((llr) => !Number.isFinite(llr))).toEqual([]);
      if (ebN0 > 0) expect(probe.llrs(lane).map((llr) => +(llr < 0))).toEqual(probe.bits("sent", lane));
    }
  }
});
