import { expect, test } from "vitest";
import { compare, defineStudy, simulate } from "../../src/index.js";
import { amplifierOutput } from "../../src/tasks/amplifier.js";
import { scratch } from "../command.js";

const { write } = scratch();
const studyWith = (amplifier, waveforms = [{ type: "ofdm", M: 4 }]) => ({
  numerology: "802.11a",
  waveforms,
  simulation: { amplifier, snr: 10, maxBits: 1e4 },
});
const read = (amplifier) => defineStudy(studyWith(amplifier)).simulation.amplifier;
const rows = (...outputs) => outputs.map((output, index) => [10 * index, output]);

test("the defaults are Rapp's model, an ACLR of 30 dB and NR's EVM", () => {
  expect(read("rapp")).toEqual({ model: "rapp", smoothness: 2, aclr: 30, evm: "nr" });
  expect(read({ model: "soft-limiter", aclr: "none", evm: "8%" })).toEqual({ model: "soft-limiter", evm: 0.08 });
});

test.each([
  ["Pin (dBm),Pout (dBm),Phase (deg)\n-20,3.5,0\n0,23.5,4\n"],
  ["AM/PM;output power;input power\n0;3,5;-20\n4;23,5;0\n"],
  ["Pin_dBm\tPout_dBm\tphase\n-20\t3.5\t0\n0\t23.5\t4\n"],
  ["-20 3.5 0\n0 23.5 4\n"],
])("a table is read from the file %j", (text) => {
  expect(read({ table: write("amplifier.csv", text) }).points.flat()).toEqual([0.1, 0.1, 0, 1, 1, 4]);
});

test.each([
  [{ table: rows(0, 9, 8) }, "output does not rise between the inputs 10 and 20 dB"],
  [{ table: rows(5, 5, 5) }, "output does not rise"],
  [{ table: rows(0, 9, 9, 12) }, "output does not rise"],
  [{ table: rows(0, 9, 12).reverse() }, "input does not rise from 20 to 10 dB"],
  [{ table: rows(0, 9).map((row) => row.map((dB) => dB / 10)) }, "input spans 1 dB"],
  [{ table: [[1], [2]] }, "Give the input power"],
  [{ model: "table" }, "table is missing"],
  [{ model: "soft-limiter", smoothness: 3 }, "takes no smoothness"],
  [{ coefficients: [1, 0.1] }, "never saturates"],
  [{ coefficients: [0, 1, -1] }, "no linear term"],
  [{ aclr: "none", evm: "none" }, "has no limit"],
  [{ aclr: "-30 dBc" }, "positive number"],
  [{ evm: 8 }, "with its % sign"],
])("%j is refused", (amplifier, message) => {
  expect(() => read(amplifier)).toThrow(message);
});

test("a table in watts is refused", () => {
  expect(() => read({ table: write("watts.csv", "Pin (mW),Pout (mW)\n1,10\n20,100\n") })).toThrow("has another unit");
});

test("rows give the back-off, and a limit that cannot be met names the mode", async () => {
  const [{ backOff }] = (await simulate(studyWith("rapp"), { threads: 1 })).rows;
  expect(backOff).toBe(amplifierOutput(studyWith("rapp")).rows[0].backOff);
  expect(backOff).toBeGreaterThan(3);
  await expect(simulate(studyWith({ aclr: 200 }))).rejects.toThrow('for "OFDM", no back-off meets an ACLR of 200 dB');
});

test("the output's spectrum shows the ACLR, and its constellation the EVM", () => {
  const { rows, channel } = amplifierOutput(studyWith("rapp", [{ type: "dft-s-ofdm", M: "pi/2-BPSK" }]));
  const [{ spectrum, constellation, ideal, aclr, evm }] = rows;
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  const powerAround = (centre) =>
    mean(
      spectrum
        .filter(({ frequency }) => Math.abs(frequency - centre) < channel.width / 2)
        .map(({ power }) => 10 ** (power / 10)),
    );
  expect(powerAround(0)).toBeCloseTo(1, 6);
  expect(-10 * Math.log10(Math.max(powerAround(channel.spacing), powerAround(-channel.spacing)))).toBeCloseTo(aclr, 6);
  const error = ({ re, im }) => Math.min(...ideal.map((point) => (re - point.re) ** 2 + (im - point.im) ** 2));
  expect(Math.sqrt(mean(constellation.map(error))) / evm).toBeCloseTo(1, 1);
  expect(new Set(constellation.map(({ re, im }) => `${Math.round(re)},${Math.round(im)}`)).size).toBe(4);
});

test("extension pays for its subcarriers, and clipping for its transforms", () => {
  const waveforms = [
    { type: "dft-s-ofdm", M: 4, name: "extended", extension: "25%" },
    { type: "ofdm", M: 4, name: "clipped", clipping: 3, clippingPasses: 2 },
  ];
  const [extended, clipped] = compare({ numerology: "802.11a", waveforms }).rows;
  expect(extended.bits).toBe(2 * 36);
  expect(clipped.txInstructions).toBe(64 * 6 + 2 * (2 * 128 * 7 + 128));
});
