// The two steps of a transmitter that distort its signal: clipping and filtering, and the power amplifier.
//
// Both work on each antenna's symbols one by one, oversampled, and keep only the data subcarriers of the result.
import { responseOf } from "../../../catalog/amplifier.js";
import { CLIPPING_OVERSAMPLING } from "../../../catalog/low-papr.js";
import type { AmplifierModel } from "../../../core/amplifier.js";
import type { Complex } from "../../../core/waveform.js";
import { COMPLEX, type Address, type Graph, type Handle, type Role } from "../../runtime/graph.js";
import { sizeOf, type Tensor } from "../../runtime/tensor.js";
import { pointEnergy } from "../../spec/sizes.js";
import type { LinkSpec } from "../../spec/spec.js";
import * as kernels from "./kernels.js";

const TABLE_STEPS = 1024;
/** The amplitude at which a model's small-signal gain is read. */
const SMALL = 1e-9;

/** The first size from `least` on whose FFT is quick: a power of two, or three times one. */
export function quickSize(least: number): number {
  const power = 2 ** Math.ceil(Math.log2(least));
  return power >= 4 && 0.75 * power >= least ? 0.75 * power : power;
}

/** The mean power of one antenna's samples, on the scale of runtime/tensor.ts. */
export function meanPower(spec: LinkSpec): number {
  return (spec.grid.dataSubcarriers * pointEnergy(spec)) / spec.antennas.layers / spec.grid.subcarriers ** 2;
}

/** Every model is scaled to a small-signal gain of 1, so that a drive means the same for all. */
function curveOf(graph: Graph, amplifier: AmplifierModel): Handle<"Curve"> {
  if (amplifier.model === "soft-limiter") return graph.call(kernels.Limiter, {});
  const response = responseOf(amplifier);
  const [smallOutput, smallPhase] = response(SMALL);
  const gains = Array.from({ length: TABLE_STEPS + 1 }, (_, step): Complex => {
    const input = Math.min(Math.max(TABLE_STEPS / step - 1, SMALL), 1 / SMALL);
    const [output, phase] = response((input * SMALL) / smallOutput);
    return { re: (output / input) * Math.cos(phase - smallPhase), im: (output / input) * Math.sin(phase - smallPhase) };
  });
  const table = gains.flatMap(({ re, im }, step) => {
    const next = gains[step + 1] ?? { re, im };
    return [re, im, next.re - re, next.im - im];
  });
  return graph.call(kernels.Tabulated, { table: graph.write(Float32Array.from(table)), steps: TABLE_STEPS });
}

/** A nonlinear step. `drive` is the mean input power over the power at which it saturates, in dB. */
export interface Nonlinearity {
  output: Tensor;
  set(drive: number, gain?: Complex): void;
}

interface Sampling {
  /** Samples in a symbol. */
  size: number;
  /** Where the power of each of as many frequencies is summed, a vector each. */
  spectrum?: Address;
}

function addNonlinearity(
  graph: Graph,
  input: Tensor,
  curve: Handle<"Curve">,
  { size, spectrum = 0 }: Sampling,
  role?: Role,
): Nonlinearity {
  const [N, D] = [input.length, graph.spec.grid.dataSubcarriers];
  const [output, setting] = [{ ...input, address: graph.allocate(sizeOf(input) * COMPLEX) }, graph.allocate(12)];
  const rows = { from: input.address, to: output.address, rows: input.antennas * input.symbols, N, D };
  graph.add(kernels.Distorting, { curve, setting, transform: graph.transform(size), size, ...rows, spectrum }, role);
  return {
    output,
    set(drive, { re, im } = { re: 1, im: 0 }) {
      graph.floats(setting, 3).set([Math.sqrt(10 ** (drive / 10) / meanPower(graph.spec)), re, im]);
    },
  };
}

export function addAmplifier(graph: Graph, input: Tensor, amplifier: AmplifierModel, sampling: Sampling): Nonlinearity {
  return addNonlinearity(graph, input, curveOf(graph, amplifier), sampling);
}

/** Adds the link's clipping and filtering, if it has any. `gain` is applied to the result. */
export function addClipping(graph: Graph, input: Tensor, gain?: Complex): Tensor {
  const { grid, transmitter } = graph.spec;
  const { level = 0, passes = 0 } = transmitter?.clipping ?? {};
  const sampling = { size: CLIPPING_OVERSAMPLING * grid.subcarriers };
  let signal = input;
  for (let pass = 1; pass <= passes; pass++) {
    const role: Role = { side: "tx", stage: "clipping" };
    const clipper = addNonlinearity(graph, signal, graph.call(kernels.Limiter, {}), sampling, role);
    clipper.set(-level, pass === passes ? gain : undefined);
    signal = clipper.output;
  }
  return signal;
}
