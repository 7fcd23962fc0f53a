/** A notebook loads the library with `require`, which takes ES modules only in these versions of Node. */
export function isSupportedNode(version: string): boolean {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19);
}

/** Ends the process with one line, before an older Node fails in a way that does not name the cause. */
export function requireSupportedNode(): void {
  const { node } = process.versions;
  if (isSupportedNode(node)) return;
  console.error(`error: spectrocomp needs Node 20.19 or a later 20, or Node 22.12 or later. This is Node ${node}.`);
  process.exit(1);
}
