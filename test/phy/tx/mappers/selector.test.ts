import { describe, expect, test } from "vitest";
import { LANES, openLink, range, rankOf } from "../../probe.js";

const active = (points) => points.flatMap(([re], position) => (re === 0 ? [] : position));

test.each(["original", "optimized"])("the %s selector maps 32 to {6,5,4,1} and 69 to {7,6,5,4}", (selector) => {
  // All 70 patterns have a rank, though a link sends only the first 64.
  const { map, setRank, points } = openLink({ n: 8, k: 4, indexBits: 7 }, { selector });
  setRank(0, 32n);
  setRank(1, 69n);
  map();
  expect(active(points(0))).toEqual([1, 4, 5, 6]);
  expect(active(points(1))).toEqual([4, 5, 6, 7]);
});

describe.each(["original", "optimized", "quickest"])("the %s selector", (selector) => {
  const sizes = [
    [2, 1],
    [4, 2],
    [32, 1],
    [33, 32],
    [35, 17],
    [48, 24],
    [54, 27],
    [68, 34],
    [300, 7],
    [1030, 515],
  ];
  test.each(selector === "optimized" ? [...sizes, [3276, 1638]] : sizes)(
    "is exact both ways at n = %i, k = %i",
    (n, k) => {
      const { draw, map, receive, link, rank, setRank, points } = openLink({ n, k }, { selector });
      draw();
      setRank(0, 0n);
      setRank(1, 2n ** BigInt(link.indexBits) - 1n);
      map();
      expect(active(points(0))).toEqual(range(k));
      for (const lane of LANES) {
        expect(active(points(lane))).toHaveLength(k);
        expect(rankOf(active(points(lane)))).toBe(rank("sent", lane));
      }
      receive();
      for (const lane of LANES) expect(rank("detected", lane)).toBe(rank("sent", lane));
    },
  );
});

test("a table of patterns replaces combinadic order", () => {
  const patterns = [
    [0, 1],
    [1, 2],
    [2, 3],
    [0, 3],
  ];
  const { map, receive, setRank, points, rank } = openLink({ n: 4, k: 2, patterns });
  for (const lane of LANES) setRank(lane, BigInt(lane));
  map();
  expect(LANES.map(points).map(active)).toEqual(patterns);
  receive();
  expect(LANES.map((lane) => rank("detected", lane))).toEqual([0n, 1n, 2n, 3n]);
});
