// Whole commands on two cores: `modes: all` beside release 3653531, the flagship's size, a rare target, a long list,
// and Ctrl-C. PARTS=list,flagship runs only some of them.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { RATE_LADDER } from "../../src/catalog/codes/code-type.js";
import { MANY_MODES, SLOW_LINK } from "../simulation/long-studies.js";
import { release } from "./release.js";
import { cli, verdict } from "./timing.js";

const folder = mkdtempSync(join(tmpdir(), "spectrocomp-bench-"));
const file = join(folder, "study.yaml");
const USAGE = "data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))";

/** `seconds` is processor time, which a busy machine changes least. */
function judge(study, main = cli) {
  writeFileSync(file, typeof study === "string" ? study : JSON.stringify(study));
  const args = ["--import", USAGE, main, "verdict", file, "--format", "json", "--threads", "2"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").at(-1));
  return { ...JSON.parse(stdout), seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

const all = (...types) => types.map((type) => ({ type, modes: "all" }));
const dsp = [{ name: "DSP", power: "2 GIPS" }];
const grid = { subcarriers: 128, dataSubcarriers: 72, subcarrierSpacing: "15 kHz", symbolDuration: "1 ms / 14" };
const flagship = (speed, snr) => ({
  numerology: { ...grid, bandwidth: "1.08 MHz" },
  packetBytes: 753,
  processors: [
    { name: "large", power: "10 GOPS" },
    { name: "small", power: "200 MOPS" },
  ],
  simulation: { channel: { profile: "TDL-C", delaySpread: "300 ns", carrier: "4 GHz", speed }, snr, precision: "3%" },
});

const PARTS = {
  list() {
    // OFDM's space, as far as that release has its parts: 7,798 modes.
    const code = [
      "none",
      { type: "convolutional", rate: ["1/2", "2/3", "3/4", "5/6"], constraintLength: "3:9" },
      { type: "ldpc", rate: RATE_LADDER, iterations: [3, 5, 7, 10, 16, 30] },
    ];
    const modes = { M: [2, 4, "8-PSK", 16, 64, 256, 1024], equalizer: ["one-tap", "banded"], code };
    const study = flagship("120 km/h", [8, 20]);
    const ours = judge({ ...study, waveforms: all("ofdm") });
    const theirs = judge(
      { ...study, waveforms: [{ type: "ofdm", modes }] },
      join(release("3653531"), "dist/cli/main.js"),
    );
    const times = `${ours.seconds.toFixed(1)} s against ${theirs.seconds.toFixed(0)} s`;
    verdict(
      "modes: all against the list in release 3653531",
      theirs.seconds / ours.seconds,
      "×",
      { atLeast: 10 },
      times,
    );
    const ratios = ours.rows.map(({ scGoodput }, index) => scGoodput / theirs.rows[index].scGoodput);
    verdict("its goodput against the list's, at worst", Math.min(...ratios), "×", { atLeast: 0.98 });
  },
  small() {
    const study = { numerology: "802.11a", packetBytes: 100, processors: dsp, waveforms: all("ofdm", "dm-ofdm") };
    const { seconds } = judge({ ...study, simulation: { channel: "rayleigh", snr: "5:5:30" } });
    verdict("two waveforms at 6 SNRs, on one core", seconds, " s", { atMost: 60 });
  },
  flagship() {
    const study = flagship(["3 km/h", "120 km/h", "300 km/h", "500 km/h"], [8, 14, 20, 26]);
    const { seconds, megabytes } = judge({ ...study, waveforms: all("ofdm", "dft-s-ofdm", "afdm", "otfs") });
    verdict("four waveforms at 16 points, for each of two cores", seconds / 2, " s", { atMost: 600 });
    verdict("their peak memory", megabytes, " MB", { atMost: 500 });
  },
  rare() {
    const waveforms = [{ type: "ofdm", M: 4, code: { type: "polar", rate: "75/128", list: 8 } }];
    const study = { numerology: "802.11a", packetBytes: 8, processors: dsp, waveforms, target: { bler: 1e-5 } };
    const { seconds, rows, requiredSnr } = judge({ ...study, simulation: { snr: [4, 6] } });
    const found = `met at 4 and 6 dB: ${rows.map(({ scGoodput }) => scGoodput > 0)}; least SNR ${requiredSnr[0].snr} dB`;
    verdict("a BLER of 1e-5 and its least SNR, for each of two cores", seconds / 2, " s", { atMost: 60 }, found);
  },
  many() {
    const { seconds, megabytes } = judge(MANY_MODES);
    verdict("10,000 modes at 1000 SNRs", megabytes, " MB", { atMost: 300 }, `${seconds.toFixed(1)} s`);
  },
  async interrupt() {
    for (const [command, study] of [
      ["simulate", SLOW_LINK],
      ["verdict", SLOW_LINK],
      ["verdict", MANY_MODES],
    ]) {
      const out = join(folder, "stopped.json");
      rmSync(out, { force: true });
      writeFileSync(file, study);
      const child = spawn(process.execPath, [cli, command, file, "--out", out], { stdio: "ignore" });
      while (!existsSync(out)) await setTimeout(50);
      await setTimeout(1000);
      const start = performance.now();
      child.kill("SIGINT");
      await once(child, "close");
      verdict(`Ctrl-C in ${command}`, (performance.now() - start) / 1000, " s", { atMost: 2 });
    }
  },
};

try {
  for (const name of process.env.PARTS?.split(",") ?? Object.keys(PARTS)) await PARTS[name]();
} finally {
  rmSync(folder, { recursive: true });
}
