import { lstatSync, mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** The user's own folder for what we download or unpack, and can make again. */
export function cacheFolder(platform = process.platform, env = process.env, home = homedir()): string {
  if (env.SPECTROCOMP_CACHE) return resolve(env.SPECTROCOMP_CACHE);
  if (platform === "darwin") return join(home, "Library", "Caches", "spectrocomp");
  if (platform === "win32") return join(env.LOCALAPPDATA || join(home, "AppData", "Local"), "spectrocomp", "Cache");
  return join(env.XDG_CACHE_HOME || join(home, ".cache"), "spectrocomp");
}

/** Makes a folder that only this user can write to, and refuses one in which someone else could have put a program. */
export function makePrivate(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = lstatSync(folder);
  if (process.getuid && (uid !== process.getuid() || mode & 0o022)) {
    throw new Error(`others can write to ${folder}: remove it, or set SPECTROCOMP_CACHE to a folder of your own`);
  }
}
