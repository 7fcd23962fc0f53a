import { chmodSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { privateFolder } from "../../src/system/cache.js";
import { isSupportedNode } from "../../src/system/node.js";
import { cli, root, scratch, spectrocomp } from "../command.js";
import { spawnSync } from "node:child_process";

const { folder, write } = scratch();
afterEach(() => vi.unstubAllEnvs());

test("the versions of Node that are accepted are those that package.json states", () => {
  expect(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).engines.node).toBe("^20.19.0 || >=22.12.0");
  const accepted = ["20.19.0", "20.20.2", "22.12.0", "23.0.0", "24.1.0"];
  expect(["18.20.0", "20.18.3", "21.7.3", "22.1.0", "22.11.0", ...accepted].filter(isSupportedNode)).toEqual(accepted);
});

test("another Node is refused in one line", () => {
  const older = write("older.cjs", 'Object.defineProperty(process.versions, "node", { value: "22.11.0" });');
  const { status, stderr } = spawnSync(process.execPath, ["--require", older, cli, "list"], { encoding: "utf8" });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: .*22\.12 or later. This is Node 22\.11\.0\.\n$/),
  ]);
});

test("compare needs no WebAssembly, and so neither SIMD nor its address space", () => {
  const without = write("without.cjs", "delete globalThis.WebAssembly;");
  const study = write("long.yaml", "numerology: 802.11a\nwaveforms: [ofdm]\nsweep: { subcarriers: 8:1:21000 }");
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(without)}` };
  const out = join(folder, "long.csv");
  expect(spectrocomp(["compare", study, "--format", "csv", "--out", out], { env }).stderr).toBe("");
  expect(readFileSync(out, "utf8").split("\n").length).toBe(20_995);
});

test.skipIf(process.platform === "win32")("a cache that others can write to is passed over (POSIX only)", () => {
  const [cache, temporary] = [join(folder, "cache"), join(folder, "tmp")];
  mkdirSync(temporary);
  vi.stubEnv("SPECTROCOMP_CACHE", cache).stubEnv("TMPDIR", temporary);
  expect(privateFolder("tool")).toBe(join(cache, "tool"));
  chmodSync(join(cache, "tool"), 0o2770);
  const other = privateFolder("tool");
  expect([other.startsWith(temporary), statSync(other).mode & 0o777]).toEqual([true, 0o700]);
  expect(privateFolder("tool")).toBe(other);
  chmodSync(other, 0o777);
  expect(() => privateFolder("tool")).toThrow(/set SPECTROCOMP_CACHE/);
});
