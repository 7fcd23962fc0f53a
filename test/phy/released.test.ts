import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { simulate } from "../../src/tasks/simulate.js";
import { linkFor } from "./moving.js";

/** Each line is a study and what a release counted for it. */
const linesOf = (name) =>
  readFileSync(new URL(`fixtures/${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

// The confidence interval depends on the squared errors.
test("uncoded links give the counts of release d253ae7, seed for seed", async () => {
  const recorded = linesOf("released-counts");
  expect(recorded).toHaveLength(66);
  for (const { study, counts } of recorded) {
    const [{ bits, bitErrors, packets, packetErrors, berHigh }] = (await simulate(study, { threads: 1 })).rows;
    const wanted = [...counts.slice(0, 4), expect.closeTo(counts[4], 12)];
    expect([bits, bitErrors, packets, packetErrors, berHigh], JSON.stringify(study)).toEqual(wanted);
  }
});

// A point's id is a hash of its link as it is saved.
test("codes, precoders and time-varying channels keep the saved form and the counts of release 3653531", async () => {
  const recorded = linesOf("released-links");
  expect(recorded).toHaveLength(19);
  for (const { study, link, counts } of recorded) {
    const [{ bits, bitErrors, packets, packetErrors }] = (await simulate(study, { threads: 1 })).rows;
    expect([bits, bitErrors, packets, packetErrors], JSON.stringify(study)).toEqual(counts);
    expect(linkFor(study.waveforms[0], study.numerology, study.simulation.channel)).toEqual(link);
  }
});
