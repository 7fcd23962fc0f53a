// By processor time on one core: a link with an amplifier beside the same link without, and the search for a back-off.
import { defineStudy } from "../../src/index.js";
import { linkOf, noiseAtSnr, openChain, outputBackOff, packetOf } from "../../src/phy/index.js";
import { processorTime } from "./rival.js";
import { median, verdict } from "./timing.js";

const LDPC = { type: "ldpc", rate: "1/2" };
const FADING = { profile: "TDL-C", delaySpread: "300 ns", doppler: "100 Hz" };

function linkFor(numerology, waveform, channel, amplifier) {
  const study = defineStudy({ numerology, waveforms: [waveform], simulation: { channel, amplifier } });
  return linkOf(study.waveforms[0], study.numerology, study.simulation);
}

function timerOf(link) {
  const { packetBits, batchPackets } = packetOf(link);
  const chain = openChain(link, packetBits);
  chain.tune(noiseAtSnr(link, 12), "benchmark");
  return () => processorTime(() => Array.from({ length: 20 }, (_, stream) => chain.send(stream, batchPackets)));
}

for (const [name, ...setting] of [
  ["802.11a, uncoded OFDM, AWGN", "802.11a", { type: "ofdm", M: 16 }, "awgn"],
  ["N = 512, uncoded OFDM, AWGN", "nr-5-15", { type: "ofdm", M: 16 }, "awgn"],
  ["N = 512, uncoded OFDM, rayleigh, which needs no FFT", "nr-5-15", { type: "ofdm", M: 16 }, "rayleigh"],
  ["N = 512, uncoded DFT-s-OFDM, TDL-C", "nr-5-15", { type: "dft-s-ofdm", M: 4 }, FADING],
  ["N = 512, OFDM with LDPC, TDL-C", "nr-5-15", { type: "ofdm", M: 16, code: LDPC }, FADING],
]) {
  const [plain, amplified] = [undefined, "rapp"].map((amplifier) => timerOf(linkFor(...setting, amplifier)));
  const ratios = [];
  for (let round = 0; round < 15; round++) ratios.push((await amplified()) / (await plain()));
  verdict(`time with an amplifier, ${name}`, median(ratios), "×", { atMost: 3 });
}

for (const type of ["ofdm", "dft-s-ofdm"]) {
  const times = [];
  // Each smoothness is a new search.
  for (const smoothness of [1.8, 1.9, 2.1, 2.2, 2.3]) {
    const link = linkFor("nr-5-15", { type, M: 16 }, "awgn", { smoothness });
    times.push(await processorTime(() => outputBackOff(link)));
  }
  verdict(`finding a back-off at N = 512, ${type}`, median(times), " s", { atMost: 0.1 });
}
