import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./timing.js";

function build(commit) {
  const cwd = mkdtempSync(join(tmpdir(), "release-"));
  process.on("exit", () => rmSync(cwd, { recursive: true }));
  execFileSync("git", ["archive", "--output", join(cwd, "release.tar"), commit], { cwd: root });
  execFileSync("tar", ["-xf", "release.tar"], { cwd });
  execSync("npm ci --prefer-offline --loglevel=error", { cwd });
  return cwd;
}

const built = {};

/** The folder of a release. It is built from this repository's history, unless RELEASES names a folder that has it. */
export function release(commit = "d253ae7") {
  return process.env.RELEASES ? join(process.env.RELEASES, commit) : (built[commit] ??= build(commit));
}
