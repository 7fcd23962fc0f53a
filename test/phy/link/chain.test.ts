import fc from "fast-check";
import { expect, test } from "vitest";
import { ORDERS } from "../../../src/phy/spec/constellation.js";
import { openLink } from "../probe.js";

test("without noise, every link gives its bits back", () => {
  const shapes = fc.integer({ min: 1, max: 80 }).chain((n) =>
    fc.record({
      n: fc.constant(n),
      k: fc.integer({ min: 1, max: n }),
      MA: fc.constantFrom(...ORDERS),
      MB: fc.constantFrom(1, 1, 1, ...ORDERS),
      channel: fc.constantFrom("awgn", "rayleigh", { taps: Math.min(n, 3) }),
      detector: n <= 12 ? fc.constantFrom("llr", "ml") : fc.constant("llr"),
    }),
  );
  const selectors = fc.constantFrom("original", "optimized", "quickest");
  fc.assert(
    fc.property(shapes, fc.integer({ min: 1, max: 3 }), fc.nat(9), selectors, (shape, blocks, spare, selector) => {
      const dataSubcarriers = shape.n * blocks;
      const grid = { dataSubcarriers, subcarriers: dataSubcarriers + spare, prefix: 2 };
      const { send, words } = openLink({ ...shape, ...grid }, { selector });
      for (let round = 0; round < 6; round++) {
        send();
        expect(words("detected").join()).toBe(words("sent").join());
      }
    }),
    { numRuns: 400 },
  );
});
