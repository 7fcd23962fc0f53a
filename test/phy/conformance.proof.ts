// Finds the SNR at which each case reaches 70% of its peak throughput, and holds it to both of its bounds.
import { simulate } from "../../dist/index.js";
import { CASES } from "./conformance.js";

const GOAL = 0.7;
/** These know the SNR to about 0.1 dB. */
const PACKETS = 2000;
/** In dB. A link that is better than the reference with perfect CSI by more than this is wrong. */
const MARGIN = 0.5;

async function throughput({ study }, estimator, snr) {
  const simulation = { ...study.simulation, snr: [snr], maxBits: 8 * study.packetBytes * PACKETS };
  const [{ per, transmissions }] = (await simulate({ ...study, estimator, simulation })).rows;
  return (1 - per) / transmissions;
}

/** Steps up by 1 dB from the lower bound, and joins the two SNRs around the goal. Infinite outside the bounds. */
async function leastSnr(given, estimator) {
  let snr = given.perfectCsi - MARGIN;
  let below = await throughput(given, estimator, snr);
  for (; below < GOAL && snr < given.atMost; snr++) {
    const above = await throughput(given, estimator, snr + 1);
    if (above >= GOAL) return snr + (GOAL - below) / (above - below);
    below = above;
  }
  return below < GOAL ? Infinity : -Infinity;
}

for (const given of CASES) {
  const { name, atMost, perfectCsi } = given;
  const [estimated, perfect] = [await leastSnr(given, "lmmse"), await leastSnr(given, "perfect")];
  const holds = [estimated, perfect].every((snr) => snr <= atMost && snr >= perfectCsi - MARGIN);
  console.log(
    `${holds ? "met   " : "FAILED"} ${name}: ${estimated.toFixed(1)} dB with lmmse (at most ${atMost}), ` +
      `${perfect.toFixed(1)} dB with perfect CSI (reference ${perfectCsi})`,
  );
  if (!holds) process.exitCode = 1;
}
