import { lstatSync, mkdirSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** The user's own folder for what we download or unpack, and can make again. */
export function cacheFolder(platform = process.platform, env = process.env, home = homedir()): string {
  if (env.SPECTROCOMP_CACHE) return resolve(env.SPECTROCOMP_CACHE);
  if (platform === "darwin") return join(home, "Library", "Caches", "spectrocomp");
  if (platform === "win32") return join(env.LOCALAPPDATA || join(home, "AppData", "Local"), "spectrocomp", "Cache");
  return join(env.XDG_CACHE_HOME || join(home, ".cache"), "spectrocomp");
}

/** Makes the folder if it can, and says whether this user, and nobody else, can put a program in it. */
function madePrivate(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = lstatSync(folder);
    return !process.getuid || (uid === process.getuid() && (mode & 0o222) === 0o200);
  } catch {
    return false;
  }
}

/**
 * A folder for programs that only this user can write to. It is in the cache, or else among the temporary files: a home
 * may be read-only, and Kubernetes makes everything in one group-writable at each restart.
 */
export function privateFolder(name: string): string {
  const places = [join(cacheFolder(), name), join(tmpdir(), `spectrocomp-${name}-${process.getuid?.() ?? "own"}`)];
  const found = places.find(madePrivate);
  if (found) return found;
  throw new Error(`neither ${places.join(" nor ")} is private: set SPECTROCOMP_CACHE to a folder of your own`);
}
