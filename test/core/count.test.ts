import { describe, expect, test } from "vitest";
import { BUILT_INS } from "../../src/catalog/waveforms.js";
import { compare } from "../../src/index.js";

// A sweep keeps each waveform's variables from point to point.
describe("the end of a long sweep has the rows that its points have alone", () => {
  const study = (waveforms, subcarriers) => ({ numerology: "802.11a", waveforms, sweep: { subcarriers } });
  const long = { from: 64 * 249, to: 64 * 300, step: 64 };
  const own = { name: "Own", params: { k: 3, half: "N / 2", twice: "2 * k", idle: "N - 1" }, bits: "D * twice" };

  test.each([
    ["every built-in", BUILT_INS.map(({ type }) => ({ type }))],
    ["a banded equalizer", [{ type: "ofdm", equalizer: "banded" }]],
    ["a code", [{ type: "ofdm-im", n: 4, k: 2, code: { type: "ldpc", rate: "1/2" } }]],
    [
      "a sum whose index hides a parameter",
      [{ ...own, tx: { a: "k * sum(k * half, k, 1, twice)" }, rx: { a: "log2(binom(twice, k))" } }],
    ],
    ["a function", [{ ...own, tx: { a: ({ idle }) => idle }, rx: { a: "half" } }]],
  ])("%s", (_, waveforms) => {
    const alone = compare(study(waveforms, [64 * 299, 64 * 300])).rows;
    expect(compare(study(waveforms, long)).rows.slice(-alone.length)).toEqual(alone);
  });

  test("and a fault there names its point", () => {
    const waveforms = [{ ...own, tx: { a: "8000 - half" }, rx: { a: "N" } }];
    expect(() => compare(study(waveforms, long))).toThrow(
      /is -32 at N = 16064, D = 12048, k = 3, half = 8032, twice = 6\b/,
    );
  });
});
