import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { mergeShards } from "../../src/simulation/merge.js";
import { simulationPolicy } from "../../src/simulation/rates/policy.js";
import { carryOut } from "../../src/simulation/run.js";
import { rowsOf } from "../../src/simulation/rates/rows.js";
import { prepareSimulation, outlineOf, simulate } from "../../src/tasks/simulate.js";
import { defineStudy } from "../../src/study/study.js";
import { scratch } from "../command.js";
import { inProcess } from "../in-process.js";

const { folder, write } = scratch();
const studyWith = (simulation) => ({
  title: "Split",
  numerology: "802.11a",
  waveforms: ["ofdm", { type: "dm-ofdm", n: 4 }],
  packetBytes: 20,
  simulation: { channel: { taps: 20 }, ebN0: [5, 25], maxBits: 3e5, ...simulation },
});
const inFolder = (args) => inProcess(args, { cwd: folder });

async function saveShards(name, count, simulation, signal) {
  const whole = outlineOf(prepareSimulation(defineStudy(studyWith(simulation))));
  const files = Array.from({ length: count }, (_, place) => join(folder, `${name}-${place + 1}.json`));
  for (const [place, out] of files.entries()) {
    await carryOut(simulationPolicy({ ...whole, shard: { index: place + 1, count } }), { out, threads: 1, signal });
  }
  return files;
}

test.each([1, 2, 7, 40])("%i shards of a fixed budget merge to exactly a single run", async (count) => {
  const files = await saveShards(`fixed-${count}`, count);
  expect(rowsOf(await mergeShards(files.reverse()))).toEqual((await simulate(studyWith())).rows);
});

test("shards share minErrors, and stop on their own", async () => {
  const files = await saveShards("errors", 4, { ebN0: [15], minErrors: 8000, maxBits: 1e9 });
  const errorsOf = (rows) => rows.map(({ bitErrors }) => Math.floor(bitErrors / 1000));
  for (const file of files) expect(errorsOf(JSON.parse(readFileSync(file, "utf8")).rows)).toEqual([2, 2]);
  expect(Math.min(...errorsOf(rowsOf(await mergeShards(files))))).toBeGreaterThanOrEqual(8);
});

test("a coded link's shards merge to exactly a single run, iterations and all", async () => {
  const study = {
    numerology: "802.11a",
    waveforms: [
      { type: "ofdm", M: 4, modes: { code: ["convolutional", "ldpc"].map((type) => ({ type, rate: 0.5 })) } },
    ],
    packetBytes: 100,
    simulation: { snr: [2], maxBits: 5e5 },
  };
  const whole = outlineOf(prepareSimulation(defineStudy(study)));
  const files = [1, 2, 3].map((index) => join(folder, `coded-${index}.json`));
  for (const [place, out] of files.entries())
    await carryOut(simulationPolicy({ ...whole, shard: { index: place + 1, count: 3 } }), { out, threads: 1 });
  const { rows } = await simulate(study, { threads: 1 });
  expect(rowsOf(await mergeShards(files))).toEqual(rows);
  expect(rows.map(({ iterations }) => iterations && iterations > 1 && iterations <= 10)).toEqual([null, true]);
});

test("shards that stopped at different batches are extended with streams that none of them used", async () => {
  const settings = { ebN0: [36], channel: "rayleigh", minErrors: 12, maxBits: 1e9 };
  const files = await saveShards("ragged", 6, settings);
  const out = join(folder, "ragged.json");
  await mergeShards(files, out);
  const countsIn = (file) => JSON.parse(readFileSync(file, "utf8")).counts[0];
  const used = Math.max(...files.map((file, place) => (countsIn(file).batches - 1) * 6 + place + 1));
  const merged = countsIn(out);
  expect(used).toBeGreaterThan(merged.batches);

  await simulate(studyWith({ ...settings, minErrors: 200 }), { out, threads: 1 });
  const added = countsIn(out).batches - merged.batches;
  const batchBits = (merged.packets / merged.batches) * 4 * 48;
  const errorsIn = async (batches) =>
    (await simulate(studyWith({ ...settings, minErrors: undefined, maxBits: batches * batchBits }), { threads: 1 }))
      .rows[0].bitErrors;
  expect(countsIn(out).bitErrors - merged.bitErrors).toBe((await errorsIn(used + added)) - (await errorsIn(used)));
});

test("the commands print and save what a single run does", async () => {
  write("study.json", JSON.stringify(studyWith()));
  for (const index of [1, 2])
    await inFolder(["simulate", "study.json", "--shard", `${index}/2`, "--out", `${index}.json`]);
  const merged = await inFolder(["merge", "2.json", "1.json", "--format", "json", "--out", "merged.json"]);
  const single = await inFolder(["simulate", "study.json", "--format", "json", "--out", "single.json"]);
  expect([merged.status, merged.stdout]).toEqual([0, single.stdout]);
  expect(readFileSync(join(folder, "merged.json"))).toEqual(readFileSync(join(folder, "single.json")));
  const { formatVersion, rows } = JSON.parse(merged.stdout);
  expect([formatVersion, rows.length]).toEqual([1, 4]);
  expect(Object.keys(rows[0]).slice(0, 7)).toEqual([
    "waveform",
    "ebN0",
    "bits",
    "bitErrors",
    "ber",
    "berLow",
    "berHigh",
  ]);
});

describe("refusals", () => {
  beforeAll(async () => {
    write("study.json", JSON.stringify(studyWith()));
    await saveShards("a", 3);
    await saveShards("half", 2);
    await saveShards("seed", 3, { seed: 2 });
    await saveShards("stopped", 3, {}, AbortSignal.abort());
    write("edited-3.json", readFileSync(join(folder, "stopped-3.json"), "utf8").replace(": false", ": true"));
  });

  test.each([
    ["merge a-1.json a-3.json", /shard 2\/3 is missing/],
    ["merge a-2.json", /shards 1\/3, 3\/3 are missing/],
    ["merge a-1.json a-2.json a-3.json ./a-2.json", /\.\/a-2\.json: shard 2\/3 is given twice, here and as a-2\.json/],
    ["merge a-1.json a-2.json stopped-3.json", /stopped-3\.json: this is shard 3\/3, and it is unfinished/],
    ["merge a-1.json a-2.json edited-3.json", /edited-3\.json: this saved simulation is damaged/],
    [
      "merge seed-1.json a-2.json a-3.json",
      /seed-1\.json: .*another study or seed.*seed is 2 there and 1 in a-2\.json/,
    ],
    ["merge half-1.json a-2.json a-3.json", /half-1\.json: this is shard 1\/2, but a-2\.json is shard 2\/3/],
    ["merge a-1.json study.json", /study\.json: this is not a saved simulation/],
    ["merge a-1.json a-2.json a-3.json --out a-1.json", /a-1\.json: this is shard 1\/3, not a whole run/],
    ["simulate study.json --shard 2/3 --out a-1.json", /a-1\.json: this is shard 1\/3, not shard 2\/3/],
    ["simulate study.json --out study.json", /would be lost/],
    ["simulate study.json --out rates.csv", /saved as JSON/],
    ["simulate study.json --shard 1/3", /Add --out/],
    ["simulate study.json --shard 0/3 --out x.json", /I from 1 to N/],
    ["simulate study.json --shard 4/3 --out x.json", /I from 1 to N/],
    ["simulate study.json --threads 0", /whole number from 1/],
  ])("%s", async (command, message) => {
    const { status, stdout, stderr } = await inFolder(command.split(" "));
    expect([status, stdout, stderr]).toEqual([2, "", expect.stringMatching(message)]);
  });
});
