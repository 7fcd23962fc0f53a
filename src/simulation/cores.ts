// How many cores this process may use.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

function read(...path: string[]): string {
  try {
    return readFileSync(join(...path), "utf8");
  } catch {
    return "";
  }
}

/** The CPU quota of one control group, in cores: by version 2's file, or version 1's two. "max" and −1 are no quota. */
function quotaIn(folder: string): number {
  const both = read(folder, "cpu.max") || `${read(folder, "cpu.cfs_quota_us")} ${read(folder, "cpu.cfs_period_us")}`;
  const [quota = NaN, period = NaN] = both.trim().split(/\s+/).map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

/**
 * The cores that a container's CPU quota allows, or Infinity. Node ignores the quota in some of its versions. The quota
 * of each group above the process's own holds too. In a container, the top of the mount is often its own group.
 */
export function cpuQuota(root = "/"): number {
  const folders = read(root, "proc/self/cgroup")
    .split("\n")
    .flatMap((line) => {
      const [, controllers, path = ""] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
      if (controllers !== "" && !controllers?.split(",").includes("cpu")) return [];
      const names = path.split("/");
      return names.map((_, depth) => join(root, "sys/fs/cgroup", controllers && "cpu", ...names.slice(0, depth + 1)));
    });
  return Math.min(...folders.map(quotaIn));
}

export const usableCores = (): number => Math.min(availableParallelism(), Math.ceil(cpuQuota()));
