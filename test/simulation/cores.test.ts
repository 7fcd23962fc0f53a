// The layouts are those of the Linux kernel's documents on cgroup v2 and on CFS bandwidth control.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { cpuQuota } from "../../src/simulation/cores.js";
import { scratch } from "../command.js";

const { folder } = scratch();

test.each([
  ["no control groups", undefined, {}, Infinity],
  ["v2 with no quota", "0::/", { "cpu.max": "max 100000\n" }, Infinity],
  ["v2 in a container", "0::/", { "cpu.max": "150000 100000\n" }, 1.5],
  ["v2 under a tighter parent", "0::/a/b", { "a/cpu.max": "200000 100000", "a/b/cpu.max": "400000 100000" }, 2],
  [
    "v1 with no quota",
    "4:cpu,cpuacct:/",
    { "cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000" },
    Infinity,
  ],
  [
    "v1 in a container, whose own group is the top of the mount",
    "5:cpuset:/x\n4:cpu,cpuacct:/docker/abc",
    { "cpu/cpu.cfs_quota_us": "300000\n", "cpu/cpu.cfs_period_us": "100000\n" },
    3,
  ],
])("the CPU quota with %s", (name, groups, files, cores) => {
  const write = (path, text) => {
    mkdirSync(dirname(join(folder, name, path)), { recursive: true });
    writeFileSync(join(folder, name, path), text);
  };
  if (groups) write("proc/self/cgroup", `${groups}\n`);
  for (const [path, text] of Object.entries(files)) write(`sys/fs/cgroup/${path}`, text);
  expect(cpuQuota(join(folder, name))).toBe(cores);
});
