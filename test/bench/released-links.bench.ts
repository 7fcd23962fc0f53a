// Uncoded, coded and time-varying links on one core, beside those of release 3653531, by the processor time that each uses.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TRAIN } from "../phy/moving.js";
import { release } from "./release.js";
import { processorTime } from "./rival.js";
import { median, root, verdict } from "./timing.js";

const ROUNDS = 11;
const on = (subcarriers) => ({ subcarriers, subcarrierSpacing: "250 kHz", cyclicPrefix: "1 us" });
const LINKS = [
  ["OFDM, BPSK, N = 16, AWGN", { type: "ofdm" }, on(16), "awgn", 1e7],
  ["OFDM, 16-QAM, N = 64, AWGN", { type: "ofdm", M: 16 }, on(64), "awgn", 4e7],
  ["OFDM, 16-QAM, N = 1024, Rayleigh", { type: "ofdm", M: 16 }, on(1024), "rayleigh", 2e7],
  ["OFDM, QPSK, N = 48, 8 taps", { type: "ofdm", M: 4 }, on(48), { taps: 8 }, 6e6],
  ["OFDM-IM (4, 2), AWGN", { type: "ofdm-im", M: 4, n: 4, k: 2 }, on(64), "awgn", 8e6],
  ["DM-OFDM (4, 2), Rayleigh", { type: "dm-ofdm", M: 4, n: 4, k: 2 }, on(64), "rayleigh", 8e6],
  ["DM-OFDM, ideal setup, AWGN", { type: "dm-ofdm" }, on(64), "awgn", 3e6],
  ["OFDM, 16-QAM, LDPC, AWGN", { type: "ofdm", M: 16, code: "LDPC 1/2" }, "lte-5", "awgn", 2e6],
  ["OFDM, QPSK, convolutional, Rayleigh", { type: "ofdm", M: 4, code: "convolutional" }, "802.11a", "rayleigh", 2e6],
  ["OFDM, QPSK, LDPC, TDL-C", { type: "ofdm", M: 4, code: "LDPC 1/2" }, "lte-5", TRAIN, 5e5],
  ["DFT-s-OFDM, QPSK, TDL-C", { type: "dft-s-ofdm", M: 4 }, "lte-1.4", TRAIN, 1e6],
  ["AFDM, QPSK, banded, TDL-C", { type: "afdm", M: 4, equalizer: "banded" }, "lte-1.4", TRAIN, 3e5],
  ["OTFS, QPSK, rake, TDL-C", { type: "otfs", M: 4, detector: "rake", iterations: 3 }, "lte-1.4", TRAIN, 3e5],
];

const load = (folder) => import(pathToFileURL(join(folder, "dist", "index.js")).href);
const [released, current] = [await load(release("3653531")), await load(root)];

async function time({ simulate }, study) {
  let rows;
  const seconds = await processorTime(async () => ({ rows } = await simulate(study, { threads: 1 })));
  return { seconds, bitErrors: rows[0].bitErrors };
}

for (const [name, waveform, numerology, channel, maxBits] of LINKS) {
  const study = { numerology, waveforms: [waveform], simulation: { channel, ebN0: [3], maxBits } };
  const ratios = [];
  for (let round = 0; round < ROUNDS; round++) {
    const [theirs, ours] = [await time(released, study), await time(current, study)];
    // The random streams are the same, so the counts differ by rounding at most.
    if (Math.abs(theirs.bitErrors - ours.bitErrors) > 0.002 * theirs.bitErrors)
      throw new Error(`${name} has other counts.`);
    ratios.push(theirs.seconds / ours.seconds);
  }
  verdict(name, median(ratios), "×", { atLeast: 0.9 });
}
