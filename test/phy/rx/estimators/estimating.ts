// Links with pilots, opened so that the estimate can be set beside the true channel.
import { channelFor } from "../../../../src/phy/channel/channels.js";
import { noiseAtSnr, openChain, symbolBits } from "../../../../src/phy/index.js";
import { Graph } from "../../../../src/phy/runtime/graph.js";
import { rowOf } from "../../../../src/phy/runtime/tensor.js";
import { withCsi } from "../../../../src/phy/rx/estimators/estimators.js";
import { specOf } from "../../../../src/phy/spec/saved.js";
import { blockSymbols } from "../../../../src/phy/spec/sizes.js";
import { usingMemory } from "../../../../src/system/webassembly.js";
import { radiate } from "../../../../src/phy/tx/output.js";
import { drawFields, openTransmitter } from "../../../../src/phy/tx/transmitter.js";

/** Of uncoded packets of this many data symbols. */
export function errorRate(link, snr, symbols, packets) {
  const bits = symbols * symbolBits(link);
  const chain = openChain(link, bits);
  chain.tune(noiseAtSnr(link, snr), "test");
  const { bitErrors } = chain.send(0, packets);
  chain.close();
  return bitErrors / (packets * bits);
}

/** Over the gains of all data symbols and pairs of antennas: the mean square error, and what the estimator says it is. */
export function gainErrors(link, snr, symbols, packets) {
  return usingMemory(() => {
    const graph = new Graph(specOf(link));
    const transmitter = openTransmitter(graph, { blocks: symbols / blockSymbols(graph.spec) });
    const { grid } = transmitter;
    drawFields(transmitter);
    const sent = radiate(graph, transmitter.fillGrid(), { ofdm: true });
    const { received, truth } = channelFor(graph.spec.channel)(graph, sent, { packetSymbols: grid.symbols });
    const [{ gains }, { csi }] = [truth(), withCsi(graph, received, grid, truth)];
    graph.tune(noiseAtSnr(link, snr), JSON.stringify(link));
    graph.startStream(0);
    const floats = 8 * link.dataSubcarriers;
    const pairs = csi.gains.antennas;
    let [measured, stated] = [0, 0];
    for (let done = 0; done < packets; done += 4) {
      graph.run("packet");
      graph.run("frame");
      for (const place of grid.dataSymbols) {
        stated += 4 * graph.floats(csi.errorVariance + 16 * place, 1)[0];
        for (let pair = 0; pair < pairs; pair++) {
          const estimate = graph.floats(rowOf(csi.gains, pair, place), floats);
          const known = gains
            ? graph.floats(rowOf(gains, pair, place), floats)
            : estimate.map((_, at) => +(at % 8 < 4));
          for (let at = 0; at < floats; at++)
            measured += (estimate[at] - known[at]) ** 2 / (pairs * link.dataSubcarriers);
        }
      }
    }
    return { measured: measured / (packets * symbols), stated: stated / (packets * symbols) };
  });
}
