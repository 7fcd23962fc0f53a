// Between a frame and its blocks. These go inside `graph.repeat(grid.turns, ...)`, and each turn copies its own part.
// Where the frame is one block, they copy nothing.
import { COMPLEX, VECTOR, type Address, type Graph } from "../runtime/graph.js";
import { Copy } from "../runtime/kernels.js";
import { newTensor, type Tensor } from "../runtime/tensor.js";
import { precoderSymbols } from "../spec/sizes.js";
import type { Csi } from "./csi.js";
import type { ResourceGrid } from "./grid.js";

const isOneBlock = (grid: ResourceGrid): boolean => grid.turns === 1 && grid.pilotSymbols.length === 0;

/** A buffer of a frame, with `bytes` for each symbol of each of its rows. */
interface Rows {
  address: Address;
  rows: number;
  bytes: number;
}

function copySymbols(graph: Graph, grid: ResourceGrid, frame: Rows, block: Address, toFrame: boolean): void {
  const [{ address, rows, bytes }, symbols] = [frame, precoderSymbols(graph.spec)];
  for (let symbol = 0; symbol < symbols; symbol++) {
    graph.addEach(Copy, (turn) => {
      const place = grid.dataSymbols[turn * symbols + symbol] as number;
      const inFrame = { at: address + place * bytes, stride: grid.symbols * bytes };
      const inBlock = { at: block + symbol * bytes, stride: symbols * bytes };
      const [from, to] = toFrame ? [inBlock, inFrame] : [inFrame, inBlock];
      return { from: from.at, fromStride: from.stride, to: to.at, toStride: to.stride, rows, bytes };
    });
  }
}

function takeSymbols(graph: Graph, grid: ResourceGrid, frame: Rows): Address {
  const block = graph.allocate(frame.rows * precoderSymbols(graph.spec) * frame.bytes);
  copySymbols(graph, grid, frame, block, false);
  return block;
}

const rowsOf = ({ address, antennas, length }: Tensor): Rows => ({ address, rows: antennas, bytes: length * COMPLEX });

/** Gives the frame, whose other symbols this leaves as they are. */
export function intoFrame(graph: Graph, grid: ResourceGrid, block: Tensor): Tensor {
  if (isOneBlock(grid)) return block;
  const frame = newTensor(graph, block.domain, { antennas: block.antennas, symbols: grid.symbols });
  copySymbols(graph, grid, rowsOf(frame), block.address, true);
  return frame;
}

export function blockOf(graph: Graph, grid: ResourceGrid, frame: Tensor): Tensor {
  if (isOneBlock(grid)) return frame;
  return { ...frame, symbols: precoderSymbols(graph.spec), address: takeSymbols(graph, grid, rowsOf(frame)) };
}

export function csiOfBlock(graph: Graph, grid: ResourceGrid, csi: Csi): Csi {
  if (isOneBlock(grid)) return csi;
  const { gains, errorVariance, ici, taps, tapErrorVariance } = csi;
  const vectors = (address: Address): Address => takeSymbols(graph, grid, { address, rows: 1, bytes: VECTOR });
  return {
    ...csi,
    gains: gains && blockOf(graph, grid, gains),
    errorVariance: errorVariance && vectors(errorVariance),
    tapErrorVariance: tapErrorVariance && vectors(tapErrorVariance),
    ici: ici && vectors(ici),
    taps: taps && {
      ...taps,
      symbols: precoderSymbols(graph.spec),
      address: takeSymbols(graph, grid, { ...taps, rows: taps.pairs, bytes: taps.knots * taps.count * COMPLEX }),
    },
  };
}

/** Bits and LLRs lie block after block, `vectors` for each. The user's own blocks take a turn for each symbol. */
function copyBits(
  graph: Graph,
  grid: ResourceGrid,
  frame: Address,
  block: Address,
  vectors: number,
  toFrame: boolean,
): void {
  graph.addEach(Copy, (turn) => {
    const inFrame = frame + Math.floor((turn * grid.blocks) / grid.turns) * vectors * VECTOR;
    const [from, to] = toFrame ? [block, inFrame] : [inFrame, block];
    return { from, fromStride: 0, to, toStride: 0, rows: 1, bytes: vectors * VECTOR };
  });
}

export function bitsOfBlock(graph: Graph, grid: ResourceGrid, frame: Address, vectors: number): Address {
  if (grid.blocks === 1) return frame;
  const block = graph.allocate(vectors * VECTOR);
  copyBits(graph, grid, frame, block, vectors, false);
  return block;
}

export function bitsIntoFrame(graph: Graph, grid: ResourceGrid, block: Address, vectors: number): Address {
  if (grid.blocks === 1) return block;
  const frame = graph.allocate(grid.blocks * vectors * VECTOR);
  copyBits(graph, grid, frame, block, vectors, true);
  return frame;
}
