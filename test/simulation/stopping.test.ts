// Each command answers a signal while it works, and not only between its steps. search.bench.ts times this.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { cli, scratch } from "../command.js";
import { MANY_MODES, SLOW_LINK } from "./long-studies.js";

const { folder, write } = scratch();

test.each([
  ["simulate", "SIGINT", SLOW_LINK, 130],
  ["verdict", "SIGINT", SLOW_LINK, 130],
  ["measure", "SIGINT", SLOW_LINK, null],
  ["verdict", "SIGTERM", MANY_MODES, 143],
])("%s stops at %s, before any of its work is done", async (command, signal, study, status) => {
  const out = join(folder, `${command}-${signal}.json`);
  const args = [
    command,
    write("study.yaml", study),
    "--out",
    out,
    ...(command === "measure" ? [] : ["--threads", "1"]),
  ];
  // The heap's limit is what a list of every mode at every SNR would overflow.
  const child = spawn(process.execPath, ["--max-old-space-size=150", cli, ...args]);
  const [closed, printed] = [once(child, "close"), child.stdout.toArray()];
  await vi.waitUntil(() => existsSync(command === "measure" ? `${out}.lock` : out), { timeout: 60_000, interval: 20 });
  await new Promise((resolve) => setTimeout(resolve, 300));
  child.kill(signal);
  expect([(await closed)[0], await printed]).toEqual([process.platform === "win32" ? null : status, []]);
});
