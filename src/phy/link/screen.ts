// The mutual information between a link's bits and their LLRs, which bounds what any code can carry on that link.
import { withMemory, type Closable } from "../../system/webassembly.js";
import { packetSymbolsOf } from "../grid/grid.js";
import { Graph, LANES, VECTOR } from "../runtime/graph.js";
import type { LinkSpec } from "../spec/spec.js";
import { drawFields, openTransmitter } from "../tx/transmitter.js";
import { needsWarmUp, overTheAir } from "./air.js";
import { Information, InformationSum, restart } from "./kernels.js";
import { blocksOf } from "./packet.js";

export interface Screen extends Closable {
  /** Sets N0, and the family of random streams that `measure` picks from. */
  tune(noise: number, key: string): void;
  /**
   * For each packet, and in it for each of the lengths, the mutual information per bit of its first so many bits:
   * 1 − mean log₂(1 + exp(−s·LLR·sign)), with the best s of 1, ½, ¼ and ⅛. A decoder may scale its LLRs, and those of
   * a link with interference can be too sure. With the same key and stream, a packet meets the same fading on every
   * link with the same grid, channel and antennas.
   */
  measure(stream: number, packets: number): Float32Array;
}

/** The streams of one `measure`: one each for the bits, the fading and the noise of each four packets. */
const STREAMS = 2 ** 22;

/** Sends packets of random bits in one transmission, without the link's code. Several `lengths` must rise. */
export function openScreen(link: LinkSpec, lengths: number | number[]): Screen {
  const [spec, ends] = [{ ...link, code: undefined, harq: undefined }, [lengths].flat()];
  const blocks = blocksOf(spec, ends.at(-1) as number);
  return withMemory(() => {
    const graph = new Graph(spec);
    const transmitter = openTransmitter(graph, { blocks });
    const { fields, masks, grid } = transmitter;
    const [bits, sharedFading] = [graph.newRandom(), graph.newRandom()];
    drawFields(transmitter, bits);
    const llrs = overTheAir(transmitter, {
      packetSymbols: packetSymbolsOf(spec, blocks),
      sharedFading,
      output: "llrs",
    });
    const results = graph.allocate(ends.length * VECTOR);
    const sum = graph.call(InformationSum, { ends: graph.write(Int32Array.from([...ends, -1])), results });
    graph.add(Information, { sum, fields, masks: graph.write(Uint32Array.from(masks)), count: masks.length, llrs });
    const [sendFrame, warmUp] = [graph.runner("frame"), needsWarmUp(spec)];
    function measure(stream: number, packets: number): Float32Array {
      const found = new Float32Array(packets * ends.length);
      for (let first = 0; first < packets; first += LANES) {
        [bits, sharedFading, graph.random].forEach((random, at) =>
          graph.startStream(stream * STREAMS + first + at, random),
        );
        if (warmUp) sendFrame();
        graph.run("packet");
        graph.call(restart, { sum });
        for (let block = 0; block < blocks; block += grid.blocks) sendFrame();
        graph.floats(results, LANES * ends.length).forEach((value, at) => {
          const packet = first + (at % LANES);
          if (packet < packets) found[packet * ends.length + Math.floor(at / LANES)] = value;
        });
      }
      return found;
    }
    return { tune: (noise: number, key: string) => graph.tune(noise, key), measure };
  });
}
