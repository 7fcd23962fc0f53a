import { spawn, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { cli, scratch, spectrocomp } from "../command.js";
import { inProcess } from "../in-process.js";
import { code, markdown, notebook } from "./notebooks.js";

const { folder, write } = scratch();
const run = (...args) => inProcess(["run", ...args], { cwd: folder });
const read = (name) => readFileSync(join(folder, name), "utf8");

describe("parameters", () => {
  const cells = [
    code('const M = 2; // order\nconst name = "a";\nlet sizes: number[] = [1];', "parameters"),
    code(`import { compare } from "spectrocomp";
      const { rows } = compare({ numerology: "802.11a", waveforms: [{ type: "ofdm", M }] });
      console.log(rows[0].bits, JSON.stringify([name, sizes]));`),
  ];
  write("set.ipynb", notebook(...cells));

  test("are filled by a new cell after the tagged one, and the input stays as it was", async () => {
    const before = read("set.ipynb");
    const set = ["--set", "M=64", "--set", "name=16", "--set", "sizes=2,3"];
    expect(await run("set.ipynb", ...set, "--out", "new/set.ipynb")).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "",
    });
    const saved = JSON.parse(read("new/set.ipynb")).cells;
    expect(saved.map(({ metadata }) => metadata.tags)).toEqual([["parameters"], ["injected-parameters"], undefined]);
    expect(saved[2].outputs).toEqual([{ output_type: "stream", name: "stdout", text: ['288 ["16",[2,3]]\n'] }]);
    expect(read("set.ipynb")).toBe(before);
  });

  test("that the library refuses fail the run with its message", async () => {
    expect(await run("set.ipynb", "--set", "M=3")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/cell 2.*M/s),
    });
  });
});

describe("a failing cell", () => {
  const text = notebook(markdown("# Title"), "console.log('first')", "JSON.parse('{')", "console.log('never')");
  write("fails.ipynb", text);

  test("stops the run with its number and the real error, and the input is not written over", async () => {
    const { status, stderr } = await run("fails.ipynb", "--out", "fails.ipynb");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error: fails.ipynb: cell 3 \(In\[2\]\) failed.\nSyntaxError: .*JSON/);
    expect(read("fails.ipynb")).toBe(text);
  });

  test("is saved to another file, for inspection, and with --force over any", async () => {
    expect((await run("fails.ipynb", "--out", write("failed.ipynb", "mine"), "--force")).status).toBe(1);
    const kinds = JSON.parse(read("failed.ipynb")).cells.map(({ outputs }) => outputs?.[0]?.output_type);
    expect(kinds).toEqual([undefined, "stream", "error", undefined]);
  });

  test.each([
    ["a type error", "import { scBitRate } from 'spectrocomp';\nscBitRate('288', 4, { tx: 0, rx: 0 })", /line 2: Arg/],
    ["a kernel that dies", "process.exit(7)", /the kernel died \(exit code 7\)/],
  ])("can be %s", async (_, source, message) => {
    const { status, stderr } = await run(write("bad.ipynb", notebook(source)));
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  });
});

describe("leaves no process behind", () => {
  const starter = (
    file,
  ) => `const child = require("child_process").spawn(process.execPath, ["-e", "setTimeout(() => {}, 2e5)"]);
    require("fs").writeFileSync("${file}", JSON.stringify([process.pid, child.pid]));`;

  /** It holds the kernel's thread as an endless loop does, without using the processor. */
  const STUCK = "for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);";

  function isRunning(pid) {
    // A container with no init process keeps the dead as zombies, which still take signals.
    if (process.platform === "linux") {
      return existsSync(`/proc/${pid}`) && !/\) Z /.test(spawnSync("cat", [`/proc/${pid}/stat`]).stdout);
    }
    try {
      return process.kill(pid, 0);
    } catch {
      return false;
    }
  }
  const allEnd = (file) =>
    vi.waitFor(() => expect(JSON.parse(read(file)).map(isRunning)).toEqual([false, false]), 20_000);

  test("after a good run: here with no Python, from a file saved on Windows, with cells that may fail or are skipped", async () => {
    const tagged = [code("throw 1", "raises-exception"), code("throw 2", "skip-execution")];
    const text = notebook(starter("good.json"), "console.log('µ')", ...tagged, "6 * 7");
    const file = write("a café.ipynb", `\uFEFF${text.replaceAll("\n", "\r\n")}`);
    const outcome = spectrocomp(["run", file], { env: { ...process.env, PATH: "" } });
    expect(outcome).toMatchObject({ status: 0, stdout: "µ\n42\n\n" });
    await allEnd("good.json");
  });

  test("after the time limit", async () => {
    const { status, stderr } = await run(write("slow.ipynb", notebook(starter("slow.json"), STUCK)), "--timeout", "6");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/cell 2 .*more than 6 s.*--timeout/s)]);
    await allEnd("slow.json");
  });

  test("when it is killed itself", async () => {
    const file = write("killed.ipynb", notebook(`${starter("killed.json")} ${STUCK}`));
    const runner = spawn(process.execPath, [cli, "run", file], { stdio: "ignore" });
    try {
      await vi.waitFor(() => expect(JSON.parse(read("killed.json")).map(isRunning)).toEqual([true, true]), 60_000);
    } finally {
      runner.kill("SIGKILL");
    }
    await allEnd("killed.json");
  });
});

test.each([
  [["none.ipynb"], "none.ipynb: there is no such file"],
  [[write("cut.ipynb", notebook("1").slice(0, 60))], "it is not JSON"],
  [[write("old.ipynb", '{ "nbformat": 3, "worksheets": [] }')], 'no valid "nbformat"'],
  [[write("cell.ipynb", notebook("1", { cell_type: "code" }))], 'cell 2 has no valid "source"'],
  [[write("python.ipynb", notebook("1").replace('"typescript"', '"python"'))], "written in python"],
  [["set.ipynb", "--set", "M=False"], "does not fit the parameter M"],
  [["set.ipynb", "--out", write("notes.txt", "mine")], "add --force"],
  [["set.ipynb", "--set", "M"], "name=value"],
  [["set.ipynb", "--timeout", "0"], "above 0"],
])("refuses bad input %#", async (args, message) => {
  expect(await run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
