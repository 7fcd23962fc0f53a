// A saved simulation goes on to a larger study, and ends with what a fresh run of that study gives.
import fc from "fast-check";
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { Tally } from "../../src/simulation/tally.js";
import { simulate, verdict } from "../../src/index.js";
import { root, scratch } from "../command.js";

const accepted = vi.spyOn(Tally.prototype, "accept");

const { folder, write } = scratch();
const out = join(folder, "rates.json");
const [A, B] = [
  { name: "A", type: "ofdm" },
  { name: "B", type: "ofdm-im", n: 4 },
];
const study = (waveforms, simulation) => ({
  numerology: "802.11a",
  waveforms,
  simulation: { snr: [2, 5], maxBits: 1e6, ...simulation },
});

beforeEach(() => rmSync(out, { force: true }));

/** The packets that were sent to bring the file to this study. */
async function extendTo(wanted) {
  const fresh = await simulate(wanted, { threads: 1 });
  accepted.mockClear();
  expect((await simulate(wanted, { threads: 1, out })).rows).toEqual(fresh.rows);
  return accepted.mock.calls.reduce((sum, [task]) => sum + task.packets, 0);
}

test("new names and a new order send nothing", async () => {
  await extendTo(study([A, B]));
  expect(
    await extendTo(
      study(
        [
          { ...B, name: "A" },
          { ...A, name: "C" },
        ],
        { snr: [5, 2] },
      ),
    ),
  ).toBe(0);
});

test("another SNR or waveform sends only its own packets", async () => {
  const each = Math.ceil(1e6 / 48);
  expect(await extendTo(study([A]))).toBe(2 * each);
  expect(await extendTo(study([A], { snr: [2, 3, 5] }))).toBe(each);
  expect(await extendTo(study([B, A], { snr: [2, 3, 5] }))).toBe(3 * each);
});

test("a larger maxBits sends the difference, and the last short batch again", async () => {
  const first = await extendTo(study([A]));
  expect(await extendTo(study([A], { maxBits: 1.5e6 }))).toBeLessThan(0.6 * first);
});

test("counts that a study no longer needs stay in the file", async () => {
  await extendTo(study([A, B]));
  await extendTo(study([A], { snr: [2] }));
  expect(await extendTo(study([A, B]))).toBe(0);
});

test("a verdict and a simulation each use the other's file, and leave the other's counts in it", async () => {
  const judged = study([A], { snr: [8], maxBits: undefined, precision: 0.01 });
  const sentBy = async (options) => {
    accepted.mockClear();
    const { rows } = await verdict(judged, { threads: 1, ...options });
    return { rows, packets: accepted.mock.calls.reduce((sum, [task]) => sum + task.packets, 0) };
  };
  const first = await sentBy({ out });
  const longer = study([A], { snr: [8] });
  expect(first.packets).toBeGreaterThan(0);
  expect(await extendTo(longer)).toBe(Math.ceil(1e6 / 48) - first.packets);
  const second = await sentBy({ out });
  expect([second.packets, second.rows[0].per]).toEqual([0, (await simulate(longer)).rows[0].per]);
  expect(await extendTo(longer)).toBe(0);
});

test("a finished file of format version 1 is extended", async () => {
  const fixtures = join(root, "test", "simulation", "fixtures");
  copyFileSync(join(fixtures, "finished.json"), out);
  const text = readFileSync(join(fixtures, "study.yaml"), "utf8");
  expect(await extendTo(write("renamed.yaml", text.replace("name: DM", "name: Dual")))).toBe(0);
  expect(await extendTo(write("longer.yaml", text.replace("1e6", "2e6").replace("20000", "3e4")))).toBeGreaterThan(0);
});

test("any run of edits ends with a fresh run's counts, or is refused with the file as it was", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.record({
          snr: fc.subarray([0, 4, 7], { minLength: 1 }),
          maxBits: fc.integer({ min: 1, max: 2e5 }),
          minErrors: fc.option(fc.integer({ min: 1, max: 5000 }), { nil: undefined, freq: 2 }),
          minPacketErrors: fc.option(fc.integer({ min: 1, max: 1500 }), { nil: undefined, freq: 2 }),
        }),
        { minLength: 3, maxLength: 3 },
      ),
      async ([first, ...edits]) => {
        rmSync(out, { force: true });
        await extendTo(study([A], first));
        for (const edit of edits) {
          const before = readFileSync(out, "utf8");
          await extendTo(study([A], edit)).catch((error) => {
            if (error.name !== "InputError") throw error;
            expect(readFileSync(out, "utf8")).toBe(before);
          });
        }
      },
    ),
    { numRuns: 40 },
  ));
