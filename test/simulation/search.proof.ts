// The search of `modes: all` beside the best of 330 listed modes. Give names to run only some of the cases.
import { verdict } from "../../dist/index.js";

const RATES = [0.2, 0.25, "1/3", 0.4, 0.45, "1/2", 0.55, 0.6, "2/3", 0.7, "3/4", 0.8, "5/6", 0.88, 0.92];
const convolutional = { type: "convolutional", rate: ["1/2", "2/3", "3/4", "5/6"], constraintLength: [3, 5, 7] };
const LISTED = {
  M: ["BPSK", "QPSK", "8-PSK", "16-QAM", "64-QAM", "256-QAM"],
  code: [
    "none",
    convolutional,
    { ...convolutional, traceback: 96 },
    { type: "ldpc", rate: RATES, iterations: [5, 16] },
  ],
};
const processors = [
  { name: "slow", power: "300 MIPS" },
  { name: "fast", power: "50 GIPS" },
];
const slow = { profile: "TDL-C", delaySpread: "50 ns", doppler: "10 Hz" };
const fast = { profile: "TDL-C", delaySpread: "100 ns", doppler: "10 kHz" };

const CASES = {
  awgn: { simulation: { channel: "awgn", snr: [2, 9, 17] } },
  rayleigh: { simulation: { channel: "rayleigh", snr: [6, 16, 28] } },
  slow: { simulation: { channel: slow, snr: [6, 16, 26] } },
  fast: { simulation: { channel: fast, snr: [10, 25] } },
  counted: { simulation: { channel: "rayleigh", snr: [10, 22] }, costs: "counted" },
  otfs: { simulation: { channel: fast, snr: [18] }, type: "otfs", also: { L: 4, detector: "rake", iterations: 3 } },
  harq: { simulation: { channel: "rayleigh", snr: [4, 16] }, harq: { transmissions: 2 } },
  target: { simulation: { channel: slow, snr: [12, 24] }, target: { bler: 0.1 } },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES)) {
  const { type = "ofdm", also, ...rest } = CASES[name];
  const run = (modes) =>
    verdict({ numerology: "802.11a", packetBytes: 240, processors, waveforms: [{ type, modes }], ...rest });
  // A list is pruned only where a mode cannot win, so its best is that of an exhaustive run.
  const [found, listed] = [await run("all"), await run({ ...LISTED, ...also })];
  found.rows.forEach(({ processor, snr, mode, scGoodput }, index) => {
    const ratio = scGoodput / listed.rows[index].scGoodput;
    console.log(`${ratio < 0.98 ? "FAILED" : "ok"} ${name}, ${processor}, ${snr} dB: ${ratio.toFixed(3)} with ${mode}`);
    if (ratio < 0.98) process.exitCode = 1;
  });
}
