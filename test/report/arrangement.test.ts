import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { readFileSync } from "node:fs";
import { compare, defineStudy, loadStudy } from "../../src/index.js";
import { arrange } from "../../src/report/arrangement.js";
import { savedReport } from "../../src/report/saved-results.js";
import { studyReport } from "../../src/report/study.js";
import { chartSvg } from "../../src/report/drawing/svg.js";
import { offeredSections } from "../../src/views/comparison/sections.js";
import { withAxes } from "../../src/views/parts/rescale.js";
import { scratch } from "../command.js";

const { folder, write } = scratch();
beforeAll(() => vi.stubEnv("SPECTROCOMP_BROWSER", join(folder, "no-browser")));
afterAll(() => vi.unstubAllEnvs());

const PAPER = { numerology: "802.11a", waveforms: ["ofdm", "ofdm-im", "dm-ofdm"] };
const SWEPT = { ...PAPER, sweep: { subcarriers: [16, 32, 64, 128, 256, 512, 1024] } };
const ids = (items) => items.map(({ id }) => id).join(" ");

function arranged(study, report) {
  const results = compare(typeof study === "string" ? study : { ...study, report });
  return arrange(results, savedReport(results));
}

async function page(study, options = {}) {
  await studyReport(defineStudy(study), { out: folder, page: "a4", ...options });
  return readFileSync(join(folder, "study.html"), "utf8");
}

test("a study is offered only the sections that it gives meaning to", () => {
  const offered = (study) => ids(offeredSections(compare(study)));
  expect(offered("reports/case-study-1.yaml")).toBe("results complexity time steps");
  expect(offered({ ...PAPER, waveforms: ["ofdm"] })).toBe("results complexity time growth steps");
  const energy = { perInstruction: "1 pJ", radioPower: "1 mW" };
  expect(offered({ ...PAPER, packetBytes: 100, sweep: { M: [2, 4] }, energy })).toBe(
    "results complexity time sweep packets break-even winners best-setup growth constants energy steps",
  );
});

test("with modes, the sections that hold a waveform to one setting appear only if they are named", () => {
  const study = { ...PAPER, waveforms: [{ type: "ofdm", modes: "802.11a" }, "dm-ofdm"] };
  expect(ids(arranged(study).sections)).toBe("results complexity time");
  const [constants] = arranged(study, { sections: ["Constants", "results"] }).sections;
  expect(constants.views[0].text).toMatch(/keeps to one mode, its fastest here: OFDM \(/);
});

test("a table of very many modes is exported whole, and left out of the page", () => {
  const { exhibits, appendix } = arranged(
    { ...PAPER, waveforms: [{ type: "ofdm", modes: { rates: "nr-64qam", iterations: [2, 4, 6, 8, 10] } }] },
    { sections: ["results"] },
  );
  expect(exhibits.map(({ id, rows }) => [id, rows.length > 120])).toEqual([
    ["summary", false],
    ["results", true],
  ]);
  expect(appendix).toEqual([]);
});

test("saved error rates come first, and give the main figure", () => {
  const results = compare("reports/links.yaml");
  const saved = savedReport(results);
  const { figure, sections } = arrange(
    {
      ...results,
      study: { ...results.study, report: { ...results.study.report, sections: [{ id: saved.sections[0].id }] } },
    },
    saved,
  );
  expect([figure, sections[0].id]).toEqual([saved.figure, saved.sections[0].id]);
});

describe("the page", () => {
  let html;
  const report = {
    authors: [{ name: "A <i>", affiliation: "Here" }, "B"],
    abstract: "σ² ≤ 10⁻⁵ ⇒ good.\n\nSecond paragraph.",
    sources: ["A book."],
    sections: ["complexity", "results"],
  };
  beforeAll(async () => {
    html = await page({
      ...SWEPT,
      waveforms: ["ofdm", { type: "dm-ofdm", name: "موجة (أ) 2" }, { type: "ofdm-im", name: "constructor" }],
      report,
    });
  });

  test("has the finding and the main figure first, and the long table last", () => {
    const marks = [
      "A &lt;i&gt;<sup>1",
      "Abstract.",
      "<p>Second",
      "Finding.",
      'id="cost-sweep"',
      "<nav",
      'id="complexity"',
      'id="summary"',
      "A book.",
      'id="results"',
    ];
    const places = marks.map((mark) => html.indexOf(mark));
    expect(places).not.toContain(-1);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
  });

  test("has links that lead to what they name, ahead or back", () => {
    const links = [...html.matchAll(/<a href="#([^"]+)">([^<]+)/g)];
    expect(links.map((link) => link[1])).toEqual(expect.arrayContaining(["section-results", "results", "cost-sweep"]));
    for (const [, id, words] of links) {
      const [, ...targets] = html.split(` id="${id}"`);
      expect(targets, id).toHaveLength(1);
      expect(/^>([^<]+)<\/h2>|<figcaption><b>([^<]+)\./.exec(targets[0]).slice(1).join("")).toBe(
        words.replace("\u00a0", " "),
      );
    }
  });

  test("sets a right-to-left name apart, whole, in tables and sentences", () => {
    expect(html).toContain("<td><bdi>موجة (أ) 2</bdi></td>");
    expect(html).toMatch(/<p>At [^]*?<bdi>موجة \(أ\) 2<\/bdi> costs/);
  });

  test("embeds the face of mathematical signs where one is used, and only there", async () => {
    const face = '@font-face{font-family:"STIX Two Math"';
    expect(html).toContain(face);
    expect(await page({ ...PAPER, waveforms: ["ofdm"], report: { sections: ["results"] } })).not.toContain(face);
  });
});

test.each(["constructor", "__proto__", "toString", "hasOwnProperty"])(
  "a waveform and a processor may be called %s",
  async (name) => {
    const html = await page({
      numerology: "802.11a",
      waveforms: [{ type: "ofdm-im", name, n: 4, k: 2 }, "ofdm"],
      processors: [{ name, txPower: "1 GIPS", rxPower: "1 GIPS" }],
      packetBytes: 100,
      report: name === "constructor" ? {} : { sections: ["packets"] },
    });
    expect(html).toContain(`<td>${name}</td>`);
    expect(html).toMatch(new RegExp(`<text[^>]*>${name}</text>`));
    expect(html).not.toContain("native code");
  },
);

test("a study's warnings are shown in its report, and returned", async () => {
  const study = defineStudy({
    ...PAPER,
    waveforms: [{ type: "ofdm", rx: { detecter: "N" } }],
    report: { sections: ["results"] },
  });
  expect((await studyReport(study, { out: folder, page: "a4" })).warnings).toEqual([
    expect.stringContaining("detecter"),
  ]);
  expect(readFileSync(join(folder, "study.html"), "utf8")).toMatch(/Warning\.<\/i>.*detecter/);
});

describe("axes", () => {
  const labels = async (id, axes) => {
    const sections = ["complexity", "time", "sweep"];
    const svg = await chartSvg(
      arranged(SWEPT, { sections, axes: { [id]: axes } }).exhibits.find((view) => view.id === id),
    );
    expect(svg).not.toMatch(/NaN|Infinity/);
    const groups = [...svg.matchAll(/role-axis-label"[^>]*>(.*?)<\/g>/g)];
    return groups.map(([, group]) => [...group.matchAll(/opacity="1">([^<]+)/g)].map((label) => label[1]).join(" "));
  };

  test("take a range and a scale", async () => {
    const [x, y] = await labels("cost-sweep", {
      x: { scale: "linear", from: 0, to: 500 },
      y: { from: 100, to: 10000 },
    });
    expect(x).toMatch(/^0 50 100 .* 450( 500)?$/);
    expect(y).toBe("100 200 500 1000 2000 5000 10000");
    expect((await labels("sweep-scBitRate", { y: { scale: "log", from: 1, to: 1000 } }))[1]).toBe("1 10 100 1000");
  });

  test("of a verdict keep its modes, below the plot", async () => {
    const results = compare("reports/spare-instructions-rayleigh.yaml");
    const setting = { id: "verdict", x: { from: 20, to: 30 }, y: { to: 2 } };
    const svg = await chartSvg(withAxes(savedReport(results).figure, setting));
    const seen = [...svg.matchAll(/<text(?![^>]*opacity="0")[^>]*>([^<]+)/g)].map((label) => label[1]).join("|");
    expect(seen).toMatch(/^20\|.*\|SNR \(dB\).*64-QAM/);
    expect(seen).not.toMatch(/QPSK/);
  });

  test("of bars may be logarithmic", async () => {
    expect((await labels("timeline", { x: { scale: "log" } }))[0]).toMatch(/^0.1 .*1 /);
  });
});

test.each([
  ["sections: [results, complexty]", /line 4.*no section "complexty".*Did you mean "complexity"/s],
  ["{ sections: [results], axes: { cost: { x: { to: 1 } } } }", /no chart "cost"/],
  ["{ sections: [time], axes: { cost: { y: { to: 1 } } } }", /y axis of cost has a place for each item/],
  ["{ sections: [time], axes: { timeline: { x: { from: 1e9 } } } }", /would show nothing.*values run from/s],
  ["axes: { cost: { x: { from: 2, to: 1 } } }", /line 4.*runs from 2 to 1/],
  ["axes: { cost: { x: { from: 0, scale: log } } }", /log axis cannot reach 0/],
  ["units: { rate: MHz }", /"MHz" is not a unit.*Mb\/s/s],
  ["units: { rate: MB/s }", /"MB\/s" is not a unit/],
])("report: %s is refused", (settings, message) => {
  const file = write("bad.yaml", `numerology: 802.11a\nwaveforms: [ofdm]\nreport:\n  ${settings}\n`);
  expect(() => loadStudy(file) && arranged(file)).toThrow(message);
});
