import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { openBrowser } from "../../src/report/printing/browser.js";
import { scratch, spectrocomp } from "../command.js";
import { readPdf } from "../pdf.js";

const { folder } = scratch();
const built = (run, name) => join(folder, run, name);
let result, pdf;

beforeAll(async () => {
  result = spectrocomp(["paper", "--out", join(folder, "first")]);
  expect(result.stderr, "the tests need Chrome, Chromium or Edge").toBe("");
  pdf = await readPdf(built("first", "paper.pdf"));
});

test("prints both results tables and where the files are", () => {
  expect(result.stdout).toMatch(
    /Table III\.[^]*33\.88[^]*Table IV\.[^]*10\.17 +5\.72 +7\.67[^]*paper\.html[^]*paper\.pdf[^]*paper\.json/,
  );
});

test("the numbers read back out of the PDF are the reference values", () => {
  for (const passage of [
    "A 0.55 3.95 4 52.9 33.88 1.694",
    "B 0.55 3.29 4 49.0 36.73 1.837",
    "384 4480 4480 448 448",
    "448 4608 4736 576 704",
    "10.17 5.72 7.67 13.92 18.42",
    "0.508 0.286 0.383 0.696 0.921",
    "3.59 3.95 contradicts",
    "would give 35.38",
    "carries 73 against 68",
    "DM-OFDM 131 22.56 23 19 25",
    "more than 1.805 times",
    "OFDM with QPSK carries 96 bits, at 20.10",
    "neither passes it at any packet size",
    "This section is ours too",
    "A better channel estimate",
  ]) {
    expect(pdf.text).toContain(passage);
  }
  expect(pdf.text).not.toMatch(/NaN|undefined|\[object/);
});

test("tables and figures have the paper's numbers, each caption on the page of its content", () => {
  for (const [caption, content] of [
    ["Table I. Acronyms", "log-likelihood ratio"],
    ["Table II. Symbols", "subblocks in a symbol"],
    ["Table III. One IEEE", "52.9"],
    ["Table IV. OFDM against", "Classic rate"],
    ["Fig. 1. A symbol reaches", "On the air"],
    ["Fig. 2. The method", "Divide the bits by all"],
    ["Fig. 3. SC bit rate against", "SC bit rate (b/"],
    ["Fig. 4. The rates of Fig. 3", "SC spectral efficiency (b/s/Hz)"],
  ]) {
    expect(pdf.pages.find(({ text }) => text.includes(caption))?.text, caption).toContain(content);
  }
});

test("the PDF is A4 with vector charts, an outline and page numbers", () => {
  expect(pdf.pages[0].size.map((side, index) => Math.abs(side - [595, 842][index]) <= 1)).toEqual([true, true]);
  expect(pdf.bitmaps).toBe(0);
  expect(pdf.outline).toEqual(
    expect.arrayContaining([
      "V. Numerical results",
      "VII. Beyond the paper",
      "VIII. The experiment that the paper leaves open",
      "How this report was built",
    ]),
  );
  const footers = pdf.pages.map(({ items }) => items.reduce((a, b) => (b.transform[5] < a.transform[5] ? b : a)).str);
  expect(footers).toEqual(pdf.pages.map((_, index) => String(index + 1)));
});

test("Figs. 3 and 4 pass through Table IV", () => {
  const { tableIV, figures } = JSON.parse(readFileSync(built("first", "paper.json"), "utf8"));
  expect(figures.filter(({ subcarriers }) => subcarriers === 64)).toEqual(tableIV);
  expect(tableIV).toHaveLength(5);
});

test("a second build, elsewhere and in another time zone, has the same bytes", () => {
  spectrocomp(["paper", "--out", "second"], { cwd: folder, env: { ...process.env, TZ: "Asia/Tokyo" } });
  for (const name of ["paper.html", "paper.pdf", "paper.json", "paper-explorer.html"]) {
    expect(readFileSync(built("second", name)).equals(readFileSync(built("first", name))), name).toBe(true);
  }
});

test("the HTML fetches nothing, has its fonts, and fits a phone", async () => {
  const browser = await openBrowser();
  try {
    const page = await browser.newPage();
    const requests = [];
    page.on("request", (request) => request.url().startsWith("data:") || requests.push(request.url()));
    await page.setViewport({ width: 360, height: 740 });
    await page.goto(pathToFileURL(built("first", "paper.html")).href);
    expect(requests).toHaveLength(1);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    const loaded = await page.evaluate(
      "document.fonts.ready.then((all) => [...all].filter((f) => f.status === 'loaded').map((f) => f.family))",
    );
    expect(loaded.join()).toMatch(/STIX Two Text.*KaTeX_Main/);
  } finally {
    await browser.close();
  }
});

test("with no browser the HTML is still written, and the message says what to install", () => {
  const env = { ...process.env, SPECTROCOMP_BROWSER: join(folder, "no-browser") };
  const { status, stderr } = spectrocomp(["paper", "--out", join(folder, "bare")], { env });
  expect([status, existsSync(built("bare", "paper.html")), existsSync(built("bare", "paper.pdf"))]).toEqual([
    0,
    true,
    false,
  ]);
  expect(stderr).toMatch(/PDF was not written.*Install Chrome, Chromium or Edge/);
});
