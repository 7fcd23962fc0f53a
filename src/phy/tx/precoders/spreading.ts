// A signal that is made of D samples a symbol reaches the data subcarriers through a DFT of D points. Where D = N, that
// DFT and the IFFT undo each other, and the samples are sent as they are.
import { COMPLEX, type Address, type Graph, type Role } from "../../runtime/graph.js";
import { Transforms } from "../../runtime/kernels.js";
import { newTensor, type Tensor } from "../../runtime/tensor.js";
import { precodedWidth, precoderSymbols } from "../../spec/sizes.js";
import { demodulate } from "./precoder.js";

/** D samples for each symbol, `stride` values apart. Whoever writes or reads them multiplies by `scale`. */
export interface Rows {
  address: Address;
  stride: number;
  scale: number;
}

type Dft = { from: Address; to: Address; inverse: boolean; fromStride?: number; toStride?: number };

/** A DFT of D points for each symbol of a block. The strides are D unless they are given. */
export function addDft(graph: Graph, dft: Dft, role: Role): void {
  const [D, count] = [precodedWidth(graph.spec), precoderSymbols(graph.spec)];
  graph.add(Transforms, { transform: graph.transform(D), fromStride: D, toStride: D, count, ...dft }, role);
}

function newRows(graph: Graph): Rows {
  const D = precodedWidth(graph.spec);
  return { address: graph.allocate(precoderSymbols(graph.spec) * D * COMPLEX), stride: D, scale: 1 / Math.sqrt(D) };
}

export function spread(graph: Graph, from: Address, stage: string): Tensor {
  const block = newTensor(graph, "frequency", { antennas: 1, symbols: precoderSymbols(graph.spec) });
  addDft(graph, { from, to: block.address, toStride: block.length, inverse: false }, { side: "tx", stage });
  return block;
}

export function despread(graph: Graph, signal: Tensor, stage: string): Rows {
  const [{ address, length }, rows] = [demodulate(graph, signal), newRows(graph)];
  addDft(graph, { from: address, fromStride: length, to: rows.address, inverse: true }, { side: "rx", stage });
  return rows;
}

function bodies({ spec: { grid } }: Graph, { address, length }: Tensor): Rows {
  return { address: address + grid.prefix * COMPLEX, stride: length, scale: Math.sqrt(grid.subcarriers) };
}

/** Sends the samples that `make` writes. */
export function sendRows(graph: Graph, stage: string, make: (rows: Rows) => void): Tensor {
  const { subcarriers: N, dataSubcarriers: D } = graph.spec.grid;
  if (D < N) {
    const rows = newRows(graph);
    make(rows);
    return spread(graph, rows.address, stage);
  }
  const samples = newTensor(graph, "time", { antennas: 1, symbols: precoderSymbols(graph.spec) });
  make(bodies(graph, samples));
  return samples;
}

export function isUnspread({ spec: { grid } }: Graph, { domain }: Tensor): boolean {
  return domain === "time" && grid.dataSubcarriers === grid.subcarriers;
}

export function takeRows(graph: Graph, signal: Tensor, stage: string): Rows {
  return isUnspread(graph, signal) ? bodies(graph, signal) : despread(graph, signal, stage);
}
