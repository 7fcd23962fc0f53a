import fc from "fast-check";
import { expect, test } from "vitest";
import { packetTime } from "../../src/core/delivery.js";
import { latencyOf, transmissionsAllowed } from "../../src/core/harq.js";
import { packetSymbolsWith } from "../../src/core/pilots.js";

test("with pilots in symbols 2 and 11 of 14, packets of 1, 5, 12 and 24 data symbols take 3, 6, 14 and 28", () => {
  const pattern = { symbols: [2, 11], period: 14 };
  expect([1, 5, 12, 24].map((count) => packetSymbolsWith(pattern, count))).toEqual([3, 6, 14, 28]);
});

/** Steps through a packet symbol by symbol. A symbol lasts 1. */
function stepped({ symbols, period }, wait, blockSymbols, blocks, tx, rx) {
  const [pilots, ends, blockEnds] = [[], [], []];
  for (let place = 0, data = 0, now = tx; data < blocks * blockSymbols || pilots.length === 0; place++) {
    if (symbols.includes(place % period)) pilots.push(place);
    else if (data < blocks * blockSymbols) {
      now = Math.max(now, (Math.floor(data / blockSymbols) + 1) * tx);
      if (++data % blockSymbols === 0) blockEnds.push(place);
    }
    ends.push(++now);
  }
  let done = 0;
  for (const last of blockEnds) {
    const next = pilots.find((pilot) => pilot > last) ?? 0;
    const ofPeriod = pilots.filter((pilot) => Math.floor(pilot / period) === Math.floor(last / period));
    const awaited = { none: [], next: [next], period: [next, ...ofPeriod] }[wait];
    done = Math.max(done, ends[Math.max(last, ...awaited)]) + rx;
  }
  return Math.max(done, ends.at(-1));
}

test("a packet with pilots takes as long as a pipeline that is stepped through symbol by symbol", () => {
  const pattern = fc.integer({ min: 2, max: 14 }).chain((period) =>
    fc.record({
      period: fc.constant(period),
      symbols: fc.subarray([...Array(period).keys()], { minLength: 1, maxLength: period - 1 }),
    }),
  );
  const load = fc.integer({ min: 0, max: 40 }).map((tenths) => tenths / 10);
  const sizes = [fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 120 })];
  fc.assert(
    fc.property(
      pattern,
      fc.constantFrom("none", "next", "period"),
      ...sizes,
      load,
      load,
      (pattern, wait, blockSymbols, blocks, ...loads) => {
        const [tx, rx] = loads.map((share) => share * blockSymbols);
        const duration = (blockSymbols * pattern.period) / (pattern.period - pattern.symbols.length);
        const delivery = {
          bits: 8,
          duration,
          runtime: { tx, rx },
          pilots: { pattern, wait, blockSymbols, symbolDuration: 1 },
        };
        expect(packetTime(blocks, delivery)).toBeCloseTo(stepped(pattern, wait, blockSymbols, blocks, tx, rx), 8);
      },
    ),
    { numRuns: 1000 },
  );
});

test("without padding, the last block counts for the share that the packet fills", () => {
  const delivery = { bits: 32, duration: 4, runtime: { tx: 1, rx: 2 } };
  expect([2, 8, 9].map((bytes) => packetTime(bytes, delivery, false))).toEqual([3.5, 11, 12]);
  expect(packetTime(9, delivery)).toBe(15);
});

test("only the transmissions that fit the deadline are made", () => {
  const harq = { transmissions: 4, delay: 0.1 };
  expect(latencyOf(3, 0.2, harq)).toBeCloseTo(0.8, 12);
  const allowed = (latency) => transmissionsAllowed(0.2, harq, { latency });
  expect([0.19, 0.2, 0.79, 0.8, 9].map(allowed)).toEqual([0, 1, 2, 3, 4]);
  expect(transmissionsAllowed(0.2)).toBe(1);
});
