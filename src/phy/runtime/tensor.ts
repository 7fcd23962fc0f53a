// The signals that lie between a link's parts.
//
// A transmitter's subcarriers hold their values divided by N, which is all the scaling that the two unscaled transforms
// need. Noise of N0/N on each sample is then N0 on each of the receiver's subcarriers.
import { COMPLEX, type Address, type Graph, type Role } from "./graph.js";
import { Prefixes, Scale, Transforms } from "./kernels.js";

export type Domain = "time" | "frequency";

/** Complex values by antenna, then by symbol, then along the symbol, with no gaps. */
export interface Tensor {
  address: Address;
  antennas: number;
  symbols: number;
  /** N subcarriers, of which the first D are in use; or the cyclic prefix and N samples. */
  length: number;
  domain: Domain;
}

export function sizeOf({ antennas, symbols, length }: Omit<Tensor, "address" | "domain">): number {
  return antennas * symbols * length;
}

/** Zeroed. */
export function newTensor(
  graph: Graph,
  domain: Domain,
  { antennas, symbols }: Pick<Tensor, "antennas" | "symbols">,
): Tensor {
  const { subcarriers, prefix } = graph.spec.grid;
  const shape = { antennas, symbols, length: subcarriers + (domain === "time" ? prefix : 0), domain };
  return { ...shape, address: graph.allocate(sizeOf(shape) * COMPLEX) };
}

/** Where a symbol of an antenna starts. */
export function rowOf({ address, symbols, length }: Tensor, antenna: number, symbol = 0): Address {
  return address + (antenna * symbols + symbol) * length * COMPLEX;
}

/** One antenna's part, in the same memory. */
export function antennaOf(tensor: Tensor, antenna: number): Tensor {
  return { ...tensor, address: rowOf(tensor, antenna), antennas: 1 };
}

export function scale(graph: Graph, tensor: Tensor, factor: number, role?: Role): Tensor {
  graph.add(Scale, { values: tensor.address, count: sizeOf(tensor), factor }, role);
  return tensor;
}

/** Adds an unscaled FFT or IFFT of each symbol, unless the tensor is in that domain already. It leaves out prefixes. */
export function toDomain(graph: Graph, tensor: Tensor, domain: Domain, role?: Role): Tensor {
  if (tensor.domain === domain) return tensor;
  const N = graph.spec.grid.subcarriers;
  const result = newTensor(graph, domain, tensor);
  const body = ({ address, length }: Tensor): Address => address + (length - N) * COMPLEX;
  const rows = { from: body(tensor), fromStride: tensor.length, to: body(result), toStride: result.length };
  const count = tensor.antennas * tensor.symbols;
  graph.add(Transforms, { transform: graph.transform(N), ...rows, count, inverse: domain === "time" }, role);
  return result;
}

/** Copies the end of each symbol's samples to its cyclic prefix. */
export function withPrefixes(graph: Graph, samples: Tensor, role?: Role): Tensor {
  const { subcarriers: N, prefix } = graph.spec.grid;
  graph.add(Prefixes, { samples: samples.address, N, prefix, symbols: samples.antennas * samples.symbols }, role);
  return samples;
}
