import { expect, test } from "vitest";
import { STANDARDS } from "../../src/catalog/standards.js";
import { BUILT_INS } from "../../src/catalog/waveforms.js";
import { inProcess } from "../in-process.js";

const list = (...args) => inProcess(["list", ...args]);
const json = async (...args) => JSON.parse((await list(...args, "--format", "json")).stdout);

test("shows every waveform in full and every standard, within 80 columns", async () => {
  const { stdout, stderr, status } = await list();
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
  const flowing = stdout.replace(/\s+/g, " ");
  for (const { type, summary, bits, assumptions, sources } of BUILT_INS) {
    for (const text of [`${type}:`, summary, ...Object.values(bits.cases ?? [bits]), ...assumptions, ...sources])
      expect(flowing).toContain(text);
  }
  for (const { name, family } of STANDARDS) {
    expect(stdout).toContain(`\n${name} `);
    expect(flowing).toContain(family.source);
  }
});

test("shows one waveform, with each case of its choice", async () => {
  const { stdout } = await list("OTFS");
  expect(stdout).toMatch(/detector +mp, lmmse, one-tap, banded or rake; default mp\n/);
  expect(stdout).toMatch(/detector \(mp\) +iterations \* paths \* L \* N \* M\n/);
  expect(stdout).toMatch(/symbols +L\n/);
  expect(stdout).not.toMatch(/afdm|802\.11/);
});

test("shows one standard, with its source", async () => {
  const { stdout } = await list("nr-100-30");
  expect(stdout).toMatch(/nr-100-30 +4096 +3276 +30 +35\.714 +100\n/);
  expect(stdout).toContain("TS 38.104");
  expect(stdout).not.toMatch(/nr-90|ofdm/);
});

test.each([
  ["802.11ax", 0, 4],
  ["802.11", 0, 20],
  ["lte", 0, 6],
  ["nr", 0, 46],
  ["standards", 0, 72],
  ["waveforms", 8, 0],
])("shows the group %s", async (name, waveforms, standards) => {
  const listed = await json(name);
  expect([listed.waveforms.length, listed.standards.length]).toEqual([waveforms, standards]);
});

test("prints JSON in SI units", async () => {
  const { formatVersion, waveforms, standards } = await json();
  expect(formatVersion).toBe(1);
  expect(waveforms[0]).toMatchObject({ type: "ofdm", bits: "D * log2(M)", symbols: "1", choices: {} });
  expect(waveforms[1].tx.selector).toEqual({
    choice: "selector",
    cases: { original: "2 * g * n * k", optimized: "N" },
  });
  expect(standards[0]).toMatchObject({
    name: "802.11a",
    family: "Wi-Fi",
    numerology: { subcarriers: 64, dataSubcarriers: 48, subcarrierSpacing: 312500, symbolDuration: 4e-6 },
  });
});

test.each([
  ["otsf", 'Did you mean "otfs"?'],
  ["802.11ac-81", "Choose from 802.11ac-20, 802.11ac-40, 802.11ac-80"],
  ["zzz", "Choose from ofdm, ofdm-im"],
])("refuses %s with advice", async (name, advice) => {
  const { stdout, stderr, status } = await list(name);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(advice);
});

test("shows the codes and the tables of rates", async () => {
  expect((await list("ldpc")).stdout).toMatch(/iterations +the most passes.*default 10\n[^]*decoder +I_c/);
  expect((await json("rates")).rates.map(({ name, rates }) => [name, rates.length])).toEqual([
    ["802.11a", 8],
    ["nr-64qam", 29],
    ["nr-256qam", 28],
  ]);
});

test("shows the parts that a study chooses by name", async () => {
  expect((await list("k-best")).stdout).toMatch(/^mimoDetector: k-best\n[^]*receiver +N \*[^]*N_k +candidates/);
  expect((await json("estimators")).parts.map(({ name }) => name)).toEqual(["lmmse", "ls", "perfect"]);
});
