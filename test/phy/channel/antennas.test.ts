import { describe, expect, test } from "vitest";
import { Graph } from "../../../src/phy/runtime/graph.js";
import { newTensor, rowOf, toDomain } from "../../../src/phy/runtime/tensor.js";
import { specOf } from "../../../src/phy/spec/saved.js";
import { conjugate, gridOf, linkFor, mean, minus, plus, power, times } from "../moving.js";
import { carry, complexAt, LANES, range } from "../probe.js";

const [N, D, SYMBOLS] = [32, 16, 2];

/** A frame of the same subcarriers each time, through the channel without noise. */
function open(channel, antennas) {
  const graph = new Graph({ ...specOf(linkFor("ofdm", gridOf(N, 28, D), channel)), antennas });
  const sent = newTensor(graph, "frequency", { antennas: antennas.layers, symbols: SYMBOLS });
  const { received, csi } = carry(graph, sent);
  const spectrum = toDomain(graph, received, "frequency");
  const values = graph.floats(sent.address, 8 * N * SYMBOLS * antennas.layers);
  values.forEach((_, at) => (values[at] = (at >> 3) % N < D ? Math.sin(at * at) / N : 0));
  graph.tune(0, "test");
  graph.startStream(0);
  const row =
    (tensor) =>
    (antenna, symbol, lane, count = D) =>
      complexAt(graph, rowOf(tensor, antenna, symbol), count, lane);
  const send = () => ["packet", "frame"].forEach((moment) => graph.run(moment));
  return { send, sent: row(sent), received: row(spectrum), gains: row(csi.gains) };
}

const LINE_OF_SIGHT = { profile: "TDL-D", delaySpread: "300 ns" };

test.each([
  "awgn",
  "rayleigh",
  { taps: 5 },
  { taps: 28 },
  "TDLC300",
  LINE_OF_SIGHT,
  { paths: [{}, { delay: 3, gain: 0.5 }] },
])("in %j each receive antenna gets the sum of the layers times the gains that the CSI gives", (channel) => {
  const { send, sent, received, gains } = open(channel, { tx: 4, rx: 8, layers: 3 });
  send();
  for (const rx of range(8)) {
    const [symbol, lane] = [rx % SYMBOLS, rx % 4];
    const terms = range(3).map((l) =>
      gains(3 * rx + l, symbol, lane).map((h, k) => times(h, sent(l, symbol, lane)[k])),
    );
    const wanted = range(D).map((k) => terms.map((term) => term[k]).reduce(plus));
    const errors = received(rx, symbol, lane).map((y, k) => power(minus(y, times(wanted[k], [N, 0]))));
    expect(mean(wanted.map(power)) * N * N).toBeGreaterThan(0.01);
    expect(Math.max(...errors)).toBeLessThan(1e-8);
  }
});

/** E[h·conj(h′)] between all the pairs of antennas, on one subcarrier. */
function covariance(channel, antennas, rounds) {
  const { send, gains } = open(channel, antennas);
  const pairs = range(antennas.rx * antennas.layers);
  const draws = range(rounds).flatMap(
    () => (send(), LANES.map((lane) => pairs.map((pair) => gains(pair, 1, lane, 6)[5]))),
  );
  return (i, j) => mean(draws.map((h) => times(h[i], conjugate(h[j]))[0]));
}

describe.each([{ profile: "rayleigh" }, { taps: 3 }, { profile: "TDLB100", doppler: "400 Hz" }])("in %j", (channel) => {
  // The first rows of the 2 × 4 medium and the 4 × 2 high matrices of 3GPP TS 38.101-4, Tables B.2.3.1.2-3 and -2, as
  // InterDigitalInc/NeoRadium has them (neoradium/tdl.py). They go by transmit antenna, and then by receive antenna.
  test.each([
    ["low", 2, 2, [1, 0, 0, 0]],
    ["medium", 2, 4, [1, 0.9882, 0.9541, 0.8999, 0.3, 0.2965, 0.2862, 0.27]],
    ["high", 4, 2, [1, 0.8999, 0.9883, 0.8894, 0.9542, 0.8587, 0.8999, 0.8099]],
  ])("%s correlation of %i × %i antennas is 3GPP's, and each pair has a gain of 1", (correlation, tx, rx, row) => {
    const between = covariance({ ...channel, correlation }, { tx, rx, layers: tx }, 1000);
    row.forEach((wanted, at) => {
      const pair = (at % rx) * tx + Math.floor(at / rx);
      expect(between(pair, pair)).toBeCloseTo(1, 1);
      expect(Math.abs(between(0, pair) / Math.sqrt(between(0, 0) * between(pair, pair)) - wanted)).toBeLessThan(
        0.002 + 0.045 * (1 - wanted ** 2),
      );
    });
  });
});

test("eight highly correlated antennas, whose matrix is nearly singular, keep their gains", () => {
  const between = covariance({ taps: 1, correlation: "high" }, { tx: 4, rx: 8, layers: 1 }, 1000);
  expect(between(7, 7)).toBeCloseTo(1, 1);
  expect(between(0, 7) / between(0, 0)).toBeCloseTo(0.9, 1.5);
});

test("without fading, the layers arrive orthogonal to each other", () => {
  const { send, gains } = open("awgn", { tx: 2, rx: 3, layers: 2 });
  send();
  const inner = (a, b) =>
    range(3).map((rx) => times(gains(2 * rx + a, 0, 0)[0], conjugate(gains(2 * rx + b, 0, 0)[0])));
  expect([inner(0, 0), inner(1, 1), inner(0, 1)].map((terms) => power(terms.reduce(plus)))).toEqual(
    [9, 9, 0].map((wanted) => expect.closeTo(wanted, 4)),
  );
});
