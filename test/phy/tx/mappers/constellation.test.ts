import { describe, expect, test } from "vitest";
import { symbolBits } from "../../../../src/phy/index.js";
import { constellationsOf, ORDERS, placesByTrust, pointsOf } from "../../../../src/phy/spec/constellation.js";
import { LANES, openLink, range, sum } from "../../probe.js";

describe("constellations", () => {
  test.each(ORDERS)("neighbours among %i points differ in one bit", (M) => {
    const { map, words, points: sent } = openLink({ subcarriers: 4096, MA: M });
    const side = 2 ** Math.ceil(Math.log2(M) / 2);
    const labels = range(M).map((label) => (label % side) | (Math.floor(label / side) << 16));
    labels.forEach((label, index) => (words("sent")[4 * index] = label));
    map();
    const points = sent(0).slice(0, M);
    const labelAt = new Map(points.map((point, index) => [String(point), labels[index]]));
    const changes = points.flatMap(([re, im], index) =>
      [String([re + 2, im]), String([re, im + 2])].flatMap((at) =>
        labelAt.has(at) ? labelAt.get(at) ^ labels[index] : [],
      ),
    );
    expect(changes).toHaveLength(M === 2 ? 1 : 2 * side * (side - 1));
    expect(changes.filter((change) => change === 0 || change & (change - 1))).toEqual([]);
  });

  const sorted = (points) => points.map((point) => String(point.map((part) => Number(part.toFixed(9)) + 0))).sort();

  test("Mao's are ±1 ± j, and ±(1 + √3) on each axis", () => {
    const [A, B] = constellationsOf({ MA: 4, MB: 4, constellations: "mao" }).map(pointsOf);
    const r = 1 + Math.sqrt(3);
    expect(sorted(A)).toEqual(["-1,-1", "-1,1", "1,-1", "1,1"]);
    expect(sorted(B)).toEqual(
      sorted([
        [r, 0],
        [-r, 0],
        [0, r],
        [0, -r],
      ]),
    );
  });

  test("four modes of QPSK make up 16-QAM, and four of BPSK make up 8-PSK", () => {
    const union = (MA) => constellationsOf({ n: 4, MA, MB: 1, permuted: true }).flatMap(pointsOf);
    const levels = [-1.5, -0.5, 0.5, 1.5];
    expect(sorted(union(4))).toEqual(sorted(levels.flatMap((re) => levels.map((im) => [re, im]))));
    expect(sorted(union(2))).toEqual(
      sorted(range(8).map((at) => [Math.cos((at * Math.PI) / 4), Math.sin((at * Math.PI) / 4)])),
    );
  });

  test.each([{ MA: 64 }, { MA: 16, constellations: "psk" }])(
    "the bits of %o are ranked by how far they lie from a change",
    (shape) => {
      const [constellation] = constellationsOf({ MB: 1, ...shape });
      const points = pointsOf(constellation);
      const room = (bit) =>
        sum(
          points.map(([x, y], label) =>
            Math.min(
              ...points.map(([re, im], other) =>
                ((label ^ other) >> bit) & 1 ? Math.hypot(x - re, y - im) : Infinity,
              ),
            ),
          ),
        );
      const rooms = placesByTrust(constellation).map((bit) => Number(room(bit).toFixed(6)));
      expect(placesByTrust(constellation).sort()).toEqual(range(Math.log2(shape.MA)));
      expect(rooms).toEqual(rooms.toSorted((a, b) => b - a));
    },
  );

  test("DM-OFDM's two are at least √2 apart, whatever their orders", () => {
    const levels = ({ levels, lowest }) => range(levels).map((level) => lowest + 2 * level);
    const nearest = (a, b) => Math.min(...levels(a).flatMap((x) => levels(b).map((y) => Math.abs(x - y))));
    for (const [MA, MB] of ORDERS.flatMap((MA) => ORDERS.map((MB) => [MA, MB]))) {
      const [A, B] = constellationsOf({ MA, MB }).map(({ axes }) => axes);
      expect(Math.hypot(nearest(A[0], B[0]), nearest(A[1], B[1]))).toBeCloseTo(Math.SQRT2, 12);
    }
  });

  test.each([
    { MA: 16 },
    { n: 4, k: 1, MA: 4 },
    { n: 4, k: 2, MA: 2, MB: 2 },
    { n: 8, k: 3, MA: 4, MB: 16 },
    { MA: 8, constellations: "psk" },
    { n: 4, k: 1, MA: 4, MB: 4, constellations: "mao" },
    { n: 5, MA: 4, permuted: true },
  ])("the energy that %o sends for a bit is N0 at 0 dB", (shape) => {
    const { draw, map, points, link, noise } = openLink({ ...shape, subcarriers: 8192 }, { ebN0: 0 });
    draw();
    map();
    const energy = sum(LANES.flatMap(points).map(([re, im]) => re ** 2 + im ** 2)) / 4;
    expect(Math.abs(energy / symbolBits(link) / noise - 1)).toBeLessThan(0.02);
  });
});
