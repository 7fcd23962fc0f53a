// A sweep over N takes time in line with its rows, and memory that does not grow with them.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cli, peakMemory, race, verdict } from "./timing.js";

const folder = mkdtempSync(join(tmpdir(), "bench-"));
const out = join(folder, "rows.csv");
const waveforms = [
  { name: "OFDM", type: "ofdm" },
  { name: "IM", type: "ofdm-im", n: 4, k: 2 },
  { name: "DM", type: "dm-ofdm", n: 4, k: 2 },
  { name: "IM optimized", type: "ofdm-im", n: 4, k: 2, selector: "optimized" },
  { name: "DM optimized", type: "dm-ofdm", n: 4, k: 2, selector: "optimized" },
];

function sweepOf(rows, format = "csv") {
  const file = join(folder, `${rows}.json`);
  const sweep = { subcarriers: { from: 16, to: (16 * rows) / waveforms.length, step: 16 } };
  writeFileSync(file, JSON.stringify({ numerology: "802.11a", waveforms, sweep }));
  return [cli, "compare", file, "--format", format, "--out", out];
}

try {
  const [large, small] = race(
    [1e6, 1e5].map((rows) => [process.execPath, ...sweepOf(rows)]),
    3,
  );
  verdict("ten times the rows, time", large / small, "×", { atMost: 12 }, `${large.toFixed(2)} s`);
  verdict("1,000,000 rows, peak memory", peakMemory(sweepOf(1e6)), " MB", { atMost: 1024 });
  verdict("2,000,000 rows as a table, peak memory", peakMemory(sweepOf(2e6, "table")), " MB", { atMost: 500 });
} finally {
  rmSync(folder, { recursive: true });
}
