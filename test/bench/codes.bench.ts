// The decoders on one core, by processor time: Viterbi beside libosmocore's (needs cc and libosmocore-dev), and LDPC and
// polar codes beside Sionna's (set PYTHON to an interpreter that has sionna-no-rt 2).
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openCodec } from "../../src/phy/fec/codec.js";
import { drawPackets, errorRates, randomSource, transmit, wrongBits } from "../phy/fec/channel.js";
import { processorTime, startRival } from "./rival.js";
import { median, root, verdict } from "./timing.js";

const nanoseconds = (seconds) => `${Number((1e9 * seconds).toPrecision(3))} ns a bit`;
const random = randomSource();

function drawBatches(codec, packets, channel) {
  return Array.from({ length: packets / codec.batch }, () => {
    drawPackets(codec, random);
    transmit(codec, random, channel);
    return { sent: codec.sent.slice(), llrs: codec.llrs.slice() };
  });
}

/** Seconds for each packet, from LLRs in floating point to bits. */
async function timeDecoder(codec, batches, passes) {
  const seconds = await processorTime(() => {
    for (let pass = 0; pass < passes; pass++) {
      for (const { llrs } of batches) {
        codec.llrs.set(llrs);
        codec.decode(codec.batch);
      }
    }
  });
  return seconds / passes / batches.length / codec.batch;
}

async function againstLibosmocore(program) {
  const source = `${root}test/bench/rivals/osmo_viterbi.c`;
  const { status, stderr, error } = spawnSync("cc", ["-O2", source, "-o", program, "-losmocore", "-lm"]);
  if (status !== 0) return console.log(`NOT MEASURED libosmocore: ${error ?? String(stderr).split("\n")[0]}`);
  const snr = 0;
  const codec = openCodec({ type: "convolutional", rate: 1 / 2, constraintLength: 7 }, 1000);
  const { per } = errorRates(codec, 2048, { snr });
  const batches = drawBatches(codec, 32, { snr });
  const [ours, theirs] = [[], []];
  for (let round = 0; round < 5; round++) {
    ours.push((await timeDecoder(codec, batches, 1000)) / 1000);
    theirs.push(JSON.parse(execFileSync(program, [String(snr), "0.4"], { encoding: "utf8" })));
  }
  const seconds = median(theirs.map((round) => round.seconds));
  if (Math.abs(per - theirs[0].per) > 0.03) throw new Error(`Our PER is ${per}, and libosmocore's ${theirs[0].per}.`);
  console.log(`Viterbi, K = 7, 1000 bits: ${nanoseconds(median(ours))}, PER ${per.toFixed(3)}`);
  const detail = `${nanoseconds(seconds)}, PER ${theirs[0].per.toFixed(3)}`;
  verdict("against libosmocore", seconds / median(ours), "×", { atLeast: 1 }, detail);
}

function lostBy(codec, batches) {
  return batches.flatMap(({ sent, llrs }) => {
    codec.sent.set(sent);
    codec.llrs.set(llrs);
    codec.decode(codec.batch);
    return wrongBits(codec).filter(Boolean);
  }).length;
}

/** Sionna decodes batches of these sizes. Gives our copy of them, the packets that it lost, and its least time for a bit. */
async function decodeWithSionna(sionna, type, codec, { blockBits, snr, sizes }) {
  const { packetBits } = codec;
  const [batches, times] = [[], []];
  let theirLost = 0;
  for (const size of sizes) {
    const drawn = drawBatches(codec, size, { snr, M: 4 });
    const llrs = Buffer.concat(drawn.map((batch) => Buffer.from(batch.llrs.buffer))).toString("base64");
    const { seconds, bits } = await sionna.ask({ do: "decode", type, blockBits, llrs });
    const [found, sent] = [Buffer.from(bits, "base64"), Buffer.concat(drawn.map((batch) => batch.sent))];
    for (let block = 0; block < size; block++) {
      const packet = sent.subarray(block * packetBits, (block + 1) * packetBits);
      if (!packet.equals(found.subarray(block * blockBits, block * blockBits + packetBits))) theirLost++;
    }
    batches.push(...drawn);
    times.push(seconds / size / blockBits);
  }
  return { batches, theirLost, theirs: Math.min(...times) };
}

async function compare(name, codec, { batches, theirLost, theirs }, { blockBits, snr }, atLeast) {
  const rounds = [];
  for (let round = 0; round < 5; round++) rounds.push((await timeDecoder(codec, batches, 20)) / blockBits);
  const per = (lost) => `PER ${(lost / batches.length / codec.batch).toFixed(3)}`;
  const ours = median(rounds);
  console.log(`${name}, ${blockBits} bits, ${snr} dB: ${nanoseconds(ours)}, ${per(lostBy(codec, batches))}`);
  verdict("against Sionna", theirs / ours, "×", { atLeast }, `${nanoseconds(theirs)}, ${per(theirLost)}`);
}

/** Both decode the same LLRs, and we get the fewest iterations that lose no more. */
async function ldpcAgainstSionna(sionna, work) {
  const open = (iterations) => openCodec({ type: "ldpc", rate: 1 / 2, iterations }, work.packetBits);
  const rival = await decodeWithSionna(sionna, "ldpc", open(1), work);
  let iterations = 1;
  while (lostBy(open(iterations), rival.batches) > rival.theirLost) {
    if (++iterations > 100) throw new Error("We lose more blocks than Sionna at any number of iterations.");
  }
  await compare(`LDPC with ${iterations} iterations`, open(iterations), rival, work, 200);
}

async function polarAgainstSionna(sionna, work) {
  const bits = work.blockBits;
  const codec = openCodec({ type: "polar", rate: (bits + 11) / (2 * bits), list: 8 }, bits);
  await compare("Polar with a list of 8", codec, await decodeWithSionna(sionna, "polar", codec, work), work, 20);
}

const folder = mkdtempSync(join(tmpdir(), "spectrocomp-"));
await againstLibosmocore(join(folder, "osmo_viterbi")).finally(() => rmSync(folder, { recursive: true }));

const sionna = await startRival("Sionna", "sionna_codes.py");
if (sionna) {
  await ldpcAgainstSionna(sionna, {
    blockBits: 1016,
    packetBits: 1000,
    snr: 1.3,
    sizes: [8, 8, 16, 16, 32, 32, 64, 64, 128],
  });
  await ldpcAgainstSionna(sionna, { blockBits: 8448, packetBits: 8424, snr: 1.12, sizes: [4, 4, 4, 4, 8, 8, 16, 16] });
  await polarAgainstSionna(sionna, { blockBits: 64, snr: 2, sizes: [64, 256, 1024, 4096] });
  await polarAgainstSionna(sionna, { blockBits: 256, snr: 1.5, sizes: [64, 256, 1024] });
  sionna.stop();
}
