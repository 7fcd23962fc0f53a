import { describe, expect, test } from "vitest";
import { costByStage } from "../../src/core/count.js";
import { compare, defineStudy, energy, measure, verdict } from "../../src/index.js";
import { studiesByChannel } from "../../src/study/study.js";

const counted = (waveforms, more = {}) => ({ numerology: "802.11a", costs: "counted", waveforms, ...more });
const stagesIn = (study, side, index = 0) =>
  Object.fromEntries(costByStage(study.waveforms[index], study.numerology, side));

describe("costs: counted", () => {
  test("charges every stage that measure counts, the codec's and the free ones too", async () => {
    const waveforms = [
      { name: "plain", type: "ofdm", M: 16 },
      { name: "Viterbi", type: "ofdm", M: 4, code: { type: "convolutional", rate: "1/2", constraintLength: 3 } },
      { name: "LDPC", type: "dft-s-ofdm", M: 4, code: "LDPC 3/4" },
    ];
    const given = counted(waveforms, { packetBytes: 200, sweep: { subcarriers: [64] } });
    const [{ stages }, study] = [await measure(given), defineStudy(given)];
    expect(Object.keys(stagesIn(study, "rx"))).toEqual(["fft", "equalizer", "detector"]);
    for (const [index, { name }] of waveforms.entries()) {
      const own = stages.filter(({ waveform, operations }) => waveform === name && operations > 0);
      for (const { side, stage, operations } of own) {
        expect(stagesIn(study, side, index)[stage] / operations, `${name} ${stage}`).toBeCloseTo(1, 2);
      }
      const total = Object.values(stagesIn(study, "rx", index)).reduce((sum, cost) => sum + cost);
      expect(compare(study).rows[index].rxInstructions / total).toBeCloseTo(1, 2);
    }
  });

  test("counts an FFT between the split-radix count, 4N·log₂N − 6N + 8, and radix 2's 5N·log₂N", () => {
    const { fft } = stagesIn(defineStudy(counted(["ofdm"])), "rx");
    expect(fft).toBeGreaterThanOrEqual(4 * 64 * 6 - 6 * 64 + 8);
    expect(fft).toBeLessThanOrEqual(5 * 64 * 6);
  });

  test.each([
    { type: "ofdm", equalizer: "banded" },
    { type: "dft-s-ofdm", equalizer: "rake" },
    { type: "afdm", equalizer: "banded" },
    ...["one-tap", "banded", "rake"].map((detector) => ({ type: "otfs", L: 4, detector })),
    { type: "ofdm-im", n: 4 },
    { type: "dm-ofdm", n: 4, code: "LDPC 1/2" },
    { type: "mm-ofdm-im" },
    { type: "dft-s-ofdm", equalizer: "one-tap", pilots: "dmrs-2", shaping: 0.28, extension: 0.25 },
  ])("leaves no formula in %o", (waveform) => {
    expect(defineStudy(counted([waveform])).warnings).toEqual([]);
  });

  test("follows each channel of the study", () => {
    const banded = (doppler, delaySpread = "50 ns") => {
      const simulation = { channel: { profile: "TDL-C", delaySpread, doppler } };
      const study = defineStudy(counted([{ type: "ofdm", equalizer: "banded" }], { simulation }));
      return studiesByChannel(study).map((one) => stagesIn(one, "rx").equalizer);
    };
    const [[slow], [fast]] = [banded("10 Hz"), banded("100 kHz")];
    expect(fast).not.toBe(slow);
    expect(banded(["10 Hz", "100 kHz"])).toEqual([slow, fast]);
    expect(banded("10 Hz", "10 ns")[0]).toBeLessThan(slow);
  });

  test("follows a sweep of the packet's size, on which a code's tail depends", () => {
    const waveforms = [{ type: "ofdm", code: "convolutional" }];
    const [short, long] = compare(counted(waveforms, { sweep: { packetBytes: [1, 100] } })).rows;
    const [alone] = compare(counted(waveforms, { packetBytes: 1 })).rows;
    expect(short.rxInstructions).toBe(alone.rxInstructions);
    expect(short.rxInstructions).not.toBe(long.rxInstructions);
  });

  test("keeps the formula of a stage or a waveform that has no link, and says so", () => {
    const mine = { name: "Mine", bits: "D", rx: { detector: "N^2" } };
    const study = defineStudy(counted([{ type: "ofdm", rx: { sync: "10 N" } }, mine]));
    expect(stagesIn(study, "rx").sync).toBe(640);
    expect(stagesIn(study, "rx", 1)).toEqual({ detector: 4096 });
    expect(study.warnings.join("\n")).toMatch(/"OFDM".*formulas: rx\.sync\.\n.*"Mine" are formulas/);
  });

  test("weights a formula that is kept, and says that it weights no count", () => {
    const study = defineStudy(counted([{ type: "ofdm", rx: { sync: "N" } }], { weights: { sync: 2, fft: 10 } }));
    expect(stagesIn(study, "rx")).toEqual({ ...stagesIn(defineStudy(counted(["ofdm"])), "rx"), sync: 128 });
    expect(study.warnings.at(-1)).toMatch(/Weights scale formulas only.*"OFDM": fft\.$/);
  });

  test("does not give the link's detector to a waveform with a detector and error rates of its own", () => {
    const study = defineStudy(counted([{ type: "ofdm", rx: { detector: "N^2" }, requiredSnr: "5 dB" }]));
    expect(stagesIn(study, "rx").detector).toBe(4096);
    expect(stagesIn(study, "rx").fft).toBeGreaterThan(1000);
  });

  test("charges energy for the counted operations", () => {
    const study = counted(["ofdm"], { energy: { perInstruction: "1 pJ", radioPower: "0 W" } });
    const [{ txInstructions, rxInstructions }] = compare(study).rows;
    expect(energy(study).rows[0].computingEnergy / 1e-12).toBeCloseTo(txInstructions + rxInstructions, 6);
  });

  test.each(["formula", "counted"])("gives a Cortex-M7 its published 155 µs for a 1024-point FFT: %s", (costs) => {
    const numerology = { subcarriers: 1024, subcarrierSpacing: "15 kHz", cyclicPrefix: "4.7 us" };
    const study = defineStudy({ numerology, costs, waveforms: ["ofdm"], processors: ["Cortex-M7"] });
    const [{ rxRuntime, rxInstructions }] = compare(study).rows;
    expect((rxRuntime * stagesIn(study, "rx").fft) / rxInstructions).toBeCloseTo(155e-6, 12);
  });

  test("a lead that holds only under the formulas has the caveat costs", async () => {
    // The formulas charge LDPC's decoder 1 for each edge and iteration, and the real one takes about 20.
    const waveforms = [
      { name: "Coded", type: "ofdm", M: 64, code: { type: "ldpc", rate: "3/4", iterations: 10 } },
      { name: "Plain", type: "ofdm", M: 4 },
    ];
    const processors = [{ name: "DSP", power: "10 GIPS" }];
    const simulation = { snr: [30], precision: "10%" };
    const leaderUnder = async (costs) =>
      (await verdict({ numerology: "802.11a", packetBytes: 1500, costs, waveforms, processors, simulation })).rows.find(
        ({ rank }) => rank === 1,
      );
    const [formula, real] = [await leaderUnder("formula"), await leaderUnder("counted")];
    expect([formula.waveform, real.waveform]).toEqual(["Coded", "Plain"]);
    expect(formula.caveats).toContain("costs");
    expect(real.caveats).toContain("costs");
  });
});
