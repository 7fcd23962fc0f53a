import { describe, expect, test } from "vitest";
import { openTrial, plus, times } from "./trial.js";

const power = ([re, im]) => re ** 2 + im ** 2;
const minus = (a, b) => plus(a, times(b, [-1, 0]));
const dot = (a, b) => a.reduce((sum, [re, im], at) => plus(sum, times([re, -im], b[at])), [0, 0]);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

/** What is left of `vector` outside the span of an orthogonal `basis`. */
const beyond = (vector, basis) =>
  basis.reduce((rest, axis) => {
    const share = times(dot(axis, rest), [1 / dot(axis, axis)[0], 0]);
    return rest.map((value, at) => minus(value, times(share, axis[at])));
  }, vector);

function distanceOf({ H, y }, labels, { points, noise }) {
  const error = (row, antenna) =>
    row.reduce((rest, gain, layer) => minus(rest, times(gain, points[labels[layer]])), y[antenna]);
  return H.reduce((sum, row, antenna) => sum + power(error(row, antenna)), 0) / noise;
}

/** Max-log LLRs from a list of label vectors. They are infinite where the whole list agrees. */
function llrsOf(list, vector, trial) {
  const width = Math.log2(trial.points.length);
  const least = Array.from({ length: width * vector.labels.length }, () => [Infinity, Infinity]);
  for (const labels of list) {
    const distance = distanceOf(vector, labels, trial);
    least.forEach((pair, bit) => {
      const value = (labels[Math.floor(bit / width)] >> (bit % width)) & 1;
      pair[value] = Math.min(pair[value], distance);
    });
  }
  return least.map(([zero, one]) => one - zero);
}

const everyVector = (M, layers) =>
  Array.from({ length: M ** layers }, (_, index) =>
    Array.from({ length: layers }, (_, layer) => Math.floor(index / M ** layer) % M),
  );

/** The channel's columns, with a diagonal of this size below it. */
const columnsOf = (H, size) =>
  H[0].map((_, layer) => [...H.map((row) => row[layer]), ...H[0].map((_, at) => [at === layer ? size : 0, 0])]);

/** A layer's filter is its column less the span of the others. What it lets through besides its symbol is noise. */
function linearLlrs({ H, y }, detector, { points, energy, noise }) {
  const columns = columnsOf(H, detector === "zf" ? 0 : Math.sqrt(noise / energy));
  return columns.flatMap((column, layer) => {
    const others = columns.filter((other) => other !== column);
    const basis = others.reduce((found, other) => [...found, beyond(other, found)], []);
    const filter = beyond(column, basis).slice(0, y.length);
    const variance = others.reduce(
      (sum, other) => sum + energy * power(dot(filter, other)),
      noise * dot(filter, filter)[0],
    );
    const alone = { H: [[dot(filter, column)]], y: [dot(filter, y)], labels: [layer] };
    return llrsOf(everyVector(points.length, 1), alone, { points, noise: variance });
  });
}

/** The textbook search: sorted Gram–Schmidt on the channel with MMSE's rows below it, and all M children of each path. */
function kBestList({ H, y }, candidates, { points, energy, noise }) {
  const layers = H[0].map((_, layer) => layer);
  const columns = columnsOf(H, Math.sqrt(noise / energy));
  const [order, basis] = [[], []];
  while (order.length < layers.length) {
    const left = layers
      .filter((layer) => !order.includes(layer))
      .map((layer) => ({ layer, rest: beyond(columns[layer], basis) }));
    const [{ layer, rest }] = left.sort((a, b) => dot(a.rest, a.rest)[0] - dot(b.rest, b.rest)[0]);
    order.push(layer);
    basis.push(rest);
  }
  let paths = [{ labels: [], rest: [...y, ...layers.map(() => [0, 0])], distance: 0 }];
  for (const step of layers.toReversed()) {
    const [layer, axis] = [order[step], basis[step]];
    const children = paths.flatMap((path) =>
      points.map((point, label) => {
        const rest = path.rest.map((value, at) => minus(value, times(columns[layer][at], point)));
        const distance = path.distance + power(dot(axis, rest)) / dot(axis, axis)[0];
        return { labels: Object.assign([...path.labels], { [layer]: label }), rest, distance };
      }),
    );
    paths = children.sort((a, b) => a.distance - b.distance).slice(0, candidates);
  }
  return paths.map(({ labels }) => labels);
}

function expectNear(found, expected) {
  expect(found).toHaveLength(expected.length);
  const worst = Math.max(...found.map((llr, at) => Math.abs(llr - expected[at]) / (10 + Math.abs(expected[at]))));
  expect(worst).toBeLessThan(2e-3);
}

describe("against brute force", () => {
  test.each([
    { detector: "ml", M: 16, layers: 2, rx: 2 },
    { detector: "ml", M: 4, layers: 4, rx: 8 },
    { detector: "ml", M: 8, psk: true, layers: 3, rx: 3 },
    { detector: "k-best", candidates: 256, M: 16, layers: 2, rx: 3 },
    { detector: "k-best", candidates: 64, M: 4, layers: 3, rx: 4 },
    { detector: "k-best", candidates: 16, M: 2, layers: 4, rx: 4 },
  ])("$detector gives the max-log LLRs of all vectors: M = $M, $layers × $rx", (setting) => {
    const trial = openTrial({ ...setting, snr: 10, count: 8 });
    const all = everyVector(setting.M, setting.layers);
    expectNear(
      trial.detect().flat(),
      trial.vectors.flatMap((vector) => llrsOf(all, vector, trial)),
    );
  });

  test.each(["zf", "lmmse"].flatMap((detector) => [2, 3, 4].map((layers) => [detector, layers])))(
    "%s on %i layers gives the LLRs of each layer's own filter",
    (detector, layers) => {
      const trial = openTrial({ detector, M: 16, layers, rx: 4, snr: 15, count: 16 });
      expectNear(
        trial.detect().flat(),
        trial.vectors.flatMap((vector) => linearLlrs(vector, detector, trial)),
      );
    },
  );

  test.each([
    { M: 16, layers: 4, rx: 4, candidates: 16, snr: 14 },
    { M: 64, layers: 3, rx: 4, candidates: 5, snr: 18 },
    { M: 256, layers: 2, rx: 2, candidates: 6, snr: 25 },
    { M: 4, layers: 4, rx: 5, candidates: 1, snr: 5 },
  ])("K-best keeps the textbook's $candidates paths: M = $M, $layers × $rx", (setting) => {
    const trial = openTrial({ ...setting, detector: "k-best", count: 16 });
    const found = trial.detect().flat();
    const expected = trial.vectors.flatMap((vector) =>
      llrsOf(kBestList(vector, setting.candidates, trial), vector, trial),
    );
    const isOne = (llr) => 1 / llr < 0 || llr < 0;
    expect(found.map(isOne)).toEqual(expected.map(isOne));
    const opposed = (_, at) => Number.isFinite(expected[at]);
    expectNear(found.filter(opposed), expected.filter(opposed));
  });
});

/** The generalized mutual information of each bit: what a decoder can get from LLRs that it takes at this scale. */
const information = (margins, scale = 1) => 1 - mean(margins.map((margin) => Math.log2(1 + Math.exp(-scale * margin))));

describe("the LLRs are well scaled", () => {
  const setting = { M: 16, layers: 3, rx: 3, candidates: 8, count: 800 };
  const spoilt = [{ snr: 10 }, { snr: 30, errorVariance: 0.04 }, { snr: 30, distortion: 0.05 }];

  const cases = ["k-best", "ml"].flatMap((detector) => spoilt.map((how) => [detector, how]));

  test("K-best gives a decoder more than LMMSE, and less than ML", () => {
    const [linear, list, exact] = ["lmmse", "k-best", "ml"].map((detector) =>
      information(openTrial({ ...setting, detector, snr: 16 }).margins()),
    );
    expect(list).toBeGreaterThan(linear + 0.05);
    expect(list).toBeLessThan(exact);
    expect(list).toBeGreaterThan(exact - 0.02);
  });

  test.each([...cases, ["zf", spoilt[1]], ["lmmse", spoilt[1]]])(
    "no other scale serves a decoder much better: %s, %j",
    (detector, how) => {
      const margins = openTrial({ ...setting, ...how, detector }).margins();
      const best = Math.max(...[0.25, 0.5, 0.7, 1.4, 2, 4].map((scale) => information(margins, scale)));
      expect(information(margins)).toBeGreaterThan(best - 0.01);
    },
  );
});
