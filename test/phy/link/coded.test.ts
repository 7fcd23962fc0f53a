import { expect, test } from "vitest";
import { noiseAtSnr, openChain, packetOf, snrOverEbN0 } from "../../../src/phy/index.js";
import { simulate } from "../../../src/tasks/simulate.js";
import { linkWith } from "../probe.js";

const viterbi = { type: "convolutional", rate: 1 / 2, constraintLength: 7 };
const ldpc = { type: "ldpc", rate: 1 / 2, iterations: 10 };
const wifi = { subcarriers: 64, dataSubcarriers: 48, prefix: 16 };

async function rowsOf(waveform, simulation, packetBytes = 125) {
  return (await simulate({ numerology: "802.11a", waveforms: [waveform], packetBytes, simulation }, { threads: 1 }))
    .rows;
}

// From ../fec/viterbi.model.py, with 12,000 packets each.
test.each([
  [3, 1, 0.283],
  [5, 0, 0.305],
  [7, -1, 0.472],
  [7, 0, 0.062],
])("BPSK with K = %i at %i dB loses the packets that a NumPy model does", async (constraintLength, snr, per) => {
  const [row] = await rowsOf({ type: "ofdm", code: { ...viterbi, constraintLength } }, { snr: [snr], maxBits: 3e6 });
  expect([row.packets, row.bits]).toEqual([3000, 3e6]);
  expect(Math.abs(row.per - per)).toBeLessThan(4 * Math.sqrt(per * (1 - per) * (1 / 3000 + 1 / 12_000)));
});

test("a packet counts its tail, and is padded to whole symbols", () => {
  const link = linkWith({ ...wifi, MA: 16, code: viterbi });
  expect(packetOf(link, 120)).toMatchObject({ packetBits: 960, packetSymbols: 11, countedBits: 960, trials: 1 });
  expect(packetOf(link, 119).packetSymbols).toBe(10);
  expect(packetOf(link).packetBits).toBe(12000);
  expect(snrOverEbN0(link, 960, false)).toBeCloseTo(10 * Math.log10((4 * 960) / (2 * 966)), 9);
});

test("soft bits weighted by the channel get the code's diversity in fading", async () => {
  // With D = 1/(1 + SNR) the Bhattacharyya bound, 1000·(11 D¹⁰ + 38 D¹² + 193 D¹⁴ + …), is 0.001 at 6.3 dB.
  const [row] = await rowsOf({ type: "ofdm", code: viterbi }, { channel: "rayleigh", snr: [6.3], maxBits: 1e6 });
  expect(row.packetErrors).toBeLessThan(6);
});

const WAVEFORMS = [
  { type: "ofdm", M: 64 },
  { type: "ofdm", M: "8-PSK" },
  { type: "ofdm-im", n: 4, k: 2, M: 4 },
  { type: "ofdm-im" },
  { type: "dm-ofdm", detector: "top-k" },
  { type: "dm-ofdm", n: 4, M: 4, constellations: "mao", detector: "ml" },
  { type: "mm-ofdm-im", M: 4 },
  { type: "mm-ofdm-im", n: 7 },
];

test.each(WAVEFORMS)("each code saves most packets of %j where nearly all uncoded ones are lost", async (waveform) => {
  const fading = { channel: "rayleigh", snr: [18, 60], maxBits: 4e4 };
  expect((await rowsOf(waveform, fading))[0].per).toBeGreaterThan(0.8);
  for (const code of [viterbi, ldpc]) {
    const [noisy, clean] = await rowsOf({ ...waveform, code }, fading);
    expect(noisy.per).toBeLessThan(0.3);
    expect(clean.bitErrors).toBe(0);
  }
});

test.each([
  { MA: 16, code: viterbi, channel: { taps: 24 } },
  { n: 48, k: 24, MB: 2, code: ldpc, channel: "rayleigh" },
])("a stream's counts for %j do not depend on what the chain sent before", (shape) => {
  const link = linkWith({ ...wifi, ...shape });
  const [fresh, used] = [openChain(link, 296), openChain(link, 296)];
  used.tune(noiseAtSnr(link, 30), "another");
  used.send(9, 16);
  for (const chain of [fresh, used]) chain.tune(noiseAtSnr(link, 7), "key");
  const errors = fresh.send(3, 13);
  expect(errors.bitErrors).toBeGreaterThan(0);
  expect(used.send(3, 13)).toEqual(errors);
});
