// A link's mapper and precoder, from a waveform's parameters.
import type { Detector } from "../../catalog/subblocks.js";
import { checkedPatterns } from "../../core/patterns.js";
import { familyOf, type Waveform } from "../../core/waveform.js";
import { floorLog2Binomial } from "../../formula/binomial.js";
import type { Variables } from "../../formula/tree.js";
import { MOST_PSK, ORDERS } from "../spec/constellation.js";
import { PRECODER_TYPES, type ModulationSpec } from "../spec/spec.js";
import { MOST_MODES } from "../tx/mappers/permuted.js";
import type { Refuse } from "./refuse.js";

type ShapeOf = (waveform: Waveform, variables: Variables, detector: Detector, refuse: Refuse) => ModulationSpec;

/** The additions that ML detection may spend on one subblock. */
const MAX_SEARCH = 2 ** 20;
/** LLRs for every mode on every subcarrier take about 200 MB at this number. */
const MAX_MODE_BITS = 2 ** 22;

/** `names` are the parameters that give the orders of A and B. BPSK and QPSK belong to either family. */
function ordersOf(
  waveform: Waveform,
  variables: Variables,
  names: string[],
  refuse: Refuse,
): Pick<ModulationSpec, "MA" | "MB" | "constellations"> {
  const orders = names.map((name) => ({ name, order: variables[name] as number, family: familyOf(waveform, name) }));
  const rotary = orders.some(({ order, family }) => family === "PSK" && order > 4);
  for (const { name, order, family } of orders) {
    const fix = `Choose from ${ORDERS.join(", ")}, or a PSK such as 8-PSK.`;
    if (family === "pi/2" && INDEXED_SHAPES.has(waveform.type ?? "")) {
      refuse(name, `has ${name} = π/2-BPSK, which index modulation cannot take`, "Use BPSK.");
    }
    if (family === "APSK") refuse(name, `has ${name} = ${order}-APSK, and no link has APSK's rings`, fix);
    if (family === "PSK" && order > MOST_PSK) refuse(name, `has ${name} = ${order}-PSK`, `Go up to ${MOST_PSK}-PSK.`);
    if (family === "QAM" && !ORDERS.includes(order)) {
      refuse(name, `has ${name} = ${order}, which is neither BPSK nor square QAM up to 4096`, fix);
    }
    if (family === "QAM" && rotary && order > 4) refuse(name, "pairs PSK with QAM", "Take both from one family.");
  }
  const [MA = 2, MB = 1] = orders.map(({ order }) => order);
  if (waveform.choices.constellations !== "mao") return { MA, MB, ...(rotary && { constellations: "psk" }) };
  if (MA === 4 && MB === 4) return { MA, MB, constellations: "mao" };
  const problem = `has MA = ${MA} and MB = ${MB}, but Mao's constellations are a pair of four points each`;
  return refuse("constellations", problem, "Set M: 4, or leave constellations out.");
}

const plainShape: ShapeOf = (waveform, variables, _detector, refuse) => ({
  n: 1,
  k: 1,
  ...ordersOf(waveform, variables, ["M"], refuse),
  indexBits: 0,
});

function indexedShape(...names: string[]): ShapeOf {
  return (waveform, variables, detector, refuse) => {
    const { n = 1, k = 1 } = variables;
    const patterns = checkedPatterns(waveform, n, k);
    const indexBits = patterns ? Math.log2(patterns.length) : floorLog2Binomial(n, k);
    if (detector === "ml" && 2 ** indexBits * k > MAX_SEARCH) {
      const problem = `has 2^${indexBits} patterns at n = ${n}, k = ${k}: too many for the ml detector to try`;
      refuse("n", problem, "Use detector: llr, or subblocks of n = 16 or fewer.");
    }
    return { n, k, ...ordersOf(waveform, variables, names, refuse), indexBits, patterns };
  };
}

const permutedShape: ShapeOf = (waveform, variables, detector, refuse) => {
  const { n = 1, D = 1 } = variables;
  const plain = plainShape(waveform, variables, detector, refuse);
  if (n === 1) return plain;
  if (n > MOST_MODES) refuse("n", `has n = ${n}, too many modes for its trellis`, `Choose n up to ${MOST_MODES}.`);
  if (n * D * Math.log2(plain.MA) > MAX_MODE_BITS) {
    refuse(
      "n",
      `would weigh ${n} modes of ${plain.MA} points on ${D} subcarriers`,
      "Lower n, M or D, to fit in memory.",
    );
  }
  let orders = 1;
  for (let factor = 2; factor <= n; factor++) orders *= factor;
  return { ...plain, n, k: n, indexBits: Math.floor(Math.log2(orders)), permuted: true };
};

/** The types of waveform that put index bits on OFDM's subcarriers. */
export const INDEXED_SHAPES = new Map([
  ["ofdm-im", indexedShape("M")],
  ["dm-ofdm", indexedShape("MA", "MB")],
  ["mm-ofdm-im", permutedShape],
]);

/** The types of waveform that have a link. */
export const LINKED_TYPES: string[] = [...PRECODER_TYPES, ...INDEXED_SHAPES.keys()];

function precoderOf(type: string | undefined, { L, dopplers }: Variables): ModulationSpec["precoder"] {
  if (type === "otfs") return { type, symbols: L };
  if (type === "afdm") return { type, dopplers };
  return type === "dft-s-ofdm" ? { type } : undefined;
}

export const modulationOf: ShapeOf = (waveform, variables, detector, refuse) => {
  const shape = INDEXED_SHAPES.get(waveform.type ?? "") ?? plainShape;
  const precoder = precoderOf(waveform.type, variables);
  return { ...shape(waveform, variables, detector, refuse), ...(precoder && { precoder }) };
};
