// How a channel differs between its pairs of antennas. The pair r × layers + l is from layer l to receive antenna r.
import type { Correlation } from "../../core/channel.js";
import type { Address, Graph, Role } from "../runtime/graph.js";
import type { AntennaSpec } from "../spec/spec.js";
import { Correlating } from "./kernels.js";

/** Between the two outer antennas at each end: the uplink of 3GPP TS 38.104, Annex G.2.3. */
const CORRELATIONS: Record<Correlation, { tx: number; rx: number }> = {
  medium: { tx: 0.3, rx: 0.9 },
  high: { tx: 0.9, rx: 0.9 },
};

export const pairsOf = ({ rx, layers }: AntennaSpec): number => rx * layers;

function byPair<T>(antennas: AntennaSpec, value: (rx: number, layer: number) => T): T[] {
  const { layers } = antennas;
  return Array.from({ length: pairsOf(antennas) }, (_, pair) => value(Math.floor(pair / layers), pair % layers));
}

/**
 * The phase that a path which does not fade has on each pair, as [re, im]. The layers arrive from directions that the
 * receive antennas tell apart completely: the columns of a DFT matrix. Equal phases could carry only one layer.
 */
export function steeringOf(antennas: AntennaSpec): [number, number][] {
  const angles = byPair(antennas, (rx, layer) => (2 * Math.PI * rx * layer) / antennas.rx);
  return angles.map((angle) => [Math.cos(angle), Math.sin(angle)]);
}

/** The lower triangular L with L·Lᵀ = R, where R[i][j] = c^(((i − j)/(n − 1))²). Gives its element in row i, column j. */
function factorOf(n: number, c: number): (i: number, j: number) => number {
  const factor = new Float64Array(n * n);
  const at = (i: number, j: number): number => factor[i * n + j] as number;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = i === j ? 1 : c ** (((i - j) / (n - 1)) ** 2);
      for (let k = 0; k < j; k++) rest -= at(i, k) * at(j, k);
      // With eight antennas R is singular to within rounding.
      factor[i * n + j] = i === j ? Math.sqrt(Math.max(rest, 1e-12)) : rest / at(j, j);
    }
  }
  return at;
}

/** Gives independent values, `count` for each pair, the channel's correlation: the Kronecker product of both ends'. */
export function correlate(graph: Graph, values: Address, count: number, role?: Role): void {
  const { antennas, channel } = graph.spec;
  const level = typeof channel === "object" && "correlation" in channel && channel.correlation;
  if (!level) return;
  const [atRx, atTx] = [factorOf(antennas.rx, CORRELATIONS[level].rx), factorOf(antennas.tx, CORRELATIONS[level].tx)];
  const rows = byPair(antennas, (rx, layer) => byPair(antennas, (r, l) => atRx(rx, r) * atTx(layer, l)));
  const matrix = graph.write(Float32Array.from(rows.flat()));
  graph.add(Correlating, { matrix, values, pairs: rows.length, count }, role);
}
