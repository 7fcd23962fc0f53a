import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { cli, scratch } from "../command.js";
import { inProcess } from "../in-process.js";
import { readPdf } from "../pdf.js";

const { folder, write } = scratch();
const read = (...path) => readFileSync(join(folder, ...path), "utf8");
const env = { SPECTROCOMP_BROWSER: join(folder, "no-browser") };

describe("a study with many waveforms and awkward names", () => {
  beforeAll(async () => {
    const { stderr } = await inProcess([
      "report",
      "test/report/awkward.yaml",
      "--out",
      folder,
      "--export",
      "--explorer",
      "--page",
      "letter",
    ]);
    expect(stderr).toBe("");
  });

  test("keeps names as text in HTML, SVG, CSV and LaTeX", () => {
    for (const markup of [
      read("awkward.html"),
      read("awkward-export", "timeline.svg"),
      read("awkward-explorer.html"),
    ]) {
      expect(markup).toContain("&lt;b&gt;R&amp;D_50%&lt;/b&gt;");
      expect(markup).not.toContain("<b>R&D");
    }
    const names = Papa.parse(read("awkward-export", "results.csv")).data.map((row) => row[1]);
    expect(names).toEqual(expect.arrayContaining(["<b>R&D_50%</b>", "'=A1", 'a "quoted" \\name']));
    expect(read("awkward-export", "results.tex")).toContain("\\textless{}b\\textgreater{}R\\&D\\_50\\%");
  });

  test("stays inside the margins of a Letter page, and repeats a long table's head", async () => {
    const { pages } = await readPdf(join(folder, "awkward.pdf"));
    expect(pages[0].size).toEqual([612, 792]);
    expect(pages.filter(({ text }) => /^(\d+ )?N Waveform Bits/.test(text)).length).toBeGreaterThan(1);
    expect(
      Math.max(
        ...pages.flatMap(({ items }) =>
          items.filter((item) => item.transform[1] === 0).map((item) => item.transform[4] + item.width),
        ),
      ),
    ).toBeLessThan(552);
  });

  test("prints mathematical signs from its own faces, and not from the machine's", () => {
    for (const file of ["awkward.pdf", "awkward-export/timeline.pdf"]) expect(read(file)).toContain("+STIXTwoMath");
  });

  test("exports every chart as SVG, PDF and JSON at the width of an IEEE column", async () => {
    const charts = readdirSync(join(folder, "awkward-export")).flatMap((file) => /.*(?=\.svg$)/.exec(file) ?? []);
    expect(charts.length).toBeGreaterThan(8);
    for (const chart of charts) {
      expect(read("awkward-export", `${chart}.svg`)).toMatch(/^<svg [^>]*width="3.5in"/);
      expect(JSON.parse(read("awkward-export", `${chart}.vl.json`)).$schema).toContain("vega-lite");
      expect((await readPdf(join(folder, "awkward-export", `${chart}.pdf`))).pages.map(({ size }) => size[0])).toEqual([
        252,
      ]);
    }
  });
});

test("--template gets the documented data and our partials", async () => {
  const template = write(
    "mine.hbs",
    "{{#> layout}}{{#each rows}}[{{waveform}} {{fixed scSpectralEfficiency 3}}]{{/each}}{{> view charts.timeline}}{{/layout}}",
  );
  expect(
    (await inProcess(["report", "reports/case-study-2.yaml", "--template", template, "--out", folder], { env })).status,
  ).toBe(0);
  expect(read("case-study-2.html")).toMatch(/\[OFDM 0.508\]\[OFDM-IM 0.286\][^]*<svg[^]*Fig\. 1\./);
});

test("a fault in the user's template is exit 2, and writes nothing", async () => {
  const { status, stderr } = await inProcess(
    ["report", "reports/case-study-1.yaml", "--template", write("typo.hbs", "\n{{titel}}"), "--out", folder],
    { env },
  );
  expect([status, existsSync(join(folder, "case-study-1.html"))]).toEqual([2, false]);
  expect(stderr).toMatch(/typo.hbs, line 2: there is no value called titel/);
});

test("--watch builds again on each save, and outlives a mistake", async () => {
  const save = (M) =>
    write("watched.yaml", `numerology: 802.11a\nwaveforms: [{ type: ofdm, M: ${M} }]\nprocessors: [ideal]\n`);
  const child = spawn(process.execPath, [cli, "report", save(2), "--out", folder, "--watch"], {
    env: { ...process.env, ...env },
  });
  let log = "";
  child.stderr.on("data", (data) => (log += data));
  const builds = (count) => vi.waitUntil(() => log.split("Watching").length > count, { timeout: 60_000 });
  try {
    await builds(1);
    save(3);
    await builds(2);
    expect(log).toMatch(/line 2: .*not a power of two/);
    expect(read("watched.html")).toMatch(/delivers 12\s/);
    save(16);
    await builds(3);
    expect(read("watched.html")).toMatch(/delivers 48\s/);
  } finally {
    child.kill();
  }
});
