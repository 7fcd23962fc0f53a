// The labs on the real kernel. .ci/proofs/nbgrader.sh grades them with nbgrader.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startKernel } from "../../src/notebook/client.js";
import { readNotebook } from "../../src/notebook/document.js";
import { shippedLabs } from "../../src/teaching/course.js";
import { scratch } from "../command.js";
import { HIDDEN, isAnswer, isTask, isTest, roleOf, SOLUTION } from "./labs.js";

const { folder } = scratch();

/** What each lab's solutions must arrive at: the paper's tables, and the figures that the model answers quote. */
const RESULTS = {
  lab1: ["A: 33.88 Mb/s, 1.69 b/s/Hz, 52.9% computing", "B: 36.73 Mb/s, 1.84 b/s/Hz, 49.0% computing"],
  lab2: ["24 215 35", "48 903 71"],
  lab3: ["OFDM: 10.17", "OFDM-IM: 5.72", "DM-OFDM: 7.67", "s = 4.12", "s = 1.80", "from 37 bytes", "from 25 bytes"],
  lab4: ["7.022", /ofdm M=2: .* needs (29\.[6-9]|30\.[0-4]) dB/, /optimized: .* needs 2(3\.[5-9]|4\.[0-4]) dB/],
  lab5: [
    "Mine: 2176 instructions",
    /Mine: .* PER 0\.2\d, 0\.(5[89]|60) b/,
    /Costliest: 3712 .* 0\.5[3-6] b/,
    "M=4 R=0.50 K=3: rank 1",
  ],
  lab6: ["389 Hz allows a period of 18", /bicycle: 1\.6[01], /, /car: .*, 0\.0\d b/, /train: (1\.29, ){3}1\.2[89] b/],
};

test("every lab has its known results", () => {
  expect(shippedLabs().map((file) => basename(file, ".ipynb"))).toEqual(Object.keys(RESULTS));
});

describe.each(shippedLabs().map((file) => [basename(file, ".ipynb"), file]))("%s", (name, file) => {
  const { cells } = readNotebook(file);
  const [tasks, tests] = [cells.filter(isTask), cells.filter(isTest)];
  let kernel;
  beforeAll(async () => (kernel = await startKernel(folder)) && undefined);
  afterAll(() => kernel.close());

  async function run(code) {
    const outputs = [];
    const listen = ({ header, content }) => outputs.push({ type: header.msg_type, ...content });
    return { outputs, ...(await kernel.request("execute_request", { code, stop_on_error: false }, listen)) };
  }

  test("has its parts, 14 automatic and 6 manual points, and no saved output", () => {
    const points = (some) => some.reduce((sum, cell) => sum + roleOf(cell).points, 0);
    expect(cells.map(({ source }) => source).join("\n")).toMatch(
      /## Goals.*## Background.*## Predict, then run.*## Written question/s,
    );
    expect([points(tests), points(cells.filter(isAnswer))]).toEqual([14, 6]);
    expect(tests.map((cell) => roleOf(cell).grade_id)).toEqual(tasks.map((cell) => `${roleOf(cell).grade_id}-test`));
    for (const { source } of tasks) expect(source).toMatch(SOLUTION);
    for (const { source } of tests) expect(source).toMatch(HIDDEN);
    expect(readFileSync(file, "utf8")).not.toContain("output_type");
  });

  test("is solved by its solutions, which draw a chart and reach the known results", async () => {
    const shown = [];
    for (const cell of cells.filter(({ cell_type }) => cell_type === "code")) {
      const { outputs, traceback } = await run(cell.source);
      expect(traceback).toBeUndefined();
      // nbgrader would read a test's value as its score, and a warning as a failure.
      expect(outputs.filter(({ type, name }) => type === "execute_result" || name === "stderr")).toEqual([]);
      if (cells.indexOf(cell) > cells.indexOf(tasks[0])) shown.push(...outputs);
    }
    const text = shown.map(({ text, data }) => text ?? data?.["text/plain"] ?? "").join("");
    for (const result of RESULTS[name]) expect(text).toMatch(result);
    expect(shown.some(({ data }) => data?.["image/svg+xml"])).toBe(true);
  });

  // A design has no inputs to vary. Its hidden test draws other noise.
  const withInputs = tasks.filter(({ source }) => !source.includes("myDesign()"));

  test.each(withInputs.map((task) => [roleOf(task).grade_id, task]))(
    "gives no points for pasted results: %s",
    async (_, task) => {
      const [, called] = /^function (\w+)/.exec(task.source);
      const { source } = tests[tasks.indexOf(task)];
      await run(`const solution = ${called}, pasted = new Map(), mode = { learning: true };`);
      await run(`function ${called}(...inputs): any {
      if (mode.learning) pasted.set(String(inputs), (solution as any)(...inputs));
      return pasted.get(String(inputs)) ?? [...pasted.values()][0];
    }`);
      expect((await run(`${source.replace(HIDDEN, "")}\nmode.learning = false;`)).status).toBe("ok");
      expect((await run(HIDDEN.exec(source)[0])).ename).toBe("NotYet");
      await run(task.source);
    },
  );

  test("compiles with every task left open, and then passes no check", async () => {
    for (const { source } of tasks)
      expect((await run(source.replace(SOLUTION, 'throw new Error("open");'))).status).toBe("ok");
    for (const { source } of tests) expect((await run(source.replace(HIDDEN, ""))).evalue).toBe("open");
  });
});
