// Finding and starting a browser to print with.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import type { Browser } from "puppeteer-core";
import { InputError } from "../../core/input-error.js";
import { packagedBrowser } from "./packaged-browser.js";

const SETTING = "SPECTROCOMP_BROWSER";
const ADVICE = `Install Chrome, Chromium or Edge, or set ${SETTING} to the path of one.`;

/** Where Chrome, Chromium and Edge are usually installed, in that order. */
export function usualPlaces(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): string[] {
  const each = (names: string[], folders: (string | undefined)[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : [])));
  if (platform === "win32") {
    const programs = [
      "Google/Chrome/Application/chrome.exe",
      "Chromium/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
    ];
    return each(programs, [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA]);
  }
  if (platform === "darwin") {
    const programs = ["Google Chrome", "Chromium", "Microsoft Edge"].map(
      (name) => `${name}.app/Contents/MacOS/${name}`,
    );
    return each(programs, ["/Applications", join(homedir(), "Applications")]);
  }
  const programs = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "microsoft-edge"];
  return each(programs, (env.PATH ?? "").split(delimiter));
}

const FLAGS = [
  ...["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-gpu"],
  "--font-render-hinting=none",
];
const NO_SANDBOX = "--no-sandbox";

/** With these no address can be reached, whatever a page tries: not by a link, a redirection or an early connection. */
export const NO_NETWORK = ["--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server"];

/** Over a pipe, Puppeteer says only that the browser has gone. Run by itself, the browser says why. */
function complaintOf(executablePath: string, flags: string[]): string {
  const profile = mkdtempSync(join(tmpdir(), "spectrocomp-browser-"));
  try {
    const args = [...flags, "--headless", `--user-data-dir=${profile}`, "--dump-dom", "about:blank"];
    const { error, status, stderr } = spawnSync(executablePath, args, { encoding: "utf8", timeout: 10_000 });
    if (status === 0) return "";
    const lines = (stderr ?? "")
      .split("\n")
      .filter((line) => line.trim() && !/^(#\d|\s+\w+: [\da-f]{16})|dbus/.test(line));
    const fatal = lines.filter((line) => /FATAL|sandbox/.test(line));
    return (fatal.length > 0 ? fatal : lines).slice(0, 3).join(" ").slice(0, 600) || (error?.message ?? "");
  } finally {
    rmSync(profile, { recursive: true, force: true });
  }
}

/** Chromium's sandbox needs a user who is not root, and user namespaces, which Docker and recent Ubuntu withhold. */
async function start(executablePath: string, args: string[], headless: true | "shell" = true): Promise<Browser> {
  const { launch } = await import("puppeteer-core");
  try {
    return await launch({ executablePath, headless, pipe: true, args });
  } catch (cause) {
    const why = complaintOf(executablePath, args) || ((cause as Error).message.split("\n")[0] as string);
    const lacksSandbox = process.platform === "linux" && /sandbox|namespace/i.test(why) && !args.includes(NO_SANDBOX);
    if (lacksSandbox) return start(executablePath, [...args, NO_SANDBOX], headless);
    throw new Error(`${executablePath}: ${why}`, { cause });
  }
}

async function startPackaged(args: string[]): Promise<Browser | undefined> {
  const path = await packagedBrowser();
  return path ? start(path, args, "shell") : undefined;
}

/** Starts the browser that the setting names, or else an installed one, or else on Linux the packaged one. */
export async function openBrowser(flags: string[] = []): Promise<Browser> {
  const args = [...FLAGS, ...flags, ...(process.getuid?.() === 0 ? [NO_SANDBOX] : [])];
  const chosen = process.env[SETTING];
  if (chosen && !existsSync(chosen)) throw new InputError(`${SETTING} names ${chosen}, which does not exist`, ADVICE);
  const installed = chosen ? [chosen] : usualPlaces(process.platform, process.env).filter((path) => existsSync(path));
  const failures: string[] = [];
  for (const attempt of [
    ...installed.map((path) => () => start(path, args)),
    ...(chosen ? [] : [() => startPackaged(args)]),
  ]) {
    try {
      const browser = await attempt();
      if (browser) return browser;
    } catch (error) {
      failures.push((error as Error).message);
    }
  }
  const problem = failures.length > 0 ? `The browser did not start (${failures.join("; ")})` : "No browser was found";
  throw new Error(`${problem}. ${ADVICE}`);
}
