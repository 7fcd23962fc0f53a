import { expect, test } from "vitest";
import { ratedBy } from "../../src/catalog/processors.js";
import { compare, defineStudy } from "../../src/index.js";

/** Each end does one FFT of 1024 points. */
const study = (processors) =>
  defineStudy({
    numerology: "lte-10",
    waveforms: [{ name: "FFT", bits: "D", tx: { ifft: "N log2(N)" }, rx: { fft: "N log2(N)" } }],
    processors,
  });
const microseconds = (checked) =>
  compare(checked).rows.map((row) => [
    row.processor,
    ...[row.txRuntime, row.rxRuntime].map((time) => +(1e6 * time).toFixed(3)),
  ]);

// The Cortex-M times are from community.nxp.com, post 1766426; the others from PFFFT's README, as 5·N·log₂N over its MFLOPS.
test("a named processor takes its published time for the FFT", () => {
  const times = microseconds(study(["cortex-m4", "Cortex M7", "cortex-a9", "cortex-a15", "core-i7"]));
  const published = [1073, 155, 51200 / 1004, 51200 / 4420, 51200 / 15754];
  times.forEach(([, tx], index) => expect(Math.abs(tx / published[index] - 1)).toBeLessThan(0.02));
});

test("it may have several cores, or be one end of a link", () => {
  const uplink = { name: "Uplink", txPower: "cortex-m7", rxPower: "1.024 GIPS" };
  const checked = study(["4 × cortex-a9", { name: "cortex-m7", cores: 2 }, uplink]);
  expect(microseconds(checked)).toEqual([
    ["4 × Cortex-A9", 12.75, 12.75],
    ["cortex-m7", 77.5, 77.5],
    ["Uplink", 155, 10],
  ]);
  expect(ratedBy(checked.processors[2], 31_000).power).toEqual({ tx: expect.closeTo(2e8, 0), rx: 1.024e9 });
});

test("a misspelt one is refused with the nearest", () => {
  expect(() => study(["cortx-m7"])).toThrow('Did you mean "Cortex-M7"?');
  expect(() => study([{ name: "A", power: "cortx-a9" }])).toThrow('Did you mean "Cortex-A9"?');
});
