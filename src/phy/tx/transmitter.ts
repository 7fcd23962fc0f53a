// The transmitter: bits → map → layers → precode → resource grid. Then comes output.ts.
import { bitsOfBlock, intoFrame } from "../grid/frame.js";
import { resourceGridOf, type ResourceGrid } from "../grid/grid.js";
import { withPilotSymbols } from "../grid/pilots.js";
import { COMPLEX, VECTOR, type Address, type Graph } from "../runtime/graph.js";
import { Copy } from "../runtime/kernels.js";
import { newTensor, rowOf, type Tensor } from "../runtime/tensor.js";
import { pointsPerSymbol } from "../spec/sizes.js";
import { Drawing, Layer } from "./kernels.js";
import { MAPPER, repeated, type Mapper, type Selector } from "./mappers/mapper.js";
import { mapperFor } from "./mappers/mappers.js";
import { aroundGuard } from "./precoders/guard.js";
import { precoderFor } from "./precoders/precoders.js";

/** A transmitter that has added no steps yet. */
export interface Transmitter {
  graph: Graph;
  grid: ResourceGrid;
  mapper: Mapper;
  /** Room for a frame's bits, block after block, and the bits that each field has in use. */
  fields: Address;
  masks: number[];
  /** Adds the steps from the fields to the frame's symbols, with an antenna for each layer. */
  fillGrid(): Tensor;
}

export interface TransmitterOptions {
  /** In a packet. */
  blocks?: number;
  selector?: Selector;
}

/** Point i goes to layer i mod L, as in NR. Only waveforms whose block is one symbol have layers. */
function precode(graph: Graph, points: Address): Tensor {
  const { spec } = graph;
  const [{ layers }, precoder] = [spec.antennas, aroundGuard(spec, precoderFor(spec))];
  if (layers === 1) return precoder.transmit(graph, points);
  const block = newTensor(graph, "frequency", { antennas: layers, symbols: 1 });
  const bytes = block.length * COMPLEX;
  for (let layer = 0; layer < layers; layer++) {
    const own = graph.allocate(bytes);
    graph.add(Layer, { from: points + layer * COMPLEX, to: own, layers, count: pointsPerSymbol(spec) }, MAPPER);
    const from = precoder.transmit(graph, own).address;
    graph.add(Copy, { from, fromStride: 0, to: rowOf(block, layer), toStride: 0, rows: 1, bytes });
  }
  return block;
}

export function openTransmitter(
  graph: Graph,
  { blocks = 1, selector = "quickest" }: TransmitterOptions = {},
): Transmitter {
  const [grid, mapper] = [resourceGridOf(graph.spec, blocks), mapperFor(graph, selector)];
  const masks = repeated(mapper.masks, grid.blocks);
  const fields = graph.allocate(masks.length * VECTOR);
  const fillGrid = (): Tensor => {
    const frame = graph.repeat(grid.turns, () => {
      const points = mapper.map(bitsOfBlock(graph, grid, fields, mapper.masks.length));
      return intoFrame(graph, grid, precode(graph, points));
    });
    return withPilotSymbols(graph, grid, frame);
  };
  return { graph, grid, mapper, fields, masks, fillGrid };
}

/** Fills the fields with random bits for each frame. */
export function drawFields({ graph, fields, masks }: Transmitter, random = graph.random): void {
  graph.add(Drawing, { random, fields, masks: graph.write(Uint32Array.from(masks)), count: masks.length });
}
