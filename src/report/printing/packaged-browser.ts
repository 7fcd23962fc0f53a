// The Chromium that npm brings on Linux. Its package would unpack it into the temporary folder that all users share.
import { lstatSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { privateFolder } from "../../system/cache.js";
import { versionOf } from "../provenance.js";

const PACKAGE = "@sparticuz/chromium";
const CONTENTS = "contents.txt";
const ABANDONED_MILLISECONDS = 3_600_000;

function contentsOf(folder: string): string {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name !== CONTENTS && lstatSync(join(folder, name)).isFile())
    .map((name) => `${name} ${lstatSync(join(folder, name)).size}\n`)
    .sort()
    .join("");
}

function isWhole(folder: string): boolean {
  try {
    return readFileSync(join(folder, CONTENTS), "utf8") === contentsOf(folder);
  } catch {
    return false;
  }
}

/** Gives `folder`, filled by `fill` if it is absent or has lost a part. No process ever sees it half filled. */
export async function filledOnce(folder: string, fill: (draft: string) => Promise<unknown>): Promise<string> {
  const parent = dirname(folder);
  if (isWhole(folder)) return folder;
  for (const name of readdirSync(parent).filter((entry) => entry.startsWith("draft-"))) {
    const changed = lstatSync(join(parent, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - changed > ABANDONED_MILLISECONDS) rmSync(join(parent, name), { recursive: true, force: true });
  }
  const draft = mkdtempSync(join(parent, "draft-"));
  try {
    await fill(draft);
    writeFileSync(join(draft, CONTENTS), contentsOf(draft));
    if (!isWhole(folder)) rmSync(folder, { recursive: true, force: true });
    renameSync(draft, folder);
  } catch (error) {
    // Another process may have finished first.
    if (!isWhole(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

async function unpack(draft: string): Promise<string> {
  const { default: chromium } = (await import(PACKAGE)) as { default: { executablePath(): Promise<string> } };
  // The package takes no folder, but reads TMPDIR before it first waits.
  const { TMPDIR } = process.env;
  process.env.TMPDIR = draft;
  try {
    return chromium.executablePath();
  } finally {
    if (TMPDIR === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = TMPDIR;
  }
}

/** The path of the packaged browser in the user's cache, or nothing where there is no such package. */
export async function packagedBrowser(): Promise<string | undefined> {
  const version = versionOf(PACKAGE);
  if (process.platform !== "linux" || process.arch !== "x64" || !version) return undefined;
  return join(await filledOnce(join(privateFolder("chromium"), version), unpack), "chromium");
}
