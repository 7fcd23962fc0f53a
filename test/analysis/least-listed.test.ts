import { expect, test } from "vitest";
import { boundedByListed } from "../../src/analysis/verdict/least-listed.js";

test("a least SNR is never above a listed SNR at which the target was met, and the gains follow", () => {
  const found = (waveform, processor, snr) => ({ waveform, processor, snr, mode: "searched", gain: null });
  const listed = (waveform, processor, snr, scGoodput) => ({ waveform, processor, snr, scGoodput, mode: "listed" });
  const rows = boundedByListed(
    [found("A", "slow", 17.6), found("B", "slow", 21), found("A", "fast", null), found("B", "fast", 9)],
    [listed("B", "slow", 10, 0), listed("A", "slow", 20, 1), listed("B", "slow", 20, 1), listed("A", "fast", 10, 1)],
  );
  expect(rows.map(({ snr, mode, gain }) => [snr, mode, gain])).toEqual([
    [17.6, "searched", 0],
    [20, "listed", -2.4],
    [10, "listed", 0],
    [9, "searched", 1],
  ]);
});
