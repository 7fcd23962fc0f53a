import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { noiseAtSnr, openChain } from "../../src/phy/index.js";
import { instantiate, usingMemory, withMemory } from "../../src/system/webassembly.js";
import { cli, root, scratch } from "../command.js";
import { gridOf, linkFor, TRAIN } from "./moving.js";

const { write } = scratch();

test("a closed link's memory goes to the next, which counts as it would in a new one", () => {
  const memory = () => usingMemory(() => instantiate("link").memory);
  expect(memory()).toBe(memory());
  const count = (waveform, channel) => {
    const link = linkFor(waveform, gridOf(64, 5, 48), channel);
    const chain = openChain(link, 800);
    chain.tune(noiseAtSnr(link, 1), "test");
    const errors = chain.send(0, 16);
    chain.close();
    return errors;
  };
  const first = count({ type: "ofdm", M: 4, code: "LDPC 1/2" }, TRAIN);
  count({ type: "otfs", detector: "rake", M: 16, code: "convolutional" }, "rayleigh");
  expect(first.bitErrors).toBeGreaterThan(0);
  expect(count({ type: "ofdm", M: 4, code: "LDPC 1/2" }, TRAIN)).toEqual(first);
});

test("what does not fit in a small memory is opened again in a larger one", () => {
  let tries = 0;
  const { memory } = withMemory(() => {
    tries++;
    const module = instantiate("link");
    module.allocate(20e6);
    return { memory: module.memory };
  });
  expect([tries, memory.buffer.byteLength > 20e6]).toEqual([2, true]);
});

// Each of these 58 modes has two memories, for which Node would reserve 20 GiB.
const study = write(
  "modes.yaml",
  `numerology: 802.11a
packetBytes: 20
waveforms: [{ type: ofdm, modes: nr-64qam }, { type: dft-s-ofdm, modes: nr-64qam }]
simulation: { snr: [10], maxBits: 1000 }`,
);

describe.runIf(process.platform === "linux")("under ulimit -v of 16 GiB (Linux only)", () => {
  const limited = (...args) =>
    spawnSync("sh", ["-c", 'ulimit -v 16777216 && exec "$@"', "sh", process.execPath, ...args], { encoding: "utf8" });

  test("the library simulates on two threads, and says what to do where it needs two memories itself", () => {
    const script = `import { measure, simulate } from "${pathToFileURL(join(root, "dist", "index.js"))}";
      console.log((await simulate(process.argv[2], { threads: 2 })).rows.length);
      const coded = { numerology: "802.11a", waveforms: [{ type: "ofdm", code: "convolutional" }] };
      await measure(coded).catch((error) => console.log(error.message));`;
    const { stdout, stderr } = limited(write("limited.mjs", script), study);
    expect(stdout, stderr).toMatch(/^58\n.*no address space.*--disable-wasm-trap-handler.*NODE_OPTIONS/);
  });
});

test.runIf(process.arch === "x64")("a processor without SIMD gets a clear message (x64 only)", () => {
  const { status, stderr } = spawnSync(process.execPath, ["--no-enable-sse4-1", cli, "simulate", study], {
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .* lacks the SIMD instructions .*\n$/m)]);
});
