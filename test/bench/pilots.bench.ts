// By processor time on one core: a packet on 2 antennas with pilots and lmmse, beside the same packet on 1 antenna with
// perfect channel state information.
import { noiseAtSnr, openChain, symbolBits } from "../../src/phy/index.js";
import { linkFor, TRAIN } from "../phy/moving.js";
import { processorTime } from "./rival.js";
import { median, verdict } from "./timing.js";

const SYMBOLS = 12;
const URBAN = { profile: "TDLC300", doppler: "100 Hz" };
const OFDM = { type: "ofdm", M: 16 };

/** Gives the seconds for a packet. */
function timerOf(link, packetBits, packets) {
  const chain = openChain(link, packetBits);
  chain.tune(noiseAtSnr(link, 15), "benchmark");
  return async () => (await processorTime(() => chain.send(0, packets))) / packets;
}

for (const [name, waveform, pilots, numerology, channel, packets] of [
  ["uncoded OFDM, N = 512, TDLC300", OFDM, "dmrs-2", "nr-5-15", URBAN, 64],
  ["OFDM with LDPC, N = 512, TDLC300", { ...OFDM, code: "LDPC 1/2" }, "dmrs-2", "nr-5-15", URBAN, 64],
  ["uncoded OFDM, N = 512, AWGN", OFDM, "dmrs-2", "nr-5-15", "awgn", 256],
  ["uncoded OFDM, N = 64, TDLA30", OFDM, "dmrs-2", "802.11a", { profile: "TDLA30", doppler: "10 Hz" }, 512],
  ["uncoded OFDM, N = 128, 500 km/h", OFDM, "dmrs-4", "lte-1.4", TRAIN, 256],
  ["banded OFDM, N = 128, 500 km/h", { ...OFDM, equalizer: "banded" }, "dmrs-4", "lte-1.4", TRAIN, 64],
  [
    "OTFS with the rake, embedded pilot",
    { type: "otfs", L: SYMBOLS, detector: "rake", iterations: 3 },
    "embedded",
    "lte-1.4",
    TRAIN,
    32,
  ],
  ["AFDM with one tap, embedded pilot", { type: "afdm", equalizer: "one-tap" }, "embedded", "lte-1.4", TRAIN, 128],
]) {
  const links = [
    linkFor(waveform, numerology, channel),
    linkFor({ ...waveform, pilots }, numerology, channel, { rx: 2 }),
  ];
  // Both fill the same data symbols, of which an embedded pilot's guard takes a part.
  const [perfect, estimating] = links.map((link) =>
    timerOf(link, SYMBOLS * symbolBits(link) * (link.code?.rate ?? 1) - (link.code ? 64 : 0), packets),
  );
  const rounds = [];
  for (let round = 0; round < 15; round++) rounds.push([await perfect(), await estimating()]);
  const micros = [0, 1].map((which) => (1e6 * median(rounds.map((round) => round[which]))).toFixed(0));
  const ratio = median(rounds.map(([before, after]) => after / before));
  verdict(`time with 2 antennas and lmmse, ${name}`, ratio, "×", { atMost: 3 }, `${micros.join(" and ")} µs a packet`);
}
