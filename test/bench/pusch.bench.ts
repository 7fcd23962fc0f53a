// The whole link of the conformance case G-FR1-A4-8, with the ls estimator and one transmission, on one core beside
// Sionna's. Set PYTHON to an interpreter that has it: pip install sionna-no-rt.
import { defineStudy } from "../../src/index.js";
import { linkOf, noiseAtSnr, openChain } from "../../src/phy/index.js";
import { CASES } from "../phy/conformance.js";
import { mean } from "../phy/moving.js";
import { processorTime, startRival } from "./rival.js";
import { median, verdict } from "./timing.js";

const [ROUNDS, PACKETS, SECONDS] = [3, 1000, 2];
const given = CASES.find(({ name }) => name === "G-FR1-A4-8");
const snr = given.atMost;

const { waveforms, numerology, simulation, packetBytes } = defineStudy({ ...given.study, estimator: "ls" });
const link = linkOf(waveforms[0], numerology, { channel: simulation.channel, detector: "llr" });
const chain = openChain(link, 8 * packetBytes);
chain.tune(noiseAtSnr(link, snr), "bench");
chain.send(ROUNDS, 200);

const sionna = await startRival("Sionna", "sionna_pusch.py");
// Our channel works on samples, and so has ICI. Sionna's can also skip the samples, which is quicker.
for (const [domain, name] of [
  ["time", "its channel on samples, as ours"],
  ["freq", "its channel on subcarriers"],
]) {
  const [seconds, rates, theirs] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    seconds.push((await processorTime(() => rates.push(chain.send(round, PACKETS).packetErrors / PACKETS))) / PACKETS);
    if (sionna) theirs.push(await sionna.ask({ domain, snr, symbols: 14, N: 300, seconds: SECONDS }));
  }
  const bler = mean(rates);
  console.log(`G-FR1-A4-8 at ${snr} dB: ${(1e6 * median(seconds)).toFixed(0)} µs a packet, BLER ${bler.toFixed(3)}`);
  if (!sionna) break;
  const [lost, time] = [theirs.flatMap((round) => round.rates), median(theirs.map((round) => round.seconds))];
  const error = Math.sqrt((bler * (1 - bler)) / lost.length);
  const detail = `${(1e3 * time).toFixed(1)} ms a packet, BLER ${mean(lost).toFixed(3)} ± ${error.toFixed(3)}`;
  if (Math.abs(mean(lost) - bler) > 3 * error) throw new Error(`Sionna has ${detail}, so it is another link.`);
  verdict(`against Sionna with ${name}`, time / median(seconds), "×", { atLeast: 100 }, detail);
}
sionna?.stop();
