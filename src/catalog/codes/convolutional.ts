// Terminated convolutional codes of rates 1/3 and 1/2, and the higher rates that IEEE 802.11 punctures from 1/2.
import { QUANTIZER_OPERATIONS, type CodeType } from "./code-type.js";

export interface ConvolutionalCode {
  type: "convolutional";
  rate: number;
  constraintLength: number;
  /** With it, the decoder streams, and the interleaver is 802.11a's. */
  traceback?: number;
}

/** By constraint length, with the newest bit highest. Each has its first and last bit set, which the decoder relies on. */
const GENERATORS: Record<number, number[]> = {
  3: [0o7, 0o5],
  4: [0o15, 0o17],
  5: [0o23, 0o35],
  6: [0o53, 0o75],
  7: [0o133, 0o171],
  8: [0o247, 0o371],
  9: [0o561, 0o753],
};

/** Likewise for rate 1/3. Their free distances are 8, 10, 12, 13, 15, 16 and 18. */
const GENERATORS_OF_THIRD: Record<number, number[]> = {
  3: [0o5, 0o7, 0o7],
  4: [0o13, 0o15, 0o17],
  5: [0o25, 0o33, 0o37],
  6: [0o47, 0o53, 0o75],
  7: [0o133, 0o171, 0o165],
  8: [0o225, 0o331, 0o367],
  9: [0o557, 0o663, 0o711],
};

/** Which of the generators' outputs are sent, by rate. With two generators, the order is A₀ B₀ A₁ B₁ … */
const PUNCTURING = new Map([
  [1 / 3, [1, 1, 1]],
  [1 / 2, [1, 1]],
  [2 / 3, [1, 1, 1, 0]],
  [3 / 4, [1, 1, 1, 0, 0, 1]],
  [5 / 6, [1, 1, 1, 0, 0, 1, 1, 0, 0, 1]],
]);

const ones = (pattern: number[]): number => pattern.filter(Boolean).length;

const generatorsOf = ({ rate, constraintLength }: ConvolutionalCode): number[] =>
  (rate === 1 / 3 ? GENERATORS_OF_THIRD : GENERATORS)[constraintLength] as number[];

/**
 * The decoder traces back over `window` steps at a time, and the next window covers the last `overlap` of them again.
 * With no `traceback`, the overlap is far more than paths take to merge, and the windows only save memory.
 */
const windowsOf = ({ traceback }: ConvolutionalCode): { window: number; overlap: number } =>
  traceback ? { window: 2 * traceback, overlap: traceback } : { window: 4096, overlap: 512 };

export const convolutional: CodeType<ConvolutionalCode> = {
  type: "convolutional",
  name: "convolutional",
  summary: "Terminated and interleaved, with a soft Viterbi decoder. K = 7 is the code of 802.11a.",
  rates: [...PUNCTURING.keys()],
  settings: {
    constraintLength: { default: 7, least: 3, most: 9, meaning: "K, the input bits that each output depends on" },
    traceback: {
      least: 8,
      most: 2048,
      meaning: "the traceback depth, in bits, of a decoder that decodes while it receives",
    },
  },
  search: { rate: [...PUNCTURING.keys()], constraintLength: [3, 4, 5, 6, 7, 8, 9], traceback: [undefined, 96] },
  describe: ({ constraintLength, traceback }, rate) =>
    `convolutional ${rate} (K = ${constraintLength}${traceback ? `, traceback ${traceback}` : ""})`,
  frame(code, packetBits) {
    const pattern = PUNCTURING.get(code.rate) as number[];
    const steps = packetBits + code.constraintLength - 1;
    const outputs = generatorsOf(code).length * steps;
    const periods = Math.floor(outputs / pattern.length);
    const codedBits = periods * ones(pattern) + ones(pattern.slice(0, outputs % pattern.length));
    const waitBits = code.traceback ? 1 : codedBits;
    return { codedBits, blocks: 1, blockBits: codedBits, waitBits, edges: steps * 2 ** code.constraintLength };
  },
  encoder: "B_c",
  decoder: "2^K_c * R_c * B_c",
  variables: ({ constraintLength, rate }) => ({ K_c: constraintLength, R_c: rate }),
  meanings: { K_c: "constraint length", R_c: "code rate" },
  operations(code, packetBits) {
    const [generators, { window, overlap }] = [generatorsOf(code), windowsOf(code)];
    const [steps, states] = [packetBits + code.constraintLength - 1, 2 ** (code.constraintLength - 1)];
    const { codedBits } = this.frame(code, packetBits);
    const taps = ones(generators.flatMap((generator) => [...generator.toString(2)].map(Number)));
    const branchMetrics = generators.length === 2 ? 8 : 18;
    // Each state takes two sums, a maximum and a comparison.
    const forward = steps * (branchMetrics + 4 * states);
    // Each window but the last starts with a search for the best state. A step back takes 4 operations.
    const restarts = Math.max(0, Math.ceil((steps - window) / (window - overlap)));
    const backward = 4 * (packetBits + restarts * overlap) + restarts * 3 * states;
    // Each LLR is also rounded down and made odd.
    const quantizer = QUANTIZER_OPERATIONS.perPacket + (QUANTIZER_OPERATIONS.perLlr + 2) * codedBits;
    return { encoder: steps * (taps - generators.length), decoder: quantizer + forward + backward };
  },
  recipe(code) {
    const [generators, { window, overlap }] = [generatorsOf(code), windowsOf(code)];
    const pattern = PUNCTURING.get(code.rate) as number[];
    const streaming = Number(code.traceback !== undefined);
    return [
      code.constraintLength,
      generators.length,
      ...generators,
      pattern.length,
      ...pattern,
      streaming,
      window,
      overlap,
    ];
  },
  assumptions: [
    "The encoder takes one instruction for each coded bit, and the decoder one for each branch of the trellis.",
    "A packet is one code block, and ends with K − 1 tail bits.",
    "With traceback, the decoder works on each symbol as it comes, and bits are interleaved within a symbol only.",
  ],
  sources: ["IEEE 802.11: the code with K = 7, the puncturing, and the interleaver of one symbol."],
};
