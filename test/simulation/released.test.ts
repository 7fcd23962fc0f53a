// The files in fixtures/d253ae7 and fixtures/3653531 were saved by those releases.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadStudy, simulate, verdict } from "../../src/index.js";
import { mergeShards } from "../../src/simulation/merge.js";
import { rowsOf } from "../../src/simulation/rates/rows.js";
import { carryOut } from "../../src/simulation/run.js";
import { verdictPolicy } from "../../src/simulation/verdict/policy.js";
import { prepareVerdict } from "../../src/tasks/selection.js";
import { savedSimulation } from "../../src/tasks/simulate.js";
import { savedVerdict } from "../../src/tasks/verdict.js";
import { root, scratch } from "../command.js";

const { folder } = scratch();
const fixture = (...names) => join(root, "test", "simulation", "fixtures", ...names);
const rowsIn = (file) => JSON.parse(readFileSync(file, "utf8")).rows;
const copyOf = (file, name) => (copyFileSync(file, join(folder, name)), join(folder, name));
const counted = (rows) => rows.map(({ packets, packetErrors, bitErrors }) => [packets, packetErrors, bitErrors]);
const chosen = (rows) => rows.map(({ waveform, snr, doppler, per, rank }) => [waveform, snr, doppler, per, rank]);

test("the shards of d253ae7 merge as they did, and a report shows the merged file", async () => {
  const merged = fixture("d253ae7", "merged.json");
  const run = await mergeShards([2, 1].map((index) => fixture("d253ae7", `shard-${index}.json`)));
  expect(rowsOf(run)).toMatchObject(rowsIn(merged));
  expect(counted(savedSimulation(loadStudy(fixture("study.yaml")), merged).rows)).toEqual(counted(rowsIn(merged)));
});

describe("coded links in a time-varying channel, from 3653531", () => {
  const saved = (name) => fixture("3653531", `${name}.json`);
  const shards = (command) => [1, 2].map((index) => saved(`${command}-shard-${index}`));
  const study = loadStudy(fixture("3653531", "study.yaml"));

  test("a report has all the counts of each finished file", () => {
    for (const file of [saved("simulate"), saved("simulate-merged")])
      expect(counted(savedSimulation(study, file).rows)).toEqual(counted(rowsIn(file)));
    expect(chosen(savedVerdict(study, saved("verdict")).rows)).toEqual(chosen(rowsIn(saved("verdict"))));
  });

  test("shards merge to the rows that they gave then", async () => {
    expect(rowsOf(await mergeShards(shards("simulate")))).toEqual(rowsIn(saved("simulate-merged")));
    expect((await mergeShards(shards("verdict"))).rows.map(({ row }) => row)).toMatchObject(rowsIn(saved("verdict")));
  });

  test("a verdict's shard merges with one that is run now", async () => {
    const out = join(folder, "second.json");
    await carryOut(verdictPolicy(prepareVerdict(study).selection, { index: 2, count: 2 }), { out, threads: 1 });
    const { rows } = await mergeShards([saved("verdict-shard-1"), out]);
    expect(rows.map(({ row }) => row.rank)).toEqual(rowsIn(saved("verdict")).map(({ rank }) => rank));
  });

  // Rounding may turn a packet, so a resumed run's rates need only be near.
  test.each([
    ["simulate", simulate],
    ["verdict", verdict],
  ])("a stopped %s resumes", async (name, run) => {
    const { rows } = await run(study, { out: copyOf(saved(`${name}-stopped`), `${name}.json`), threads: 1 });
    expect(rows.map(({ per }) => per)).toEqual(rowsIn(saved(name)).map(({ per }) => expect.closeTo(per, 1)));
  });

  test("a simulation sends again what a verdict counted without bit errors, and keeps it for the verdict", async () => {
    const out = copyOf(saved("verdict"), "both.json");
    const { rows } = await simulate(study, { out, threads: 1 });
    expect(rows.every(({ bitErrors }) => bitErrors > 0)).toBe(true);
    expect(savedVerdict(study, out).rows.map(({ rank }) => rank)).toEqual(
      rowsIn(saved("verdict")).map(({ rank }) => rank),
    );
  });
});
