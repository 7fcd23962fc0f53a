// Soft K-best detection on one core, by processor time, beside Sionna's (set PYTHON to an interpreter that has
// sionna-no-rt 2); and the memory of the widest link.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openTrial } from "../phy/rx/mimo/trial.js";
import { processorTime, startRival } from "./rival.js";
import { cli, median, peakMemory, verdict } from "./timing.js";

const [snr, count] = [18, 8192];
const microseconds = (seconds) => `${Number((1e6 * seconds).toPrecision(3))} µs a vector`;

async function timeDetector(detector, passes) {
  const trial = openTrial({ detector, M: 16, layers: 4, rx: 4, candidates: 16, snr, count });
  const ber = trial.margins().filter((margin) => margin < 0).length / count / 16;
  const rounds = [];
  for (let round = 0; round < 5; round++) {
    rounds.push((await processorTime(() => Array.from({ length: passes }, trial.run))) / passes / count);
  }
  console.log(`${detector}, 4 × 4, 16-QAM, ${snr} dB: ${microseconds(median(rounds))}, BER ${ber.toFixed(4)}`);
  return { seconds: median(rounds), ber };
}

const ours = await timeDetector("k-best", 10);

const sionna = await startRival("Sionna", "sionna_mimo.py");
if (sionna) {
  const runs = [];
  for (const batch of [256, 512, 1024, 2048]) runs.push(await sionna.ask({ snr, batch, batches: count / batch }));
  sionna.stop();
  const [seconds, ber] = [Math.min(...runs.map((run) => run.seconds)), median(runs.map((run) => run.ber))];
  if (ours.ber > 1.1 * ber) throw new Error(`Our BER is ${ours.ber}, and Sionna's only ${ber}.`);
  const detail = `${microseconds(seconds)} at its best batch size, BER ${ber.toFixed(4)}`;
  verdict("soft K-best against Sionna", seconds / ours.seconds, "×", { atLeast: 20 }, detail);
}

const folder = mkdtempSync(join(tmpdir(), "spectrocomp-"));
const study = {
  numerology: "nr-100-30",
  antennas: { tx: 4, rx: 4 },
  pilots: "dmrs-2",
  // A slot of 12 data symbols.
  packetBytes: 39000,
  waveforms: [{ type: "ofdm", M: 16, layers: 4, mimoDetector: "k-best", code: { type: "ldpc", rate: "1/2" } }],
  simulation: { channel: { profile: "TDLC300", doppler: "100 Hz" }, snr: 20, maxBits: 1 },
};
writeFileSync(join(folder, "wide.yaml"), JSON.stringify(study));
try {
  const peak = peakMemory([cli, "simulate", join(folder, "wide.yaml"), "--threads", "1"]);
  verdict("memory of nr-100-30, 4 × 4, with pilots and LDPC", peak, " MB", { atMost: 1000 });
} finally {
  rmSync(folder, { recursive: true });
}
