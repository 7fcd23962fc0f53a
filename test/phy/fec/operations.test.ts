// The closed forms of catalog/codes/ against the instructions that the built modules really execute.
import { readFileSync } from "node:fs";
import binaryen from "assemblyscript/binaryen";
import { expect, test, vi } from "vitest";
import { codeOperations, codeWithDefaults } from "../../../src/catalog/codes/codes.js";
import { polarBlock } from "../../../src/catalog/codes/polar-block.js";
import { openCodec } from "../../../src/phy/fec/codec.js";
import { packagePath } from "../../../src/system/package.js";
import { instantiate } from "../../../src/system/webassembly.js";
import { drawPackets, randomSource, transmit } from "./channel.js";

vi.mock("../../../src/system/webassembly.js", { spy: true });

/**
 * Arithmetic, comparisons and logic on vectors, and sums of floats. Scalar integers are addresses and counters, but for the
 * traceback and the CRC, which this count therefore misses. The only other negations are of constants, or pack bits.
 */
const COUNTED =
  /^ *((?:[if]\d+x\d+|f32)\.(?:add|sub|mul|abs|p?min|p?max|floor|eq|lt|gt)\w*|v128\.(?:and|or|xor|bitselect)|i16x8\.(?:neg|shr_s))$/gm;

/** The values that one instruction works on, where its name does not say it; 0 where it only moves data. */
const LANES = {
  // The encoder packs eight packets into each byte, and unpacks them.
  convolutional: () => ({ encoder: { "v128.xor": 128, v128: 0 }, decoder: { v128: 8 } }),
  ldpc: () => ({ encoder: { v128: 16 }, decoder: { v128: 16 } }),
  // A short list leaves lanes empty. A long one gathers each value from several vectors, by `i8x16.sub` and `v128.or`.
  polar: ({ list }) => ({
    encoder: { v128: 16 },
    decoder: { i16x8: Math.min(8, list), "v128.xor": Math.min(8, list), v128: 0, "i8x16.sub": 0 },
  }),
};

const modules = new Map();

/** The built module, with a counter in front of each counted instruction. */
function instrumented(type) {
  const built = binaryen.readBinary(readFileSync(packagePath("dist", "wasm", `${type}.wasm`)));
  built.setFeatures(binaryen.Features.All);
  const names = new Set();
  const body = built.emitStackIR().replace(COUNTED, (line, name) => {
    names.add(name);
    return `global.get $${name} i32.const 1 i32.add global.set $${name} ${line}`;
  });
  const counters = [...names].map((name) => `(global $${name} (export "${name}") (mut i32) (i32.const 0))`);
  const module = binaryen.parseText(body.replace(/\)\s*$/, () => `${counters.join("")})`));
  return { names: [...names], module: new WebAssembly.Module(module.emitBinary()) };
}

/** The operations that run for one packet. */
function executed(code, packetBits) {
  if (!modules.has(code.type)) modules.set(code.type, instrumented(code.type));
  const { names, module } = modules.get(code.type);
  const { exports } = new WebAssembly.Instance(module, {
    env: { memory: new WebAssembly.Memory({ initial: 1, maximum: 256 }) },
  });
  vi.mocked(instantiate).mockReturnValueOnce(exports);
  const codec = openCodec(code, packetBits, { everyIteration: true });
  const random = randomSource();
  const count = (side, run) => {
    for (const name of names) exports[name].value = 0;
    run();
    const given = LANES[code.type](code)[side];
    const lanes = (name) => given[name] ?? given[name.split(".")[0]] ?? Number(/x(\d+)\./.exec(name)?.[1] ?? 1);
    return names.reduce((sum, name) => sum + lanes(name) * exports[name].value, 0) / codec.batch;
  };
  const encoder = count("encoder", () => drawPackets(codec, random));
  transmit(codec, random, { snr: 0 });
  return { encoder, decoder: count("decoder", () => codec.decode(codec.batch)) };
}

// These sizes fill the vectors, since an empty lane is executed but not charged.
test.each([
  [{ type: "convolutional" }, 1000],
  [{ type: "convolutional", constraintLength: 3 }, 10_000],
  [{ type: "convolutional", constraintLength: 9, rate: 1 / 3 }, 248],
  [{ type: "convolutional", constraintLength: 5, rate: 3 / 4, traceback: 32 }, 2000],
  [{ type: "ldpc" }, 1264],
  [{ type: "ldpc", rate: 0.9, iterations: 3 }, 16_000],
  [{ type: "ldpc", rate: 0.1, iterations: 5 }, 1264],
  [{ type: "polar", rate: 75 / 128 }, 64],
  [{ type: "polar", rate: 0.3, list: 16 }, 256],
  [{ type: "polar", rate: 0.75, list: 32 }, 1200],
  [{ type: "polar", rate: 0.5, list: 1 }, 256],
])("%j with %i bits is charged what it executes", (given, packetBits) => {
  const code = codeWithDefaults(given);
  const [charged, real] = [codeOperations(code, packetBits), executed(code, packetBits)];
  if (code.type === "polar") {
    // The first four stages of the transform use half of their lanes.
    const { blocks, N } = polarBlock(packetBits, code.rate);
    real.encoder -= (4 * blocks * N) / 2;
  }
  // What is charged beyond the count is the scalar work, and the swaps of paths that this noise did not call for.
  for (const side of ["encoder", "decoder"]) {
    expect(charged[side] / real[side], side).toBeGreaterThan(0.98);
    expect(charged[side] / real[side], side).toBeLessThan(1.12);
  }
});
