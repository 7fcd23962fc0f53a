import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { scratch, spectrocomp } from "../command.js";
import { loadScript } from "../../src/system/script.js";

const { folder, write } = scratch();
beforeEach(() => void vi.stubEnv("SUDO_UID", ""));
afterEach(() => vi.unstubAllEnvs());

const keptIn = (cache) =>
  readdirSync(join(folder, cache, "bytecode")).map((name) => join(folder, cache, "bytecode", name));
const command = (cache, ...args) =>
  spectrocomp(args, { env: { ...process.env, SPECTROCOMP_CACHE: join(folder, cache) } });
const answer = (cache) => {
  const { status, stdout, stderr } = command(cache, "compare", "reports/case-study-1.yaml", "--format", "csv");
  expect([status, stderr]).toEqual([0, ""]);
  return stdout;
};

test("a changed script of the same length does not run the old bytecode", () => {
  vi.stubEnv("SPECTROCOMP_CACHE", join(folder, "changed"));
  const results = ["1", "2", "2"].map((digit) => {
    const { exports, keep } = loadScript(write("script.cjs", `module.exports = () => ${digit};`), "script");
    const result = exports();
    keep();
    return result;
  });
  expect(results).toEqual([1, 2, 2]);
});

test("a command keeps its bytecode once, and makes it again if it is damaged", () => {
  expect(command("kept", "compare", "--help").status).toBe(0);
  expect(keptIn("kept")).toEqual([]);
  const first = answer("kept");
  const [file] = keptIn("kept");
  const { ino } = statSync(file);
  expect(answer("kept")).toBe(first);
  expect(statSync(file).ino).toBe(ino);

  const damaged = readFileSync(file).fill(255, 1000, 100_000);
  writeFileSync(file, damaged);
  expect(answer("kept")).toBe(first);
  expect(readFileSync(file).equals(damaged)).toBe(false);
});

test("a command works with no cache to write to", () => {
  write("a-file", "");
  expect(answer("a-file")).toContain("288");
});

test("a command under sudo makes no cache", () => {
  vi.stubEnv("SUDO_UID", "1000");
  answer("sudo");
  expect(existsSync(join(folder, "sudo"))).toBe(false);
});

test.skipIf(process.platform === "win32")("a cache that others can write to is not used (POSIX only)", () => {
  answer("shared");
  const [file] = keptIn("shared");
  writeFileSync(file, "theirs");
  chmodSync(join(file, ".."), 0o777);
  answer("shared");
  expect(readFileSync(file, "utf8")).toBe("theirs");
});
