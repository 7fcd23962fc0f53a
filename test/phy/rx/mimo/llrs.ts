// A whole link's LLRs, beside the bits that were sent.
import { noiseAtSnr } from "../../../../src/phy/index.js";
import { overTheAir } from "../../../../src/phy/link/air.js";
import { Graph, LANES } from "../../../../src/phy/runtime/graph.js";
import { specOf } from "../../../../src/phy/spec/saved.js";
import { drawFields, openTransmitter } from "../../../../src/phy/tx/transmitter.js";
import { usingMemory } from "../../../../src/system/webassembly.js";

/** The bit error rate, and the one that the sizes of the LLRs claim. The two agree if the LLRs are well scaled. */
export function errorRatesOf(link, snr, bits = 1e5) {
  return usingMemory(() => {
    const graph = new Graph(specOf(link));
    const transmitter = openTransmitter(graph);
    drawFields(transmitter);
    const llrs = overTheAir(transmitter, { packetSymbols: transmitter.grid.symbols, output: "llrs" });
    const places = transmitter.masks.flatMap((mask, field) =>
      Array.from({ length: 32 }, (_, bit) => ({ field, bit })).filter(({ bit }) => (mask >>> bit) & 1),
    );
    graph.tune(noiseAtSnr(link, snr), "llrs");
    graph.startStream(0);
    let [count, wrong, claimed] = [0, 0, 0];
    for (; count < bits; count += LANES * places.length) {
      graph.run("packet");
      graph.run("frame");
      const fields = graph.words(transmitter.fields, LANES * transmitter.masks.length);
      graph.floats(llrs, LANES * places.length).forEach((llr, at) => {
        const { field, bit } = places[Math.floor(at / LANES)];
        wrong += +(llr < 0) ^ ((fields[field * LANES + (at % LANES)] >>> bit) & 1);
        claimed += 1 / (1 + Math.exp(Math.abs(llr)));
      });
    }
    return { ber: wrong / count, claimed: claimed / count };
  });
}
