import { expect, test } from "vitest";
import { chartSvg } from "../../src/report/drawing/svg.js";
import { simulate } from "../../src/tasks/simulate.js";
import { verdict } from "../../src/tasks/verdict.js";
import { errorRateChart } from "../../src/views/simulation/error-rates.js";
import { errorRateTable } from "../../src/views/simulation/table.js";
import { goodputChart, goodputLeaders } from "../../src/views/simulation/goodput.js";
import { toPlainText } from "../../src/views/parts/plain.js";
import { viewsOf } from "../../src/views/showable.js";

const run = (simulation, study = {}) =>
  simulate({ numerology: "802.11a", waveforms: ["ofdm"], simulation: { maxBits: 48_000, ...simulation }, ...study });

test("no errors show as an upper bound, and never as 0 on a log axis", async () => {
  const simulation = await run({ ebN0: ["0 dB", "30dB"] });
  const { spec } = errorRateChart(simulation);
  expect(spec.data.values.map(({ x }) => x)).toEqual([0]);
  // The rate at which 48,000 bits are all right one time in forty.
  expect(spec.layer.at(-1).data.values).toMatchObject([{ x: 30, high: expect.closeTo(Math.log(40) / 48_000, 5) }]);
  expect(errorRateTable({ ...simulation, title: "" }).rows[1][4]).toMatch(/^< 7\.\d\d×10⁻⁵$/);
});

test.each([
  [{ ebN0: [60] }, "without the cyclic prefix"],
  [{ ebN0: [-20, 4, 60], prefixEnergy: true }, "with the cyclic prefix"],
])("with %j every chart draws, and says how Eb is counted", async (settings, words) => {
  const charts = viewsOf(await run(settings, { packetBytes: 100 })).filter(({ kind }) => kind === "chart");
  expect(charts.map(({ id }) => id)).toEqual(["bit-error-rate", "packet-error-rate", "goodput"]);
  for (const chart of charts) {
    expect(toPlainText({ kind: "prose", text: chart.caption })).toContain(words);
    expect(await chartSvg(chart)).not.toMatch(/NaN|undefined|Infinity/);
  }
});

test("the goodput's leader is named for each stretch of Eb/N0 and each processor", async () => {
  const simulation = await run(
    { ebN0: [-10, 8, 9, 30], maxBits: 1e6 },
    {
      waveforms: [
        { name: "BPSK", type: "ofdm" },
        { name: "QAM", type: "ofdm", M: 16 },
      ],
      packetBytes: 120,
      processors: ["equitable", "ideal"],
    },
  );
  expect(toPlainText(goodputLeaders(simulation, { processor: "ideal" })).replace(/\s/g, " ")).toMatch(
    /ideal.*: nothing is delivered at [-−]10 dB; BPSK delivers most from 8 to 9 dB; QAM delivers most at 30 dB\.$/,
  );
});

test("a rival of a waveform with a whole MCS table is still drawn, and the export has every point", async () => {
  const waveforms = [{ type: "ofdm", modes: "nr-64qam" }, "dft-s-ofdm"];
  const simulation = await run({ snr: [0], maxBits: 800 }, { waveforms, packetBytes: 50 });
  for (const chart of [errorRateChart(simulation), goodputChart(simulation)]) {
    const drawn = chart.spec.data.values.map(({ waveform }) => waveform);
    expect(drawn).toContain("DFT-s-OFDM");
    expect(drawn.filter((name) => name.startsWith("OFDM: ")).length).toBeGreaterThan(10);
    expect(chart.data().map(({ Waveform, Mode, BER }) => [Waveform, Mode, BER])).toEqual(
      simulation.rows.map(({ waveform, mode, ber }) => [waveform, mode, ber]),
    );
  }
});

test("two error-free links of 9 packets each tie, in the chart and the table as in a verdict", async () => {
  // Nine good packets leave a PER of up to 34% open, which is more than the two differ by in computing time.
  const study = { numerology: "802.11a", waveforms: ["ofdm", "dft-s-ofdm"], packetBytes: 600 };
  const given = { ...study, simulation: { snr: [40], maxBits: 9 * 4800 } };
  const [simulation, { rows }] = [await simulate(given), await verdict(given)];
  expect(simulation.rows.map(({ packets, packetErrors }) => [packets, packetErrors])).toEqual([
    [9, 0],
    [9, 0],
  ]);
  expect(simulation.rows[0].scGoodput).toBeGreaterThan(simulation.rows[1].scGoodput);
  expect(rows.map(({ rank }) => rank)).toEqual([1, 1]);
  expect(toPlainText(goodputLeaders(simulation))).toContain("OFDM and DFT-s-OFDM tie");
  expect(toPlainText(goodputChart(simulation))).not.toContain("leads");
  expect(errorRateTable({ ...simulation, title: "" }).rows.map((row) => row.at(-1).strong)).toEqual([true, true]);
});

test("a table says the antennas, the pilots, the estimator and HARQ, and gives the transmissions", async () => {
  const radio = {
    antennas: { tx: 1, rx: 2 },
    pilots: "dmrs-2",
    estimator: "ls",
    harq: { transmissions: 2 },
    packetBytes: 20,
  };
  const { plan, rows, ceilings } = await run({ snr: [0], maxBits: 1600 }, radio);
  expect(toPlainText(errorRateTable({ plan, rows, ceilings, title: "" }))).toMatch(
    /1 transmit and 2 receive antennas.*estimated CSI \(dmrs-2, ls estimator\).*HARQ \(up to 2 transmissions\)[^]*Transmissions/,
  );
});

test("a sweep is not followed, and the simulation says so", async () => {
  const { warnings, rows } = await run({ ebN0: [0] }, { sweep: { subcarriers: [32, 64] } });
  expect([rows.length, warnings]).toEqual([1, [expect.stringContaining("at subcarriers = 64 only")]]);
});

test("coded modes by SNR: a curve for each, with its decoder's cost and its mean iterations", async () => {
  const modes = [
    { M: 2, code: { type: "convolutional", rate: "1/2", constraintLength: 7 } },
    { M: 4, code: { type: "ldpc", rate: "1/2", iterations: 8 } },
    { M: 4 },
  ];
  const simulation = await run(
    { snr: [-9, -8, 20, 21], maxBits: 8000 },
    { waveforms: [{ type: "ofdm", modes }], packetBytes: 100 },
  );
  const views = viewsOf(simulation);
  const [curves, decoders, table] = ["packet-error-rate", "decoders", "error-rates"].map((id) =>
    views.find((view) => view.id === id),
  );
  const svg = await chartSvg(curves);
  for (const words of ["SNR (dB)", "BPSK, conv. 1/2", "QPSK, LDPC 1/2", "QPSK, uncoded", "Decoder (MOPS)", ">768<"]) {
    expect(svg).toContain(words);
  }
  // 24 bits in 4 µs, at 2⁷ instructions each. An LDPC decoder with nothing to correct stops after one iteration.
  expect(decoders.rows[0].slice(3)).toEqual([128, expect.closeTo(768), null]);
  expect([decoders.rows[1][5] <= 1, decoders.rows[2].slice(3, 5)]).toEqual([true, [0, 0]]);
  expect(table.rows.map(([snr]) => snr)).toEqual([-8, 20, -8, 20, -8, 20]);
  expect(table.rows[2][table.columns.findIndex(({ label }) => label === "Iterations")]).toBe(8);
});
