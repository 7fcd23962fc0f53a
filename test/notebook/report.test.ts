import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { withOneBrowser } from "../one-browser.js";
import { notebookReport } from "../../src/notebook/report.js";
import { root, scratch } from "../command.js";
import { inProcess } from "../in-process.js";
import { readPdf } from "../pdf.js";
import { markdown, notebook } from "./notebooks.js";

vi.mock("../../src/report/printing/browser.js", async (original) => withOneBrowser(await original()));

const { folder, write } = scratch();
const lesson = join(root, "notebooks", "03-equal-hardware.ipynb");

async function report(out, ...args) {
  expect(await inProcess(["report", lesson, "--out", out, ...args], { cwd: folder })).toMatchObject({
    status: 0,
    stderr: "",
  });
  const file = join(folder, out, "03-equal-hardware");
  return { html: readFileSync(`${file}.html`, "utf8"), ...(await readPdf(`${file}.pdf`)) };
}

test("sets a lesson with its code, typeset maths, Table IV and vector charts", async () => {
  const { html, text, outline, bitmaps } = await report("full");
  expect(text).toMatch(/10\.17 5\.72 7\.67/);
  expect(text).toContain("show(costChart(results))");
  expect(text).toMatch(/Fig\w*\.? 2/);
  expect(text).not.toMatch(/\\frac|\$D/);
  expect(outline).toContain("The three waveforms");
  expect(bitmaps).toBe(0);
  expect(html).toContain('class="katex"');
  expect(html).not.toMatch(/<script|src="http/);
});

test("--hide-code keeps the results, and --set changes them and is stated", async () => {
  const { text, pages } = await report("short", "--hide-code", "--set", "selector=optimized", "--page", "letter");
  expect(text).not.toMatch(/costChart|const /);
  // By the model, OFDM takes 384/448 and 448/704 of a symbol at its two ends: 48 bits in 9.974 µs.
  expect(text).toContain("4.81");
  expect(text).toContain("selector = optimized");
  expect(pages[0].size).toEqual([612, 792]);
});

test("writes nothing if a cell fails", async () => {
  const file = write("fails.ipynb", notebook(markdown("# T"), "throw new Error('no')"));
  const { status, stderr } = await inProcess(["report", file, "--out", "none"], { cwd: folder });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/cell 2 .*Error: no/s)]);
  expect(existsSync(join(folder, "none"))).toBe(false);
});

test("cuts off no wide table, long line or long formula, and warns of a picture that it leaves out", async () => {
  const cells = Array.from({ length: 30 }, (_, column) => `${column + 1000}.5678`);
  const table = `|${cells.map((_, column) => `h${column}`).join("|")}|\n|${"-|".repeat(30)}\n|${cells.join("|")}|`;
  const sum = Array.from({ length: 40 }, (_, term) => term + 7000).join(" + ");
  const prose = [table, `${"x".repeat(400)}END1`, `    ${"y".repeat(400)}END2`, `$$${sum}$$`, "![](none.png)"];
  const { warnings } = await notebookReport(write("wide.ipynb", notebook(...prose.map(markdown))), { out: folder });
  const { text } = await readPdf(join(folder, "wide.pdf"));
  for (const cell of [...cells, "7039"]) expect(text).toContain(cell);
  expect(text.replace(/\s/g, "")).toMatch(/x{400}END1y{400}END2/);
  expect(warnings).toEqual([expect.stringMatching(/wide.ipynb, cell 5: the picture "none.png" is left out/)]);
});
