// The kernel as Jupyter sees it. The names in quotes in src/notebook/kernel/tslab.ts are tests here.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { startKernel } from "../../src/notebook/client.js";
import { root, scratch } from "../command.js";

const { folder, write } = scratch();
const work = join(folder, "work");
mkdirSync(work);
let kernel;
beforeAll(async () => (kernel = await startKernel(work)) && undefined);
afterAll(() => kernel.close());

async function run(code, options = {}, seen = []) {
  const listen = ({ header, content }) => seen.push({ type: header.msg_type, ...content });
  const reply = await kernel.request("execute_request", { code, ...options }, listen);
  const outputs = seen.filter(({ type }) => type !== "status" && type !== "execute_input");
  const text = outputs.map((output) => output.text ?? output.data?.["text/plain"] ?? "").join("");
  return { ...reply, outputs, text };
}

const STUDY = `compare({ numerology: "802.11a", waveforms: ["ofdm", "dm-ofdm"] })`;

describe("imports in any folder", () => {
  test("runs the library and leaves the folder empty", async () => {
    await run(`import { compare, show, costChart } from "spectrocomp";\nconst results = ${STUDY};`);
    expect((await run("console.log(results.rows[1].bits, process.version[0])")).text).toBe("92 v\n");
    expect(readdirSync(work)).toEqual([]);
  });

  test("keeps types from cell to cell, also those that the package does not name", async () => {
    await run("const first = results.rows[0], chart = costChart(results), grid = results.study.numerology;");
    for (const name of ["first.bits", "chart.kind", "grid.subcarriers"]) {
      expect((await run(`const wrong: boolean = ${name};`)).evalue).toMatch(/not assignable to type 'boolean'/);
    }
  });

  test("knows the fields of a row", async () => {
    expect((await run("results.rows[0].scBitrate")).evalue).toMatch(/'scBitrate' does not exist.*mean 'scBitRate'/);
  });

  test("knows what Node 20 has", async () => {
    const { evalue, text } = await run(`import { styleText } from "node:util";
      const sorted: number[] = [2, 1].toSorted().toReversed().toSpliced(0, 0, 3).with(2, 0);
      [sorted, Float64Array.of(2, 1).toSorted()[0], "a".isWellFormed(), typeof fetch, typeof styleText].join()`);
    expect([evalue, text]).toEqual([undefined, "3,2,0,1,true,function,function"]);
    expect((await run("const wrong: string[] = [1].toSorted();")).ename).toBe("TypeScriptError");
  });
});

describe("completes and explains", () => {
  /** The cursor is at the bar. */
  const ask = (type, code) => kernel.request(type, { code: code.replace("|", ""), cursor_pos: [...code].indexOf("|") });

  test.each([
    ["first.scB|", "scBitRate", 6, 9],
    ["'😀'; first.scB|", "scBitRate", 11, 14],
    ['compare({ numerology: "802.11|" })', "802.11a", 23, 29],
    ['compare({ numerology: "802.11a", waveforms: ["dm-|', "dm-ofdm", 46, 49],
    ['compare({ numerology: "802.11a", waveforms: [{ type: "ot|" }] })', "otfs", 54, 56],
  ])("Tab in %s", async (code, match, cursor_start, cursor_end) => {
    const reply = await ask("complete_request", code);
    expect(reply).toMatchObject({ matches: expect.arrayContaining([match]), cursor_start, cursor_end });
    expect(reply.matches).not.toContain("ofdm");
  });

  test.each(["compare|", "compare(|)", "compare(|", 'compare({ numerology: "802.11a", | })', "show(compare(stu|))"])(
    "Shift+Tab in %s",
    async (code) => {
      expect((await ask("inspect_request", code)).data["text/plain"]).toMatch(/compare.*computing time counted/s);
    },
  );

  test("Shift+Tab finds nothing in a blank", async () => {
    expect(await ask("inspect_request", " |")).toMatchObject({ status: "ok", found: false });
  });
});

describe("loses no output", () => {
  test("of 20,000 printed lines, and sends them in few enough messages for Jupyter's rate limit", async () => {
    const { text, outputs } = await run("for (let i = 0; i < 20000; i++) console.log(i);");
    expect(text).toBe(Array.from({ length: 20000 }, (_, i) => `${i}\n`).join(""));
    expect(outputs.length).toBeLessThan(2000);
  });

  test("of 5,000 displays while the reader is busy", async () => {
    const running = run(`for (let i = 0; i < 5000; i++) require("tslab").display.text("x".repeat(5000));`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
    expect((await running).outputs.length).toBe(5000);
  });

  test("of a character that is split between writes", async () => {
    expect((await run("for (const byte of Buffer.from('µ')) process.stdout.write(Buffer.of(byte));")).text).toBe("µ");
  });
});

describe("show", () => {
  test("delivers a last chart that is not awaited, as one bundle", async () => {
    const { outputs } = await run("show(costChart(results))");
    expect(outputs.map(({ data }) => Object.keys(data))).toEqual([
      ["application/vnd.vegalite.v5+json", "image/svg+xml", "text/markdown", "text/plain"],
    ]);
    const [, picture] = /^!\[Chart]\(data:image\/svg\+xml;base64,(.*)\)/.exec(outputs[0].data["text/markdown"]);
    expect(Buffer.from(picture, "base64").toString()).toBe(outputs[0].data["image/svg+xml"]);
  });

  test("keeps its place among printed lines, and before an error", async () => {
    const { outputs } = await run(`console.log("a"); await show(results); console.log("b"); throw new Error("c");`);
    expect(outputs.map(({ type }) => type)).toEqual(["stream", "display_data", "stream", "error"]);
    expect(outputs[1].data["text/html"]).toContain("10.17");
  });

  test("breaks a long worked equation at its equals signs", async () => {
    const { outputs } = await run(
      `import { workedSteps } from "spectrocomp";\nworkedSteps(results, { waveform: "DM-OFDM" })`,
    );
    expect(outputs[0].data["text/markdown"]).toMatch(/\\begin\{aligned\} B &= [^=]+\\\\ &= [^=]+\\\\ &= 92/);
  });

  test("is implied for a view that ends a cell", async () => {
    expect((await run("chart")).outputs[0].data).toHaveProperty(["image/svg+xml"]);
  });

  test("is implied for results that end a cell, and for nothing else", async () => {
    expect((await run("results")).outputs[0].data["text/html"]).toContain("10.17");
    for (const code of ["[]", "[1]", "({ views: [1] })", "({ kind: 'energy' })"]) {
      expect((await run(code)).outputs).toMatchObject([{ type: "execute_result" }]);
    }
  });

  test("fails the cell if a chart cannot be drawn", async () => {
    expect((await run("show({ ...chart, spec: {} })")).status).toBe("error");
  });

  test("tslab's display works too", async () => {
    const { outputs } = await run(`import { display } from "tslab";\ndisplay.markdown("*a*")`);
    expect(outputs).toMatchObject([{ type: "display_data", data: { "text/markdown": "*a*" } }]);
  });
});

describe("errors", () => {
  test("have a name, a message and a traceback through the cells", async () => {
    const { execution_count: defined } = await run(`function boom() {\n\n  throw new RangeError("too far");\n}`);
    const { status, outputs, ...reply } = await run("boom()");
    const traceback = [
      "RangeError: too far",
      `    at boom, In[${defined}]: throw new RangeError("too far");`,
      `    at In[${defined + 1}]: boom();`,
    ];
    const failure = { ename: "RangeError", evalue: "too far", traceback };
    expect([status, outputs]).toEqual(["error", [{ type: "error", ...failure }]]);
    expect(reply).toMatchObject(failure);
  });

  test("of type point at the place", async () => {
    expect((await run("\nconst o = { first }, n: number = 'a';")).traceback).toEqual([
      "TypeScriptError: line 2: Type 'string' is not assignable to type 'number'.",
      "    const o = { first }, n: number = 'a';",
      "                         ~",
    ]);
  });

  test.each([
    ["throw 'lost'"],
    ["Promise.reject(new Error('lost'));\nconst after = 1;"],
    ["setTimeout(() => { throw new Error('lost'); });\nawait new Promise(() => {});"],
  ])("fail the cell: %s", async (code) => {
    expect(await run(code)).toMatchObject({ status: "error", ename: "Error", evalue: "lost" });
  });

  test("that come after their cell are printed", async () => {
    const seen = [];
    await run("void setTimeout(() => Promise.reject(new Error('late')), 200)", {}, seen);
    await vi.waitFor(() => expect(seen.at(-1).text).toContain("Unhandled Error: late"), 20_000);
  });
});

describe("stop_on_error", () => {
  const statuses = async (stop_on_error) => {
    const cells = ["throw 1", "throw 2", "3"].map((code) => run(code, { stop_on_error }));
    return [...(await Promise.all(cells)), await run("4")].map(({ status }) => status);
  };
  test("aborts the cells that wait, and no later one", async () => {
    expect(await statuses(true)).toEqual(["error", "aborted", "aborted", "ok"]);
  });
  test("runs them all when off", async () => {
    expect(await statuses(false)).toEqual(["error", "error", "ok", "ok"]);
  });
});

test("shorthand properties find variables of earlier cells", async () => {
  await run("const M = 4;");
  expect((await run("JSON.stringify({ M, inner: [{ M }] })")).text).toBe('{"M":4,"inner":[{"M":4}]}');
});

test("keys of an earlier cell's object can be taken apart", async () => {
  await run("const whole = { a: 1, b: { c: 2 }, d: 3 }; let late = 0;");
  const { text } = await run(`const { a: one, b: { c: two } } = whole;
    ({ d: late } = whole);
    [one, two, late, ...[whole].map(({ d: three, ...rest }) => three + rest.a)].join()`);
  expect(text).toBe("1,2,3,4");
});

describe("imports", () => {
  const put = (path, text) => (mkdirSync(dirname(join(folder, path)), { recursive: true }), write(path, text));

  test("of files that appear beside the notebook, and that import the library", async () => {
    expect((await run(`import { rate } from "./lib/mine";`)).status).toBe("error");
    put("work/lib/mine.ts", `import { bitRate } from "spectrocomp";\nexport const rate = bitRate(8, 2);`);
    expect(await run(`import { rate } from "./lib/mine";\nrate`)).toMatchObject({ status: "ok", text: "4" });
  });

  test("of a file above it, in each spelling, with its edits and its errors", async () => {
    put("shared.ts", `export { rate } from "./work/lib/mine.js";\nexport const made = {};`);
    const spellings = ["", ".js", ".ts"].map((end, index) => `import * as s${index} from "../shared${end}";`);
    expect((await run(`${spellings.join("")} s0.made === s1.made && s1.made === s2.made && s2.rate`)).text).toBe("4");
    put("work/lib/mine.ts", "export const rate = 5;");
    expect((await run(`import { rate } from "../shared.ts"; rate`)).text).toBe("5");
    put("shared.ts", "\nexport const rate: string = 6;");
    expect((await run(`import { rate } from "../shared.ts";`)).evalue).toMatch(/^...shared.ts, line 2: Type 'number'/);
  });

  test.each([
    ["only-import", { import: "./lib/a.js" }, ""],
    ["awaits", "./lib/a.js", "await 0;"],
  ])("of the ES module %s, with its types", async (name, exports, start) => {
    put(`node_modules/${name}/package.json`, JSON.stringify({ name, type: "module", exports }));
    put(`node_modules/${name}/lib/a.js`, `${start} export const two = 2; export default 3;`);
    put(
      `node_modules/${name}/lib/a.d.ts`,
      "export const two: number; declare const three: number; export default three;",
    );
    expect((await run(`import three, { two } from "${name}"; three * two`)).text).toBe("6");
    expect((await run("two.length")).ename).toBe("TypeScriptError");
  });

  test("of a cell that is a module", async () => {
    await run("/** @module kept */\nexport const seven = 7;");
    expect((await run(`import { seven } from "./kept"; seven`)).text).toBe("7");
  });
});

describe("interrupt", () => {
  const LOOP = "console.log('started'); for (;;);";
  const WAIT = "await new Promise(() => setTimeout(() => console.log('started')));";
  // The client waits for the idle status of each request, as VS Code does.
  const byMessage = () => kernel.control("interrupt_request");
  const onShell = () => kernel.request("interrupt_request", {});
  const bySignal = () => process.kill(kernel.pid, "SIGINT");
  test.each([
    ["an endless loop", LOOP, byMessage],
    ["a loop after an await", `await new Promise((done) => setTimeout(done, 5)); ${LOOP}`, byMessage],
    ["a loop in a timer", `await new Promise(() => setTimeout(() => { ${LOOP} }));`, byMessage],
    ["a loop of awaits", "console.log('started'); for (;;) await 0;", byMessage],
    ["a loop that prints", "for (;;) console.log('started');", byMessage],
    ["an endless wait", WAIT, byMessage],
    ["an endless loop, when asked on the shell channel", LOOP, onShell],
    ...(process.platform === "win32" ? [] : [LOOP, WAIT].map((code) => [`${code}, by signal`, code, bySignal])),
  ])("stops %s, and keeps the variables", async (_, code, interrupt) => {
    const seen = [];
    const running = run(code, {}, seen);
    await vi.waitFor(() => expect(seen.some(({ text }) => text)).toBe(true), 60_000);
    await interrupt();
    expect((await running).ename).toBe("Interrupted");
    const after = await run("await new Promise((done) => setTimeout(done, 1)); show(results)");
    expect(after.text).toContain("10.17");
  });

  test.each([
    ["simulate", "simulation: { ebN0: [30], maxBits: 1e13, minErrors: 1e9 }"],
    [
      "verdict",
      "code: 'LDPC 1/2', packetBytes: 1000, simulation: { snr: [...Array(200).keys()].map((n) => n / 100 - 3) }",
    ],
  ])("stops the threads of %s, and takes its progress bar away", async (task, settings) => {
    const seen = [];
    const study = `{ numerology: "802.11a", waveforms: ["ofdm", { type: "ofdm", name: "Twin" }], ${settings} }`;
    const running = run(
      `import { ${task} } from "spectrocomp";\nconsole.log("before");\nawait ${task}(${study});`,
      {},
      seen,
    );
    const bar = () => seen.findLast(({ type }) => /display_data|error/.test(type));
    await vi.waitFor(() => expect(bar()?.data?.["text/plain"] ?? bar()?.evalue).toMatch(/[█░]{30} \d+%/), 60_000);
    await byMessage();
    expect((await running).ename).toBe("Interrupted");
    expect(seen.findLast(({ data }) => data).data).toEqual({});
    const kept = seen.slice(seen.findIndex(({ type }) => type === "clear_output"));
    expect(kept.map(({ type, text }) => text ?? type)).toEqual(["clear_output", "before\n", "error"]);
    // The one thread that stays is the kernel's own.
    const threads = async () => (await run("(process.report.getReport() as any).workers.length")).text;
    await vi.waitFor(async () => expect(await threads()).toBe("1"), 30_000);
  });

  test("does nothing to an idle kernel", async () => {
    await byMessage();
    expect((await run("M")).text).toBe("4");
  });
});

test("shuts down when asked, even in an endless loop", async () => {
  const running = run("for (;;);");
  expect(await kernel.control("shutdown_request", { restart: true })).toEqual({ status: "ok", restart: true });
  await expect(running).rejects.toThrow("the kernel died (exit code 0)");
});

test("no other file reaches into tslab, whose version is pinned", () => {
  const read = (path) => readFileSync(join(root, path), "utf8");
  const sources = readdirSync(join(root, "src"), { recursive: true }).filter((path) => path.endsWith(".ts"));
  const reaching = sources.filter((path) => /(from |\()"tslab["/]|__tslab__/.test(read(join("src", path))));
  expect(reaching).toEqual([join("notebook", "kernel", "tslab.ts")]);
  expect(JSON.parse(read("package.json")).dependencies.tslab).toMatch(/^\d+\.\d+\.\d+$/);
});
