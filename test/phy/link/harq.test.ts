import { expect, test } from "vitest";
import { noiseAtSnr, openChain } from "../../../src/phy/index.js";
import { Graph } from "../../../src/phy/runtime/graph.js";
import { newTensor } from "../../../src/phy/runtime/tensor.js";
import { specOf } from "../../../src/phy/spec/saved.js";
import { integral, Q } from "../closed-forms.js";
import { conjugate, gridOf, linkFor, mean, times } from "../moving.js";
import { carry, complexAt, LANES, range } from "../probe.js";

/** The share of the packets that is still lost after each transmission. */
function lostShares(waveform, channel, harq, snr, packetBits, packets) {
  const link = { ...linkFor(waveform, gridOf(16, 2), channel), harq };
  const chain = openChain(link, packetBits);
  chain.tune(noiseAtSnr(link, snr), "test");
  const { lost = [], packetErrors } = chain.send(0, packets);
  chain.close();
  return [...lost, packetErrors].map((count) => count / packets);
}

test("Chase combining of n transmissions in AWGN gives n times the SNR", () => {
  // At this SNR the first two all but never deliver 400 bits, so the third is judged on its own.
  const [first, second, third] = lostShares("ofdm", "awgn", { transmissions: 3 }, 0.5, 400, 4000);
  expect(first).toBe(1);
  expect(second).toBeGreaterThan(0.99);
  expect(third).toBeCloseTo(1 - (1 - Q(Math.sqrt(2 * 3 * 10 ** 0.05))) ** 400, 1.5);
});

const FLAT = { profile: "TDL-A", delaySpread: "0 s" };

test("a fade lasts through retransmissions that have a delay, and is drawn anew for those that have none", () => {
  // A coded packet is lost when the sum of its transmissions' gains is below a threshold, which the first shows.
  const shares = (harq) => lostShares({ type: "ofdm", code: "convolutional" }, FLAT, harq, 0, 200, 4000);
  const [[once, kept], [, drawn]] = [shares({ transmissions: 2, delay: 1e-3 }), shares({ transmissions: 2 })];
  const threshold = -Math.log(1 - once);
  expect(kept).toBeCloseTo(1 - Math.exp(-threshold / 2), 1.3);
  expect(drawn).toBeCloseTo(1 - Math.exp(-threshold) * (1 + threshold), 1.3);
  expect(kept - drawn).toBeGreaterThan(0.08);
});

test.each([1e-3, 4e-3, 7e-3])("over a delay of %f s the channel runs on with Jakes's autocorrelation", (delay) => {
  const link = { ...linkFor("ofdm", gridOf(16, 4), { ...FLAT, doppler: "100 Hz" }), harq: { transmissions: 3, delay } };
  const graph = new Graph(specOf(link));
  const { csi } = carry(graph, newTensor(graph, "time", { antennas: 1, symbols: 2 }));
  graph.tune(0, "test");
  graph.startStream(0);
  const gainsAfter = (moment) => {
    graph.run(moment);
    graph.run("frame");
    return LANES.map((lane) => complexAt(graph, csi.gains.address, 1, lane)[0]);
  };
  const packets = range(1000).map(() => ["packet", "retransmission", "retransmission"].map(gainsAfter));
  for (const turn of [1, 2]) {
    const found = mean(
      packets.flatMap((gains) => LANES.map((lane) => times(gains[turn][lane], conjugate(gains[0][lane]))[0])),
    );
    const angle = 2 * Math.PI * 100 * turn * (delay + (2 * 20) / (16 * 15e3));
    expect(found).toBeCloseTo(integral((t) => Math.cos(angle * Math.sin(t)), 0, Math.PI) / Math.PI, 1);
  }
});

test("LDPC's redundancy versions gain more than the 3 dB of sending the same bits twice", () => {
  const [waveform, snr] = [{ type: "ofdm", M: 16, code: "LDPC 5/6" }, 7.5];
  expect(lostShares(waveform, "awgn", { transmissions: 2 }, snr, 2000, 16)).toEqual([1, 0]);
  expect(lostShares(waveform, "awgn", undefined, snr + 3, 2000, 16)).toEqual([1]);
});

test("the counts after each transmission are those of a smaller limit, with any number of packets", () => {
  const shares = (transmissions) =>
    lostShares({ type: "ofdm", M: 4, code: "LDPC 3/4" }, FLAT, { transmissions }, 2, 96, 2001);
  const [four, two] = [shares(4), shares(2)];
  expect(four).toEqual(four.toSorted((a, b) => b - a));
  expect(four[3]).toBeLessThan(four[1] / 4);
  two.forEach((share, turn) => expect(share).toBeCloseTo(four[turn], 1.1));
});
