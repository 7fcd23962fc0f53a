// Links over moving channels on one core, beside Sionna, HermesPy and NumPy with LAPACK. Set PYTHON to an interpreter that
// has them: pip install numpy scipy sionna-no-rt hermespy. HERMES_PYTHON may name another for HermesPy.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { raysOf } from "../../src/catalog/channels/rays.js";
import { noiseAtSnr, openChain, symbolBits } from "../../src/phy/index.js";
import { gridOf, linkFor, mean, THREE_PATHS, TRAIN } from "../phy/moving.js";
import { processorTime, startRival } from "./rival.js";
import { cli, median, peakMemory, verdict } from "./timing.js";

const ROUNDS = 3;
const SECONDS = 0.7;
const SYMBOLS = 14;
const PREFIXES = { 64: 16, 1024: 72 };
const BANDED_OTFS = { type: "otfs", detector: "banded" };

const RACES = [
  {
    name: "OFDM, TDL-C",
    rival: "Sionna",
    script: "sionna_moving.py",
    atLeast: 20,
    waveform: { type: "ofdm" },
    used: 3 / 4,
  },
  {
    name: "OTFS, white noise",
    rival: "HermesPy",
    script: "hermes_otfs.py",
    python: process.env.HERMES_PYTHON,
    atLeast: 10,
    waveform: { type: "otfs", detector: "one-tap" },
    channel: "awgn",
    snr: 6,
  },
  { name: "Banded OTFS, TDL-C", rival: "NumPy", script: "numpy_otfs.py", atLeast: 3, waveform: BANDED_OTFS },
];

/** Each call sends packets for a while, and gives the seconds that one took and the bit error rate of each four. */
function ours(link, snr) {
  const bits = SYMBOLS * symbolBits(link);
  const chain = openChain(link, bits);
  chain.tune(noiseAtSnr(link, snr), "bench");
  let stream = 0;
  return async (seconds) => {
    const rates = [];
    let spent = 0;
    while (spent < seconds) {
      const calls = Math.max(1, rates.length >> 2);
      spent += await processorTime(() => {
        for (let call = 0; call < calls; call++) rates.push(chain.send(stream++, 4).bitErrors / (4 * bits));
      });
    }
    return { seconds: spent / (4 * rates.length), rates };
  };
}

/** `least` is a floor on the spread of one rate, for a rival whose few packets show it badly. */
function summary(rounds, least = 0) {
  const rates = rounds.flatMap((round) => round.rates);
  const ber = mean(rates);
  const spread = Math.max(least, Math.sqrt(mean(rates.map((rate) => (rate - ber) ** 2))));
  const error = spread / Math.sqrt(rates.length - 1);
  const micros = 1e6 * median(rounds.map(({ seconds }) => seconds));
  return {
    micros,
    ber,
    spread,
    error,
    text: `${micros.toFixed(0)} µs a packet, BER ${ber.toFixed(4)} ± ${error.toFixed(4)}`,
  };
}

/** A moving channel in the rivals' terms. */
function channelFor({ channel, subcarriers, dataSubcarriers }) {
  if (channel === "awgn") return {};
  const rays = raysOf(channel, { subcarriers, dataSubcarriers, subcarrierSpacing: 15e3 });
  return {
    ...channel,
    shift: rays[0].doppler,
    delays: rays.map((ray) => ray.delay),
    powers: rays.map((ray) => ray.power),
  };
}

for (const { name, rival, script, python, atLeast, waveform, channel = TRAIN, snr = 8, used = 1 } of RACES) {
  const other = await startRival(rival, script, python);
  for (const N of [64, 1024]) {
    const [D, prefix] = [used * N, PREFIXES[N]];
    const link = linkFor({ ...waveform, M: 4 }, gridOf(N, prefix, D), channel);
    const question = { ...channelFor(link), N, D, prefix, spacing: 15e3, symbols: SYMBOLS, snr, seconds: SECONDS };
    const [send, own, theirs] = [ours(link, snr), [], []];
    await send(0.2);
    for (let round = 0; round < ROUNDS; round++) {
      own.push(await send(SECONDS));
      if (other) theirs.push(await other.ask(question));
    }
    const us = summary(own);
    console.log(`${name}, N = ${N}: ${us.text}`);
    if (!other) continue;
    const them = summary(theirs, 2 * us.spread);
    // The interpolations between samples differ a little, so 2% is allowed beyond chance.
    if (Math.abs(them.ber - us.ber) > 3 * Math.hypot(us.error, them.error) + 0.02 * us.ber) {
      throw new Error(`${rival} has ${them.text}, so it is another link.`);
    }
    verdict(`against ${rival}`, them.micros / us.micros, "×", { atLeast }, them.text);
  }
  other?.stop();
}

const senders = [256, 4096].map((N) => ours(linkFor({ ...BANDED_OTFS, M: 4 }, gridOf(N, 16), THREE_PATHS), 12));
const rounds = [[], []];
for (let round = 0; round < ROUNDS; round++) for (const at of [0, 1]) rounds[at].push(await senders[at](0.3));
const [small, large] = rounds.map((one) => summary(one));
verdict("banded OTFS with 4 taps, time of N = 4096 over 256", large.micros / small.micros, "×", { atMost: 24 });

// NR's widest carrier, with the widest band that its prefix covers: 297 taps for the rake. The banded equalizer holds
// one symbol at a time whatever the block, so a block of one spares half a minute.
const folder = mkdtempSync(join(tmpdir(), "moving-"));
for (const receiver of [
  { detector: "banded", L: 1 },
  { detector: "rake", iterations: 2 },
]) {
  const study = {
    numerology: "nr-100-30",
    waveforms: [{ type: "otfs", M: 4, ...receiver }],
    simulation: { channel: { ...TRAIN, delaySpread: "270 ns" }, snr: 10, maxBits: 1 },
  };
  writeFileSync(join(folder, "study.json"), JSON.stringify(study));
  const peak = peakMemory([cli, "simulate", join(folder, "study.json"), "--threads", "1"]);
  verdict(`peak memory of OTFS (${receiver.detector}) at N = 4096`, peak, " MB", { atMost: 500 });
}
rmSync(folder, { recursive: true });
