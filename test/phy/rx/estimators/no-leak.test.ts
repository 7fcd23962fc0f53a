// Two links whose channels differ are given the same samples. Only a receiver that is told its channel can tell.
import { expect, test, vi } from "vitest";
import { blockBits, noiseAtSnr } from "../../../../src/phy/index.js";
import { usingMemory } from "../../../../src/system/webassembly.js";
import { gridOf, linkFor, openAir } from "../../moving.js";

/** The first link's samples, which then take the place of the second's. */
const tape = vi.hoisted(() => ({ samples: undefined }));

vi.mock("../../../../src/phy/channel/channels.js", async (original) => {
  const channels = await original();
  const channelFor = (spec) => (graph, sent, options) => {
    const carried = channels.channelFor(spec)(graph, sent, options);
    const { address, antennas, symbols, length } = carried.received;
    graph.addScript(() => {
      const samples = graph.floats(address, 8 * antennas * symbols * length);
      samples.set((tape.samples ??= samples.slice()));
    });
    return carried;
  };
  return { ...channels, channelFor };
});

/** They share only the longest delay and the largest shift. The longest outruns the prefix, so their ISI differs too. */
const CHANNELS = [
  { paths: [{ doppler: "1.5 kHz" }, { delay: 1, gain: 0.5, phase: 90 }, { delay: 3, gain: 0.5, doppler: "-400 Hz" }] },
  {
    paths: [
      { gain: 0.2, phase: 200 },
      { delay: 2, doppler: "300 Hz" },
      { delay: 3, doppler: "-1.5 kHz" },
    ],
  },
];

function llrsInEachChannel(waveform) {
  tape.samples = undefined;
  return CHANNELS.map((channel) =>
    usingMemory(() => {
      const link = linkFor({ M: 16, ...waveform }, gridOf(48, 2, 36), channel, { tx: 2, rx: 2 });
      const { graph, llrs, send } = openAir(link, 3);
      graph.tune(noiseAtSnr(link, 15), "test");
      graph.startStream(0);
      send();
      return Buffer.from(graph.bytes(llrs, 16 * 3 * blockBits(link)));
    }),
  );
}

test.each([
  { type: "ofdm", pilots: "dmrs-2" },
  { type: "ofdm", pilots: "dmrs-2", layers: 2 },
  { type: "ofdm", pilots: "dmrs-2", equalizer: "banded" },
  { type: "dft-s-ofdm", pilots: "dmrs-2", equalizer: "rake" },
  ...["one-tap", "banded", "rake"].flatMap((one) => [
    { type: "otfs", L: 2, pilots: "embedded", detector: one },
    { type: "afdm", pilots: "embedded", equalizer: one },
  ]),
])("nothing of the true channel reaches %o, unless it has perfect CSI", (waveform) => {
  const areSame = (estimator) => Buffer.compare(...llrsInEachChannel({ ...waveform, estimator })) === 0;
  expect(["ls", "lmmse", "perfect"].map(areSame)).toEqual([true, true, false]);
});
