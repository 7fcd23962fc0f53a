import { expect, test } from "vitest";
import { defineStudy } from "../../../../src/index.js";
import { blockBits, linkOf, noiseAtSnr, openChain } from "../../../../src/phy/index.js";
import { gridOf } from "../../moving.js";
import { binomial, range, sum } from "../../probe.js";
import { errorRatesOf } from "./llrs.js";

function linkIn(given) {
  const study = defineStudy({ numerology: gridOf(64, 16, 48), antennas: { tx: 4, rx: 4 }, simulation: {}, ...given });
  return linkOf(study.waveforms[0], study.numerology, study.simulation);
}

const layered = (waveform, channel, layers, rx, mimoDetector) =>
  linkIn({ antennas: { tx: layers, rx }, waveforms: [{ ...waveform, layers, mimoDetector }], simulation: { channel } });

/** From the detector's own decisions. */
function bitErrorRate(link, snr, bits = 2e6) {
  const chain = openChain(link, blockBits(link));
  const packets = 4 * Math.ceil(bits / 4 / blockBits(link));
  chain.tune(noiseAtSnr(link, snr), "layers");
  const { bitErrors } = chain.send(0, packets);
  chain.close();
  return bitErrors / packets / blockBits(link);
}

/** QPSK with maximal-ratio combining of Rayleigh branches, each with this mean Eb/N0. */
function combined(branches, ebN0) {
  const p = (1 - Math.sqrt(ebN0 / (1 + ebN0))) / 2;
  return p ** branches * sum(range(branches).map((k) => Number(binomial(branches - 1 + k, k)) * (1 - p) ** k));
}

const expectRatio = (found, expected, tolerance) => expect(Math.abs(found / expected - 1)).toBeLessThan(tolerance);

test.each([
  [2, 2, 16],
  [2, 4, 8],
  [3, 4, 12],
  [4, 8, 8],
])("ZF of %i layers on %i antennas has the closed form of combining what the other layers leave", (layers, rx, snr) => {
  const link = layered({ type: "ofdm", M: 4 }, "rayleigh", layers, rx, "zf");
  expectRatio(bitErrorRate(link, snr, 1e6), combined(rx - layers + 1, 10 ** (snr / 10) / layers / 2), 0.04);
});

test.each([
  [4, 2, "lmmse", 0.01596],
  [4, 2, "ml", 0.00307],
  [16, 4, "zf", 0.005],
  [16, 4, "lmmse", 0.00486],
  [16, 4, "ml", 0.00216],
  [16, 4, "k-best", 0.00216],
])("two layers of M = %i on %i antennas with %s have the BER of model.py", (M, rx, detector, expected) => {
  expectRatio(bitErrorRate(layered({ type: "ofdm", M }, "rayleigh", 2, rx, detector), 16), expected, 0.07);
});

test.each(["zf", "lmmse"])("DFT-s-OFDM's layers with %s give LLRs that claim their own error rate", (detector) => {
  const { ber, claimed } = errorRatesOf(layered({ type: "dft-s-ofdm", M: 4 }, { taps: 4 }, 2, 3, detector), 6, 4e5);
  expect(ber).toBeLessThan(0.15);
  expectRatio(claimed, ber, 0.05);
});

test("DFT-s-OFDM gains the diversity of its subcarriers with LMMSE", () => {
  const [plain, spread] = ["ofdm", "dft-s-ofdm"].map((type) =>
    bitErrorRate(layered({ type, M: 4 }, "rayleigh", 2, 3, "lmmse"), 14, 3e5),
  );
  expect(spread).toBeLessThan(plain / 4);
});

test.each(["zf", "lmmse", "k-best", "ml"])(
  "%s makes no error at a very high SNR, nor a NaN at a very low one",
  (detector) => {
    const link = layered({ type: "ofdm", M: 64 }, "rayleigh", 2, 4, detector);
    expect(bitErrorRate(link, 150, 2e4)).toBe(0);
    expect(errorRatesOf(link, -100, 1e4).claimed).toBeCloseTo(0.5, 2);
  },
);

test.each([
  [{ type: "ofdm", M: 64, layers: 3, mimoDetector: "ml" }, "would try 64^3 vectors"],
  [{ type: "ofdm", M: "8-PSK", layers: 2, mimoDetector: "k-best" }, "searches the levels of QAM"],
  [{ type: "ofdm", M: "pi/2-BPSK", layers: 2, mimoDetector: "ml" }, "which the ml receiver cannot take"],
  [{ type: "dft-s-ofdm", layers: 2, mimoDetector: "k-best" }, "Choose lmmse or zf"],
])("%j is refused", (waveform, message) => {
  expect(() => linkIn({ waveforms: [waveform] })).toThrow(message);
});

test.each(["lmmse", "k-best"])("%s on four layers allows for the error of an estimate from pilots", (mimoDetector) => {
  const link = linkIn({
    pilots: "dmrs-1",
    estimator: "ls",
    waveforms: [{ type: "ofdm", M: 4, layers: 4, mimoDetector }],
    simulation: { channel: { profile: "TDLA30", doppler: "10 Hz" } },
  });
  const { ber, claimed } = errorRatesOf(link, 8);
  expect(ber).toBeGreaterThan(1.5 * errorRatesOf({ ...link, estimator: "perfect" }, 8).ber);
  expectRatio(claimed, ber, 0.25);
});
