import { expect, test } from "vitest";
import { verdict } from "../../src/index.js";
import { scratch } from "../command.js";
import { inProcess } from "../in-process.js";

const { write } = scratch();
const base = { numerology: "802.11a", packetBytes: 120, processors: ["ideal"], simulation: { snr: [30] } };
const judge = (study) => verdict({ ...base, ...study }, { threads: 1 });
const caveats = ({ rows }) => rows.map(({ rank, caveats }) => [rank, ...caveats]);
const own = (name, bits, more) => ({ name, bits, requiredSnr: 0, ...more });

test("a lead that is all padding has the caveat, and one that is not has none", async () => {
  // 960 bits fill 10 symbols of 96 bits, in 40 µs. They fill 9.6 symbols of 100 bits, which take 41 µs when padded.
  const waveforms = [own("Fits", 96), own("Padded", 100, { cyclicPrefix: "0.9 us" })];
  const result = await judge({ waveforms });
  expect(caveats(result)).toEqual([[1, "packet size"], [2]]);
  expect(result.caveats).toMatchObject([{ rival: "Padded", reason: "if padding is not paid for, Padded leads" }]);
  expect(result.powerRows.slice(0, 2).map((row) => row.caveats)).toEqual([["packet size"], []]);
  expect(caveats(await judge({ waveforms: [own("Fast", 192), waveforms[1]] }))).toEqual([[1], [2]]);
});

test("a tie and a lone waveform have no caveat", async () => {
  expect(caveats(await judge({ waveforms: [own("A", 96), own("B", 100)] }))).toEqual([[1], [1]]);
  expect(caveats(await judge({ waveforms: ["ofdm"] }))).toEqual([[1]]);
});

test.each(["formula", "counted"])("a lead that %s costs alone give has the caveat", async (costs) => {
  // By its formulas the second is nearly free, but its link spreads each symbol with one more transform at each end.
  const waveforms = [
    { type: "ofdm", M: 4 },
    { type: "dft-s-ofdm", M: 4, weights: { ifft: 0.01, fft: 0.01, spreading: 0.01, despreading: 0.01 } },
  ];
  const { rows } = await judge({ costs, waveforms, processors: [{ name: "Slow", power: "100 MIPS" }] });
  const leader = rows.find(({ rank }) => rank === 1);
  expect([leader.waveform, leader.caveats[0]]).toEqual([costs === "counted" ? "OFDM" : "DFT-s-OFDM", "costs"]);
});

test.each([
  [{ M: [2, 4, 64] }, "Rival has no mode with 16-QAM"],
  [{ M: [4, 16, 64], code: "convolutional 1/2" }, "Rival has no mode with no code"],
  [{ M: [4, 16] }, "the best mode of Rival is the fastest in its list"],
  [{ M: [16, 256] }, "the best mode of Rival is the slowest in its list"],
  [{ M: [4, 16, 256] }, undefined],
])("against the list %j, the reason for the caveat is: %s", async (modes, reason) => {
  const waveforms = [
    { type: "ofdm", M: 16 },
    { name: "Rival", type: "ofdm", cyclicPrefix: "3 us", modes },
  ];
  const result = await judge({ waveforms, simulation: { snr: [21], precision: 0.05 } });
  expect(result.rows[0].rank).toBe(1);
  expect(result.caveats.map((one) => [one.caveat, one.reason])).toEqual(reason ? [["modes", reason]] : []);
});

test("a curve that ends early gives a warning, and the lead over it has the caveat in the terminal too", async () => {
  const [long, short] = [
    write("long.csv", "SNR,PER\n8,1\n11,0.1\n14,0\n"),
    write("short.csv", "SNR,PER\n8,1\n10,0.1\n"),
  ];
  const waveforms = [
    { name: "Old", bits: 96, curve: long },
    { name: "New", bits: 96, curve: short },
  ];
  const study = { ...base, waveforms, simulation: { snr: [10, 14] } };
  expect(caveats(await judge(study))).toEqual([[2], [1], [1, "beyond data"], [2]]);
  const { stdout, stderr } = await inProcess(["verdict", write("short.json", JSON.stringify(study))]);
  expect(stdout).toContain("beyond data");
  expect(stderr).toMatch(
    /curve of "New" does not reach 14 dB\. Its PER.*\n.*lead of "Old" has the caveat "beyond data"/,
  );
});
