// The example studies in papers' notation, against their algorithms' steps counted one by one.
import { expect, test } from "vitest";
import { loadStudy } from "../../src/study/study.js";
import { compare } from "../../src/tasks/compare.js";

function rowsAt(name, key, value) {
  const study = loadStudy(`reports/${name}.yaml`);
  expect(study.warnings).toEqual([]);
  return Object.fromEntries(compare(study).rows.flatMap((row) => (row[key] === value ? [[row.waveform, row]] : [])));
}

test.each([1, 14])("massive MIMO: the detectors differ by their loops, with a new channel every %i symbols", (S) => {
  const [K, M, D] = [32, 128, 612];
  let [gram, cholesky] = [0, 0];
  for (let column = 0; column < K; column++) {
    for (let row = column; row < K; row++) {
      gram += M;
      cholesky += column + 1;
    }
  }
  const triangle = gram / M;
  const rows = rowsAt("massive-mimo", "S", S);
  const own = (name) => (rows[name].rxInstructions - M * 512 * 10) / D - gram / S - M * K;
  expect(own("ZF")).toBeCloseTo(cholesky / S + 2 * triangle, 6);
  expect(own("MMSE")).toBeCloseTo((2 * cholesky + triangle) / S + 2 * triangle, 6);
  expect(own("Neumann series")).toBeCloseTo((K * K + triangle * K) / S + K * K, 6);
  expect(own("Gauss–Seidel")).toBeCloseTo(K + 3 * K * K, 6);
  expect(rows.ZF.bits).toBe(D * K * 4);
});

test("filtered waveforms: FBMC has tails and no prefix, and GFDM and long OFDM have one prefix in a burst", () => {
  const rows = rowsAt("multicarrier", "subcarriers", 1024);
  const [bits, useful, prefix] = [14 * 2400, 1 / 15e3, 1e-3 / 14 - 1 / 15e3];
  expect(rows.FBMC.bitRate).toBeCloseTo(bits / (17 * useful), 3);
  for (const name of ["GFDM", "Long OFDM"]) expect(rows[name].bitRate).toBeCloseTo(bits / (14 * useful + prefix), 3);
  expect(rows.UFMC.txInstructions).toBe(14 * 50 * (5 * 10240 + 8 * 74 * 1024));
  expect(rows["Fast UFMC"].txInstructions).toBe(2 * rows.OFDM.txInstructions);
});

test("OTFS: each order is counted with a constant of 1", () => {
  const rows = rowsAt("otfs-detectors", "subcarriers", 16);
  const costs = ["Direct LMMSE", "Circulant LMMSE", "Message passing", "Rake"].map(
    (name) => rows[name].rxInstructions / 256 - 4,
  );
  expect(costs).toEqual([256 ** 2, 3 * 8 + 1, 10 * 6 * 16, 6 + 10 * (6 + 4)]);
});
