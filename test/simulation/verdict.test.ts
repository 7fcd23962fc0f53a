import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compare, defineStudy, verdict } from "../../src/index.js";
import { savedVerdict } from "../../src/tasks/verdict.js";
import { scratch } from "../command.js";
import { inProcess } from "../in-process.js";
import { Q } from "./closed-forms.js";

const { folder, write } = scratch();
const DSP = { name: "DSP", txPower: "2 GIPS", rxPower: "2 GIPS" };
const judge = (study, options) => verdict(study, { threads: 1, ...options });
const sent = ({ modes }) => modes.flatMap(({ losses }) => losses).reduce((sum, { packets }) => sum + packets, 0);

describe("with the user's own error rates", () => {
  const own = (name, modes) => ({ name, params: { b: 1, work: 0 }, bits: "D b", rx: { all: "work" }, modes });
  const study = (waveforms, snr) => ({ numerology: "802.11a", waveforms, processors: [DSP], simulation: { snr } });

  test("the best mode and the rank are those of trying each by hand", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(
          fc.uniqueArray(
            fc.record({
              b: fc.integer({ min: 1, max: 4 }),
              work: fc.constantFrom(0, 4000, 16000),
              requiredSnr: fc.integer({ min: 0, max: 12 }),
            }),
            {
              minLength: 1,
              maxLength: 5,
              selector: ({ b, work }) => `${b} ${work}`,
            },
          ),
          { minLength: 1, maxLength: 3 },
        ),
        fc.integer({ min: 0, max: 12 }),
        async (all, snr) => {
          const { rows } = await judge(
            study(
              all.map((modes, index) => own(`W${index}`, modes)),
              [snr],
            ),
          );
          const best = all.map((modes) =>
            Math.max(
              ...modes.map(({ b, work, requiredSnr }) =>
                snr >= requiredSnr ? (48 * b) / (4e-6 + work / 2e9) / 20e6 : 0,
              ),
            ),
          );
          rows.forEach((row, index) => {
            for (const end of [row.scGoodput, row.scGoodputLow]) expect(end).toBeCloseTo(best[index], 12);
            expect(row.scGoodputHigh).toBeCloseTo(best[index], 12);
            expect(row.rank).toBe(1 + best.filter((other) => other > best[index] + 1e-9).length);
          });
        },
      ),
      { numRuns: 40 },
    ));

  test("a mode that misses real time may still be the best, and is flagged", async () => {
    const modes = [
      { b: 1, work: 0, requiredSnr: 0 },
      { b: 8, work: 16000, requiredSnr: 10 },
    ];
    const { rows } = await judge(study([own("Mine", modes)], [5, 10]));
    expect(rows.map(({ realTime, per }) => [realTime, per])).toEqual([
      [true, 0],
      [false, 0],
    ]);
  });

  test("a curve by Eb/N0 is moved by the mode's bits, and is log-linear between its points", async () => {
    const curve = write("curve.csv", "Eb/N0 (dB),BLER\n0,0.1\n2,0.001\n");
    const { rows } = await judge(study([own("Mine", [{ b: 4, curve }])], [6, 1 + 10 * Math.log10(4), 30]));
    expect(rows.map(({ per }) => Number(per.toPrecision(9)))).toEqual([1, 0.01, 0.001]);
  });
});

describe("with links", () => {
  const study = {
    title: "Orders",
    numerology: "802.11a",
    waveforms: [
      {
        type: "ofdm",
        modes: { M: [2, 4, 16], code: ["none", { type: "convolutional", rate: "1/2", constraintLength: 3 }] },
      },
      { type: "ofdm-im", n: 4, modes: { k: [1, 3], M: [2, 4], selector: ["original", "optimized"] } },
    ],
    processors: [DSP, { name: "Slow", txPower: "100 MIPS", rxPower: "100 MIPS" }],
    packetBytes: 12,
    simulation: { snr: [4, 10, 20] },
  };
  const file = write("study.json", JSON.stringify(study));

  test("the choice and its goodput are those of the closed form, within 2%", async () => {
    const plain = {
      ...study,
      waveforms: [{ type: "ofdm", modes: { M: [2, 4] } }],
      processors: [DSP],
      simulation: { snr: [4, 6, 9, 14] },
    };
    const ceilings = compare(plain).rows.map(({ packetBitRate }) => packetBitRate / 20e6);
    const { rows } = await judge(plain);
    expect(rows.map(({ mode }) => mode)).toEqual(["BPSK", "BPSK", "QPSK", "QPSK"]);
    for (const { snr, scGoodput, scGoodputLow, scGoodputHigh } of rows) {
      const exact = Math.max(
        ...[2, 1].map((share, index) => ceilings[index] * (1 - Q(Math.sqrt(share * 10 ** (snr / 10)))) ** 96),
      );
      expect(Math.abs(scGoodput / exact - 1)).toBeLessThan(0.03);
      expect(Math.max(scGoodputHigh / scGoodput - 1, 1 - scGoodputLow / scGoodput)).toBeLessThanOrEqual(0.02);
    }
  });

  test.each(["awgn", "rayleigh"])(
    "in %s, it picks what the exhaustive run picks, with fewer packets",
    async (channel) => {
      const given = { ...study, simulation: { ...study.simulation, channel, precision: "4%" } };
      const [quick, whole] = [await judge(given), await judge(given, { exhaustive: true })];
      const picks = ({ rows }) => rows.map(({ mode, scGoodput, rank }) => [mode, scGoodput, rank]);
      expect(picks(quick)).toEqual(picks(whole));
      expect(new Set(quick.rows.map(({ mode }) => mode)).size).toBeGreaterThan(3);
      expect(sent(quick)).toBeLessThan(sent(whole));
      expect(quick.modes.some(({ losses }) => losses.some(({ packets }) => packets === 0))).toBe(true);
    },
  );

  test("overlapping intervals are a tie, and others a win", async () => {
    const twins = [1, 1.01, 30].map((fft) => ({ name: `× ${fft}`, type: "ofdm", weights: { fft } }));
    const { rows } = await judge({ ...study, waveforms: twins, processors: [DSP], simulation: { snr: [8] } });
    expect(rows[0].scGoodput).toBeGreaterThan(rows[1].scGoodput);
    expect(rows.map(({ rank }) => rank)).toEqual([1, 1, 3]);
  });

  test("with a code and no packetBytes, uncoded rivals send 1500-byte packets too", async () => {
    const waveforms = [{ type: "ofdm", modes: { code: ["none", "convolutional 1/2"] } }];
    const unsized = { numerology: "802.11a", waveforms, processors: [DSP], simulation: { snr: [5], precision: 0.2 } };
    const { rows } = await judge(unsized);
    expect(rows).toEqual((await judge({ ...unsized, packetBytes: 1500 })).rows);
    expect(rows[0].mode).toBe("convolutional 1/2");
  });

  test("a low maxBits widens the interval, and says so", async () => {
    const { rows, warnings } = await judge({ ...study, waveforms: ["ofdm"], simulation: { snr: [4], maxBits: 1e4 } });
    expect(rows[0].scGoodputHigh / rows[0].scGoodput).toBeGreaterThan(1.05);
    expect(warnings).toEqual([expect.stringMatching(/In 2 of 2 rows.*within 2%.*maxBits/)]);
  });

  test("threads, interruptions and shards all end with the same file", async () => {
    const [single, stopped, merged] = ["single", "stopped", "merged"].map((name) => join(folder, `${name}.json`));
    const { rows } = await judge(study, { out: single });
    for (const threads of [1, 2]) {
      const controller = new AbortController();
      const options = { out: stopped, threads, signal: controller.signal, onProgress: () => controller.abort("stop") };
      await expect(verdict(study, options)).rejects.toBe("stop");
    }
    expect(() => savedVerdict(defineStudy(study), stopped)).toThrow("this verdict is unfinished");
    await verdict(study, { out: stopped, threads: 3 });
    const shards = [2, 1].map((index) => join(folder, `${index}.json`));
    for (const [place, out] of shards.entries())
      await inProcess(["verdict", file, "--shard", `${2 - place}/2`, "--out", out]);
    expect((await inProcess(["merge", shards[0]])).stderr).toMatch(/shard 1\/2 is missing. Run verdict --shard/);
    const { stdout } = await inProcess(["merge", ...shards, "--out", merged, "--format", "json"]);
    expect(JSON.parse(stdout)).toEqual({ formatVersion: 1, rows });
    for (const other of [stopped, merged]) expect(readFileSync(other, "utf8")).toBe(readFileSync(single, "utf8"));
  });

  test("a saved verdict serves other names and processors, and is extended to other SNRs", async () => {
    const out = join(folder, "saved.json");
    const first = await judge(study, { out });
    const renamed = { ...study, processors: [{ ...DSP, name: "Ours" }] };
    expect(savedVerdict(defineStudy(renamed), out).rows).toEqual(
      first.rows.slice(0, 6).map((row) => ({ ...row, processor: "Ours" })),
    );
    const wider = { ...study, simulation: { snr: [4, 10, 20, 30] } };
    expect(() => savedVerdict(defineStudy(wider), out)).toThrow(/does not cover.*only what is missing/);
    expect((await judge(wider, { out })).rows).toEqual((await judge(wider)).rows);
    await expect(judge({ ...study, simulation: { snr: [4], seed: 2 } }, { out })).rejects.toThrow(
      /another study or seed, "Orders"/,
    );
  });
});

test.each([
  [{ waveforms: ["noma"] }, /NOMA.*requiredSnr.*curve/],
  [{ waveforms: [{ name: "Mine", bits: "D" }] }, /Mine.*requiredSnr.*curve/],
  [{ simulation: { ebN0: [3] } }, /equal transmit power.*Write snr/],
])("%j is refused", (change, message) =>
  expect(judge({ numerology: "802.11a", waveforms: ["ofdm"], ...change })).rejects.toThrow(message),
);
