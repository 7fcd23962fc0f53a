// The examples in the README and docs/ work as printed, and their links lead somewhere.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import * as library from "../src/index.js";
import { standaloneSvg } from "../src/report/export.js";
import { scratch } from "./command.js";
import { inProcess } from "./in-process.js";

const { folder, write } = scratch();
const pages = ["README.md", ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []))];
const read = (page) => readFileSync(page, "utf8");

function examples(language) {
  return pages.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\r?\\n(.*?)^\`\`\``, "gms"))].map(([, text], index) => ({
      name: `${page.replace(/\W/g, "-")}-${index + 1}`,
      text,
    })),
  );
}

mkdirSync(join(folder, "node_modules"));
symlinkSync(resolve("."), join(folder, "node_modules", "spectrocomp"), "junction");
write("package.json", '{ "type": "module" }');
// A block that names a file, as in ```csv bler.csv, is one that the studies read.
for (const page of pages) {
  for (const [, name, text] of read(page).matchAll(/^```csv (\S+)\r?\n(.*?)^```/gms)) write(name, text);
}

test("the TypeScript examples have no type errors", () => {
  const files = examples("ts").map(({ name, text }) => write(`${name}.ts`, text));
  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, skipLibCheck: true };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram(files, options));
  expect(files).not.toEqual([]);
  expect(
    faults.map((one) => `${one.file?.fileName}: ${ts.flattenDiagnosticMessageText(one.messageText, " ")}`),
  ).toEqual([]);
});

test.each(examples("ts"))("$name runs, and prints what its comments say", ({ name, text }) => {
  const script = write(
    `${name}.js`,
    ts.transpile(text, { module: ts.ModuleKind.ES2022, target: ts.ScriptTarget.ES2022 }),
  );
  const { status, stdout, stderr } = spawnSync(process.execPath, [script], { cwd: folder, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  for (const [, printed] of text.matchAll(/console\.log\(.*\); \/\/ ([\d.]+.*)/g)) expect(stdout).toContain(printed);
});

/** Whole studies, but for those whose processor is a measurement that the reader makes first. */
const studies = examples("yaml").filter(
  ({ text }) => /^numerology:/m.test(text) && /^waveforms:/m.test(text) && !/measured:/.test(text),
);

test.each(studies)("the study in $name is valid", ({ name, text }) => {
  expect(library.compare(write(`${name}.yaml`, text)).rows.length).toBeGreaterThan(0);
});

test("the how-to page on curves has the leaders and the map of its study", async () => {
  const { text } = studies.find(({ name }) => name === "docs-how-to-curves-md-1");
  const verdict = await library.verdict(write("curves.yaml", text));
  const { rows } = verdict;
  const leads = rows.filter(({ waveform, rank }) => waveform === "Proposed" && rank === 1);
  expect(leads.map(({ processor, snr }) => `${processor} ${snr}`)).toEqual(["Slow 6", "Fast 6", "Fast 8", "Fast 10"]);
  const [baseline, proposed] = rows.slice(-2).map((row) => row.scGoodput);
  expect(proposed / baseline).toBeLessThan(1.01);
  // To redraw it: npx vitest run test/docs.test.ts -u
  await expect(await standaloneSvg(library.verdictMap(verdict))).toMatchFileSnapshot("../docs/winner-map.svg");
});

test("the tutorial's first study prints the table that it shows", async () => {
  const inTutorial = ({ name }) => name === "docs-tutorial-md-1";
  const { stdout } = await inProcess(["compare", write("first.yaml", studies.find(inTutorial).text)]);
  expect(stdout).toContain(examples("text").find(inTutorial).text.replaceAll("\r", ""));
});

test("the processor table and the template work together", async () => {
  write("processors.csv", examples("csv")[0].text);
  const study = write(
    "study.yaml",
    "{ numerology: 802.11a, waveforms: [{ type: ofdm, M: 64 }], processors: processors.csv }",
  );
  const template = write("own.hbs", examples("handlebars")[0].text);
  const env = { SPECTROCOMP_BROWSER: join(folder, "no-browser") };
  expect((await inProcess(["report", study, "--template", template, "--out", folder], { env })).status).toBe(0);
  expect(read(join(folder, "study.html"))).toContain("<li>OFDM: 33.88\u00a0Mb/s</li>");
});

test("the public declarations need no other package", () => {
  const program = ts.createProgram(["dist/types/index.d.ts"], {
    module: ts.ModuleKind.NodeNext,
    types: [],
    noLib: true,
  });
  const imports = program.getSourceFiles().flatMap(({ text }) => ts.preProcessFile(text).importedFiles);
  expect(imports.length).toBeGreaterThan(20);
  expect(imports.map(({ fileName }) => fileName).filter((name) => !name.startsWith("."))).toEqual([]);
});

test("docs/library.md names every export", () => {
  expect(Object.keys(library).filter((name) => !new RegExp(`\`${name}\\b`).test(read("docs/library.md")))).toEqual([]);
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const anchor = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = [
    ...read(page)
      .replace(/`[^`\n]+`/g, "")
      .matchAll(/(?:\]\(|<img src=")(?!https?:)([^)#"]*)#?([^)"]*)[)"]/g),
  ].filter(([, path, section]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(target)) return true;
    return section && ![...read(target).matchAll(/^#+ (.*)/gm)].some(([, heading]) => anchor(heading) === section);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
