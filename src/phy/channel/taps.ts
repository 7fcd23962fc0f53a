// What all channels with delays share: the way through their taps, and the CSI that follows from them.
import { tapsOfPair, type Csi, type Taps } from "../grid/csi.js";
import { VECTOR, type Address, type Graph } from "../runtime/graph.js";
import { newTensor, rowOf, type Tensor } from "../runtime/tensor.js";
import { hasIsi } from "../spec/channel.js";
import { Averages, Convolution, Spectral } from "./kernels.js";

/** Whether FFTs are quicker than tap by tap. As measured, each takes the time of log₂N ÷ 3 taps, if N is a power of two. */
function favoursFfts({ count, knots }: Taps, N: number): boolean {
  const fft = (Math.log2(N) / 3) * (Number.isInteger(Math.log2(N)) ? 1 : 4);
  return fft + knots * (2 * fft + 1.5) < count * (knots > 1 ? 1 : 0.6);
}

/** The samples at the receive antennas, before noise. `isFirst` is as the kernel has it. */
export function convolve(graph: Graph, sent: Tensor, taps: Taps, isFirst: Address = graph.allocate(4)): Tensor {
  const { grid, channel, antennas } = graph.spec;
  const received = newTensor(graph, "time", { antennas: antennas.rx, symbols: sent.symbols });
  const [{ subcarriers: N, prefix }, spills, first] = [grid, hasIsi(channel, grid), tapsOfPair(graph, taps, 0)];
  const withIsi = spills ? taps.first + taps.count - 1 - prefix : 0;
  graph.add(Convolution, {
    taps: first,
    ...{ sent: sent.address, received: received.address, isFirst },
    ...{ ...antennas, symbols: sent.symbols, prefix, spills },
    direct: favoursFfts(taps, N) ? withIsi : N,
    spectral: graph.call(Spectral, { taps: first, transform: graph.transform(N) }),
  });
  return received;
}

/** The gains, and the ICI as a mean over the pairs. `power` is that of one pair's taps in all. */
export function averagesOf(graph: Graph, taps: Taps, power = 1): Required<Pick<Csi, "gains" | "ici">> {
  const { pairs, symbols } = taps;
  const gains = newTensor(graph, "frequency", { antennas: pairs, symbols });
  const shared = { transform: graph.transform(gains.length), ici: graph.allocate(symbols * VECTOR), symbols };
  for (let pair = 0; pair < pairs; pair++) {
    const own = { taps: tapsOfPair(graph, taps, pair), gains: rowOf(gains, pair), first: pair === 0 };
    graph.add(Averages, { ...shared, ...own, scale: 1 / (pairs * power) });
  }
  return { gains, ici: shared.ici };
}
