// What `course` writes and what it keeps, with a script in place of nbgrader. .ci/proofs/nbgrader.sh uses the real one.
import { appendFileSync, chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { withOneBrowser } from "../one-browser.js";
import { shippedLabs } from "../../src/teaching/course.js";
import { writeHandout } from "../../src/teaching/handout.js";
import { scratch, spectrocomp } from "../command.js";
import { inProcess } from "../in-process.js";
import { code, markdown, notebook } from "../notebook/notebooks.js";
import { readPdf } from "../pdf.js";

vi.mock("../../src/report/printing/browser.js", async (original) => withOneBrowser(await original()));

const { folder, write } = scratch();
mkdirSync(join(folder, "bin"));
const env = { PATH: join(folder, "bin") + delimiter + process.env.PATH };
const course = (...args) => inProcess(["course", ...args], { cwd: folder, env });
const spawned = (...args) => spectrocomp(["course", ...args], { cwd: folder, env: { ...process.env, ...env } });
const read = (path) => readFileSync(join(folder, path), "utf8");
const written = ({ stdout }) => [...stdout.matchAll(/^Wrote c.(.*)/gm)].map(([, path]) => path);

describe.skipIf(process.platform === "win32")("course (not on Windows, where a script cannot be a program)", () => {
  const script = `#!${process.execPath}
    const fs = require("fs"), [command, lab, ...flags] = process.argv.slice(2);
    if (command === "--version") process.exit();
    if (command !== "generate_assignment") { console.log(process.argv.slice(2).join(" ")); process.exit(3); }
    const source = fs.readFileSync(\`source/\${lab}/\${lab}.ipynb\`, "utf8");
    if (source.includes("BROKEN")) { console.error("no end solution statement found"); process.exit(1); }
    const out = flags.at(-1).split("=")[1] + "/" + lab;
    fs.mkdirSync(out, { recursive: true });
    fs.writeFileSync(\`\${out}/\${lab}.ipynb\`, JSON.stringify({ ...JSON.parse(source), cells: JSON.parse(source).cells.slice(0, 1) }));
    fs.appendFileSync("gradebook.db", "");`;
  chmodSync(write("bin/nbgrader", script), 0o755);
  const retitle = (path, title) => write(path, read(path).replace(/# Lab \d[^\\]*/, `# Lab 1: ${title}`));
  const made = (lab) => [`release/${lab}/${lab}.ipynb`, `handouts/${lab}.html`, `handouts/${lab}.pdf`];
  const labs = shippedLabs().map((file) => basename(file, ".ipynb"));
  const SOURCE = "c/source/lab1/lab1.ipynb";

  test("writes the config, the sources, the student versions and the handouts, and then has nothing to do", async () => {
    const sources = labs.map((lab) => `source/${lab}/${lab}.ipynb`);
    expect(written(await course("c"))).toEqual(["nbgrader_config.py", ...sources, ...labs.flatMap(made)]);
    expect(written(await course("c"))).toEqual([]);
  });

  test("keeps an edited config and source, follows them, and brings no deleted lab back", async () => {
    for (const lab of labs.slice(1)) rmSync(join(folder, "c", "source", lab), { recursive: true });
    appendFileSync(join(folder, "c", "nbgrader_config.py"), "# mine");
    retitle(SOURCE, "Mine");
    expect(written(await course("c"))).toEqual(made("lab1"));
    expect(read("c/nbgrader_config.py")).toMatch(/# mine$/);
    for (const path of [SOURCE, "c/handouts/lab1.html"]) expect(read(path)).toContain("Lab 1: Mine");
    expect(readdirSync(join(folder, "c", "source"))).toEqual(["lab1"]);
  });

  test("keeps the last student version when nbgrader refuses a source, and says why", async () => {
    retitle(SOURCE, "BROKEN");
    expect(await course("c")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/source.lab1: .*no end solution/s),
    });
    expect(read("c/release/lab1/lab1.ipynb")).toContain("Lab 1: Mine");
  });

  test("keeps an edited student version and an edited handout, and says so", async () => {
    retitle(SOURCE, "Newer");
    retitle("c/release/lab1/lab1.ipynb", "Edited");
    write("c/handouts/lab1.pdf", "annotated");
    const outcome = await course("c");
    expect([outcome.status, written(outcome)]).toEqual([0, []]);
    expect(outcome.stderr).toMatch(/release.lab1 has your edits.*lab1.pdf has your edits/s);
    expect(read("c/release/lab1/lab1.ipynb")).toContain("Lab 1: Edited");
    expect(read("c/handouts/lab1.pdf")).toBe("annotated");
  });

  test("renews what was deleted", async () => {
    for (const path of ["release/lab1", "handouts/lab1.pdf"]) rmSync(join(folder, "c", path), { recursive: true });
    expect(written(await course("c"))).toEqual(made("lab1"));
    expect(read("c/handouts/lab1.html")).toContain("Lab 1: Newer");
  });

  test("gains a lab that came with a later version, and loses nothing", async () => {
    const [lab, ledger] = [labs.at(-1), JSON.parse(read("c/.spectrocomp/ledger.json"))];
    const others = Object.entries(ledger.written).filter(([path]) => !path.includes(lab));
    write("c/.spectrocomp/ledger.json", JSON.stringify({ ...ledger, written: Object.fromEntries(others) }));
    for (const path of made(lab)) rmSync(join(folder, "c", path.replace(/.lab\d+.ipynb/, "")), { recursive: true });
    write("c/gradebook.db", "marks");
    expect(written(await course("c"))).toEqual([`source/${lab}/${lab}.ipynb`, ...made(lab)]);
    expect([read("c/gradebook.db"), read(SOURCE)]).toEqual(["marks", expect.stringContaining("Lab 1: Newer")]);
  });

  test("hands a command on to nbgrader, and its exit code back", () => {
    expect(spawned("c", "autograde", "lab1", "--force")).toMatchObject({
      status: 3,
      stdout: "autograde lab1 --force\n",
    });
    expect(spawned("c", "--", "export", "--help").stdout).toBe("export --help\n");
  });

  test("stops at a damaged record", async () => {
    write("c/.spectrocomp/ledger.json", '{ "formatVersion": 2 }');
    expect(await course("c")).toMatchObject({ status: 2, stderr: expect.stringContaining("ledger.json: this record") });
  });
});

test.each([
  [[write("file", "")], "this is a file, not a folder"],
  [["typo", "autograde", "lab1"], "typo: this is not a course"],
  [["typo", "--lab"], "typo: this is not a course"],
  [["typo", "--pgae", "a4"], "unknown option '--pgae'"],
])("refuses bad input %#", async (args, message) => {
  expect(await course(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(join(folder, "typo"))).toBe(false);
});

test("a handout has the text, the stubs and the points, and neither tests nor outputs", async () => {
  const marked = (cell, nbgrader) => ({ ...cell, metadata: { nbgrader } });
  const cells = [
    markdown("# A lab\n\nFind $x^2$."),
    { ...code("stub();"), outputs: [{ output_type: "stream", name: "stdout", text: "an output" }] },
    marked(code("a test"), { grade: true, points: 3 }),
    marked(markdown("an answer"), { grade: true, solution: true, points: 1 }),
  ];
  await writeHandout(write("lab.ipynb", notebook(...cells)), folder, "lab", "letter");
  const { text, pages } = await readPdf(join(folder, "lab.pdf"));
  expect(text).toMatch(/4 points, of which 3 .*A lab.*stub.*3 points.*1 point/);
  expect(text).not.toMatch(/an output|a test|an answer|\$/);
  expect(pages[0].size).toEqual([612, 792]);
});
