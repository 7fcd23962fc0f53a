import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { loadStudy } from "../../src/index.js";
import { paperCases } from "../../src/paper/cases.js";
import { openBrowser } from "../../src/report/printing/browser.js";
import { filledOnce } from "../../src/report/printing/packaged-browser.js";
import { paperReport } from "../../src/report/paper.js";
import { studyReport } from "../../src/report/study.js";
import { root, scratch } from "../command.js";

const { folder, write } = scratch();
const RELEASED = join(root, "test", "report", "released");
const posix = process.platform !== "win32";
beforeAll(() => vi.stubEnv("SPECTROCOMP_BROWSER", join(folder, "no-browser")));
afterAll(() => vi.unstubAllEnvs());

/** A folder of its own to build a small study in. */
function place(name, files = {}) {
  const out = join(folder, name);
  const at = (file) => join(out, file);
  mkdirSync(at("study-export"), { recursive: true });
  for (const [file, content] of Object.entries(files)) writeFileSync(at(file), content);
  const build = (options = {}, sections = "results") => {
    const file = write("study.yaml", `numerology: 802.11a\nwaveforms: [ofdm]\nreport: { sections: [${sections}] }`);
    return studyReport(loadStudy(file), { out, page: "a4", export: true, explorer: true, ...options });
  };
  return {
    out,
    at,
    build,
    read: (file) => readFileSync(at(file), "utf8"),
    exports: () => readdirSync(at("study-export")).sort(),
  };
}

const BROWSERS_PDF =
  "%PDF-1.4\n1 0 obj\n<</Producer (Skia/PDF m140)\n/CreationDate (D:20260101120000+00'00')\n/ModDate (D:20260101120000+00'00')>>";

test.each([
  ["study.html", '<!doctype html><html lang="en"><p>Mine'],
  ["study.pdf", BROWSERS_PDF],
  ["study-explorer.html", "<p>Mine"],
  ["study-export/results.tex", "\\begin{table}\\label{tab:results}\\end{table}"],
  ["study-export/results.csv", "Waveform,Bits\nMine,1\n"],
  ["study-export/rows.csv", "a,b\n"],
])("the user's own %s stops the build before anything is written, unless it is forced", async (file, content) => {
  const { out, build, read } = place(file.replace(/\W/g, "-"), { [file]: content });
  await expect(build()).rejects.toThrow(/would be lost.*--force/s);
  expect([readdirSync(out, { recursive: true }).length, read(file)]).toEqual([2, content]);
  await build({ force: true });
  expect(read("study.html")).toContain("Finding.");
  if (!file.endsWith(".pdf")) expect(read(file)).not.toBe(content);
});

test.each(["paper.html", "paper.pdf", "paper.json", "paper-explorer.html"])(
  "paper leaves the user's %s",
  async (file) => {
    const { out, read } = place(`own-${file}`, { [file]: "{}" });
    await expect(paperReport(paperCases(), { out, page: "a4" })).rejects.toThrow(file);
    expect([readdirSync(out).length, read(file)]).toEqual([2, "{}"]);
  },
);

test("what version 0.1.0 wrote is replaced, and its stale exports go, but not a user's copy of one", async () => {
  const { out, at, build, exports } = place("released");
  cpSync(RELEASED, out, { recursive: true });
  cpSync(at("study-export/cost.svg"), at("study-export/cost-final.svg"));
  await build();
  expect(exports()).toEqual([".spectrocomp-export", "cost-final.svg", "results.csv", "results.tex", "rows.csv"]);
});

test("a page from a template without our layout is known again, from version 0.1.0 too", async () => {
  const { build, read } = place("bare", { "study.html": readFileSync(join(RELEASED, "bare.html")) });
  await expect(build()).rejects.toThrow("would be lost");
  await build({ template: write("bare.hbs", "<h1>{{title}}</h1>{{#each rows}}<p>{{waveform}}</p>{{/each}}\n") });
  await build({ template: write("bare.hbs", "{{title}}!") });
  expect(read("study.html")).toMatch(/^study!/);
});

test("a build removes its own stale exports, and keeps what the user added or edited", async () => {
  const { at, build, exports, read } = place("stale", { "study-export/growth.svg": "<svg/>" });
  await build({}, "results, complexity");
  writeFileSync(at("study-export/complexity.tex"), `${read("study-export/complexity.tex")}% mine\n`);
  await build();
  expect(exports()).toEqual([
    ".spectrocomp-export",
    "complexity.tex",
    "growth.svg",
    "results.csv",
    "results.tex",
    "rows.csv",
  ]);
  await expect(build({}, "complexity")).rejects.toThrow(/complexity.tex.*would be lost/);
});

describe("the packaged browser's cache", () => {
  const fill = (content) => async (draft) => writeFileSync(join(draft, "chromium"), content);
  const program = (cache) => readFileSync(join(cache, "chromium"), "utf8");

  test("is filled once, and again when a part is cut short or gone", async () => {
    const cache = join(folder, "cache", "1");
    mkdirSync(join(folder, "cache"));
    await Promise.all([filledOnce(cache, fill("first")), filledOnce(cache, fill("first"))]);
    expect(program(await filledOnce(cache, fill("second")))).toBe("first");
    writeFileSync(join(cache, "chromium"), "fir");
    expect(program(await filledOnce(cache, fill("third")))).toBe("third");
    rmSync(join(cache, "chromium"));
    expect(program(await filledOnce(cache, fill("fourth")))).toBe("fourth");
    expect(readdirSync(join(folder, "cache"))).toEqual(["1"]);
  });

  test("keeps nothing of an unpacking that failed", async () => {
    mkdirSync(join(folder, "full"));
    const failing = (draft) => fill("half")(draft).then(() => Promise.reject(new Error("disk full")));
    await expect(filledOnce(join(folder, "full", "1"), failing)).rejects.toThrow("disk full");
    expect(readdirSync(join(folder, "full"))).toEqual([]);
  });
});

test.runIf(posix)("a browser that will not start is quoted", async () => {
  const broken = write("broken", "#!/bin/sh\necho 'libnss3.so: cannot open shared object file' >&2\nexit 127\n");
  chmodSync(broken, 0o755);
  vi.stubEnv("SPECTROCOMP_BROWSER", broken);
  await expect(openBrowser()).rejects.toThrow(/did not start.*libnss3.so: cannot open/);
});
