import { expect, test } from "vitest";
import { chartSvg } from "../../src/report/drawing/svg.js";
import { peakSections } from "../../src/report/peaks.js";
import { defineStudy } from "../../src/study/study.js";
import { simulate } from "../../src/tasks/simulate.js";
import { netGainFinding, netGainSection } from "../../src/views/amplifier/net-gain.js";

const STUDY = {
  numerology: {
    subcarriers: 128,
    dataSubcarriers: 72,
    subcarrierSpacing: "15 kHz",
    symbolDuration: "1 ms / 14",
    bandwidth: "1.44 MHz",
  },
  packetBytes: 18,
  waveforms: [
    { type: "ofdm", modes: { M: [4] } },
    { type: "dft-s-ofdm", modes: { M: [4, 16] } },
  ],
  simulation: { amplifier: { model: "rapp", smoothness: 2, aclr: "30 dB", evm: "nr" }, snr: [8, 10], maxBits: 144 },
};

test("the net gain is the power gained less the SNR lost, against the baseline of the same rate", async () => {
  const simulation = await simulate(STUDY, { threads: 1 });
  /** Counts for which the PER is 0.1 at a known SNR: 9 dB for OFDM, and 8.5 dB for the others. */
  const withCounts = (spread) => ({
    ...simulation,
    rows: simulation.rows.map((row) => {
      const [centre, backOff] = row.waveform === "OFDM" ? [9, 4] : [8.5, 2.5];
      const per = 0.1 * 2 ** (centre - row.snr);
      return {
        ...row,
        backOff,
        per,
        perLow: per / spread,
        perHigh: per * spread,
        packets: 1e6,
        packetErrors: per * 1e6,
      };
    }),
  });
  const [, table, chart] = netGainSection(withCounts(1.01)).views;
  expect(table.data().slice(1)).toMatchObject([
    // Spreading and despreading each take N log₂ N instructions.
    {
      Mode: expect.stringContaining("QPSK"),
      "Power gain (dB)": 1.5,
      "Link loss (dB)": expect.closeTo(1),
      "Net gain (dB)": expect.closeTo(0.5),
      "Extra Tx (inst)": 128 * 7,
      "Extra Rx (inst)": 128 * 7,
    },
    { Mode: expect.stringContaining("16-QAM"), "Net gain (dB)": null },
  ]);
  expect(await chartSvg(chart)).not.toMatch(/NaN|undefined|Infinity/);
  expect(netGainFinding(withCounts(1.01)).lead).toMatch(/DFT-s-OFDM has a net gain of 0\.5\sdB over OFDM/);
  expect(netGainFinding(withCounts(1.3)).lead).toMatch(/no mode has a clear net gain/);
});

test("the information rate pays for the pilots once", async () => {
  const [, table] = netGainSection(await simulate({ ...STUDY, pilots: "dmrs-2" }, { threads: 1 })).views;
  // 144 bits in each of 12 data symbols, every millisecond.
  expect(table.data()[0]["Information rate (b/s)"]).toBeCloseTo(144 * 12 * 1000, 0);
});

test("a report shows each signal once behind the amplifier, with the adjacent channels marked", async () => {
  const waveforms = [{ type: "ofdm", modes: { M: [4, 16], code: ["LDPC 1/2", "LDPC 3/4"] } }];
  const [{ views }] = peakSections(defineStudy({ ...STUDY, waveforms }));
  const [, limits, spectrum, constellation] = views;
  expect(limits.rows.map(([name]) => name)).toEqual(["OFDM (QPSK)", "OFDM (16-QAM)"]);
  // 72 subcarriers of 15 kHz are 1.08 MHz wide, and the next channel is 1.44 MHz away.
  expect(spectrum.spec.layer[0].data.values[1]).toMatchObject({ from: expect.closeTo(0.9), to: expect.closeTo(1.98) });
  expect(constellation.spec.data.values.filter(({ ideal }) => ideal)).toHaveLength(4 + 16);
  for (const chart of [spectrum, constellation]) expect(await chartSvg(chart)).not.toMatch(/NaN|undefined|Infinity/);
});
