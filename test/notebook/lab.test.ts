// `lab` and `kernel`, with a script in place of JupyterLab. .ci/proofs/jupyter.sh tries the real one.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { userDataFolder } from "../../src/notebook/kernelspec.js";
import { lessons } from "../../src/notebook/lessons.js";
import { cacheFolder } from "../../src/system/cache.js";
import { scratch, spectrocomp } from "../command.js";

const { folder, write } = scratch();
const [bin, home] = [join(folder, "bin"), join(folder, "home")];
for (const made of [bin, home]) mkdirSync(made);
const command = (args, env = {}) => spectrocomp(args, { cwd: folder, env: { PATH: bin, HOME: home, ...env } });

describe.skipIf(process.platform === "win32")(
  "lab (not on Windows, where a script cannot stand in for a program)",
  () => {
    const script = `#!${process.execPath}
    const args = process.argv.slice(2);
    if (args[0] === "--version") process.exit();
    const paths = process.env.JUPYTER_PATH.split(":");
    const spec = require(paths[0] + "/kernels/spectrocomp/kernel.json");
    console.log(JSON.stringify({ args, paths, spec, cwd: process.cwd() }));
    process.exitCode = args.includes("--fail") ? 5 : 0;`;
    chmodSync(write("bin/jupyter-lab", script), 0o755);

    test("starts the user's JupyterLab on copies of the lessons, and changes nothing global", () => {
      const env = { JUPYTER_PATH: "/theirs", SPECTROCOMP_CACHE: join(folder, "bytecode-only") };
      const { stdout, status } = command(["lab", "mine", "--port", "8899"], env);
      const { args, paths, spec, cwd } = JSON.parse(stdout);
      expect([status, cwd, spec.language]).toEqual([0, realpathSync(join(folder, "mine")), "typescript"]);
      expect(args.slice(-2)).toEqual(["--port", "8899"]);
      expect(args.join(" ")).not.toMatch(/token|password|[-.]ip\b/i);
      expect(readdirSync(cwd)).toEqual(lessons().map((file) => basename(file)));
      expect([existsSync(paths[0]), paths[1], readdirSync(home)]).toEqual([false, "/theirs", []]);
    });

    test("sets its private JupyterLab up once, and again when that no longer starts", () => {
      // This Python's pip installs the script above.
      const python = `#!${process.execPath}
        const fs = require("fs"), [, step, folder] = process.argv.slice(2);
        if (step === "venv") fs.cpSync(process.argv[1], folder + "/bin/python");
        if (step === "pip") fs.cpSync(${JSON.stringify(join(bin, "jupyter-lab"))}, __dirname + "/jupyter-lab");`;
      mkdirSync(join(folder, "system"));
      chmodSync(write("system/python3", python), 0o755);
      const open = () => command(["lab", "mine"], { PATH: join(folder, "system"), SPECTROCOMP_CACHE: "cache" });
      expect(open()).toMatchObject({ status: 0, stderr: expect.stringContaining("was not found. Setting it up") });
      write("cache/python/jupyterlab/bin/jupyter-lab", "#!/no/such/python\n");
      expect(open()).toMatchObject({ status: 0, stderr: expect.stringContaining("no longer starts") });
      expect(open()).toMatchObject({ status: 0, stderr: expect.stringMatching(/^Using the JupyterLab/) });
    });

    test("leaves edited copies alone, opens one notebook, and hands on the exit code", () => {
      const edited = write("mine/01-the-method.ipynb", "edited");
      expect(command(["lab", "mine", "--fail"]).status).toBe(5);
      expect(JSON.parse(command(["lab", edited]).stdout).args.at(-1)).toBe("./01-the-method.ipynb");
      expect(readFileSync(edited, "utf8")).toBe("edited");
    });
  },
);

test.each([
  ["none.ipynb", 2, "there is no such notebook"],
  [write("study.yaml", ""), 2, "neither a folder nor a notebook"],
  ["empty", 1, "needs Python 3.10 or later"],
])("lab says why it cannot start %#", (target, status, message) => {
  expect(command(["lab", target], { PATH: home })).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test.each([
  [[], "data"],
  [["--prefix", "env"], "env/share/jupyter"],
])("kernel install %j registers the kernel, and uninstall removes it", (flags, place) => {
  const env = { JUPYTER_DATA_DIR: join(folder, "data") };
  const kernels = join(folder, place, "kernels");
  expect(command(["kernel", "install", ...flags], env).stdout).toContain(join(place, "kernels"));
  const { argv, interrupt_mode } = JSON.parse(readFileSync(join(kernels, "spectrocomp", "kernel.json"), "utf8"));
  expect([argv[0], existsSync(argv.at(-2)), argv.at(-1)]).toEqual([process.execPath, true, "{connection_file}"]);
  expect(interrupt_mode).toBe("message");
  command(["kernel", "uninstall", ...flags], env);
  expect(readdirSync(kernels)).toEqual([]);
});

test.each([
  ["linux", {}, "h/.local/share/jupyter", "h/.cache/spectrocomp"],
  ["linux", { XDG_DATA_HOME: "d", XDG_CACHE_HOME: "c" }, "d/jupyter", "c/spectrocomp"],
  ["darwin", {}, "h/Library/Jupyter", "h/Library/Caches/spectrocomp"],
  ["win32", { APPDATA: "a", LOCALAPPDATA: "l" }, "a/jupyter", "l/spectrocomp/Cache"],
])("the user's folders on %s with %j", (platform, env, data, cache) => {
  expect([userDataFolder(platform, env, "h"), cacheFolder(platform, env, "h")]).toEqual([join(data), join(cache)]);
});
