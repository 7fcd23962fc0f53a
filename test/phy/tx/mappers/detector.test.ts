import { expect, test } from "vitest";
import { constellationsOf, pointsOf } from "../../../../src/phy/spec/constellation.js";
import { Weighing } from "../../../../src/phy/tx/mappers/kernels.js";
import { placeConstellation } from "../../../../src/phy/tx/mappers/mapper.js";
import { laneOf, LANES, logSum, openLink, permutations, range, subsets, sum } from "../../probe.js";

/** Sends a symbol. For each lane and subcarrier: the log-likelihood of every point of A, and of B. */
function receive({ send, values, weights, link }) {
  const constellations = constellationsOf(link).map(pointsOf);
  send();
  return LANES.map((lane) => {
    const weight = weights(lane);
    return values(lane).map(([re, im], at) =>
      constellations.map((points) => points.map(([x, y]) => -weight[at] * ((re - x) ** 2 + (im - y) ** 2))),
    );
  });
}

const ORDERS = [
  { MA: 2 },
  { MA: 4 },
  { MA: 64 },
  { MA: 2, MB: 2 },
  { MA: 16, MB: 4 },
  { MA: 2, MB: 256 },
  { MA: 8, constellations: "psk" },
  { MA: 4, MB: 4, constellations: "mao" },
];

test("a subcarrier's weight is 1 over the variance of its error, in fading", () => {
  const { draw, map, receive, points, values, weights } = openLink(
    { subcarriers: 4096, channel: "rayleigh" },
    { ebN0: 7 },
  );
  draw();
  map();
  const sent = LANES.flatMap(points);
  receive();
  const weight = LANES.flatMap(weights);
  const errors = LANES.flatMap(values).map(([re, im], at) => weight[at] * ((re - sent[at][0]) ** 2 + im ** 2));
  expect(sum(errors) / errors.length).toBeCloseTo(1, 1);
});

test.each([-10, 5, 25, 60])("the ratios of A's likelihood to B's equal their definition at %i dB", (ebN0) => {
  for (const orders of ORDERS) {
    const probe = openLink({ n: 64, k: 32, ...orders, channel: "rayleigh" }, { ebN0 });
    const { graph, estimates, link } = probe;
    const [scores, labels] = [graph.allocate(1024), graph.allocate(1024)];
    for (const [index, points] of constellationsOf(link).reverse().entries()) {
      const constellation = placeConstellation(graph, points);
      graph.add(Weighing, { constellation, ...estimates, labels, scores, summed: true, against: index > 0 });
    }
    receive(probe).forEach((subcarriers, lane) =>
      subcarriers.forEach(([A, B], at) => {
        const wanted = logSum(A) - logSum(B);
        const found = laneOf(graph.floats(scores, 256), lane)[at];
        expect(Math.abs(found - wanted)).toBeLessThan(1e-3 + 1e-4 * Math.abs(wanted));
      }),
    );
  }
});

/** Calls `check` with the rank that was detected, and each pattern's log-likelihood. Some best pattern must be illegal. */
function detect(detector, n, k, check) {
  const combine = detector === "ml" ? (logs) => Math.max(...logs) : logSum;
  const all = subsets(n, k);
  let illegal = 0;
  for (const orders of ORDERS) {
    const probe = openLink({ n, k, ...orders, detector, channel: "rayleigh" }, { ebN0: -3 });
    const legal = 2 ** probe.link.indexBits;
    for (let round = 0; round < 9; round++) {
      receive(probe).forEach((subcarriers, lane) => {
        const each = subcarriers.map((both) => both.map(combine));
        const totals = all.map((pattern) => sum(each.map(([A, B], at) => (pattern.includes(at) ? A : B))));
        illegal += +(totals.indexOf(Math.max(...totals)) >= legal);
        check(Number(probe.rank("detected", lane)), totals, legal);
      });
    }
  }
  expect(illegal).toBeGreaterThan(3);
}

test.each([
  ["ml", 4, 2],
  ["ml", 7, 3],
  ["llr", 4, 2],
  ["llr", 13, 6],
  ["llr", 14, 11],
])("%s at n = %i, k = %i picks the best legal pattern of all", (detector, n, k) => {
  detect(detector, n, k, (rank, totals, legal) => {
    expect(rank).toBeLessThan(legal);
    expect(totals[rank]).toBeCloseTo(Math.max(...totals.slice(0, legal)), 3);
  });
});

test.each([
  [4, 2],
  [14, 11],
])("top-k at n = %i, k = %i picks the best pattern, legal or not, and keeps its rank's low bits", (n, k) => {
  detect("top-k", n, k, (rank, totals, legal) => {
    expect(rank).toBeLessThan(legal);
    expect(Math.max(totals[rank], totals[rank + legal] ?? -Infinity)).toBeCloseTo(Math.max(...totals), 3);
  });
});

test.each([
  ["ml", 3, 2],
  ["ml", 4, 4],
  ["llr", 5, 16],
  ["ml", 6, 2],
])("%s picks the best legal order of %i modes of %i points, and each subcarrier's nearest point", (detector, n, MA) => {
  const combine = detector === "ml" ? (logs) => Math.max(...logs) : logSum;
  const probe = openLink({ n, MA, subcarriers: n + 1, permuted: true, detector, channel: "rayleigh" }, { ebN0: 0 });
  const [orders, { indexBits }] = [permutations(range(n)), probe.link];
  let illegal = 0;
  for (let round = 0; round < 12; round++) {
    receive(probe).forEach((subcarriers, lane) => {
      const each = subcarriers.map((modes) => modes.map(combine));
      const totals = orders.map((order) => sum(order.map((mode, at) => each[at][mode])));
      const rank = Number(probe.rank("detected", lane));
      illegal += +(totals.indexOf(Math.max(...totals)) >= 2 ** indexBits);
      expect(rank).toBeLessThan(2 ** indexBits);
      expect(totals[rank]).toBeCloseTo(Math.max(...totals.slice(0, 2 ** indexBits)), 3);
      const labels = [...orders[rank], 0]
        .map((mode, at) => subcarriers[at][mode])
        .map((logs) => logs.indexOf(Math.max(...logs)));
      const bits = labels.flatMap((label) => range(Math.log2(MA)).map((bit) => (label >> bit) & 1));
      expect(probe.bits("detected", lane).slice(indexBits)).toEqual(bits);
    });
  }
  expect(illegal).toBeGreaterThan(1);
});
