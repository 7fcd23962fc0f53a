import { expect, test } from "vitest";
import { parse } from "yaml";
import { readDocument } from "../../src/study/reading/document.js";

const r = String.raw;
const read = (text) => readDocument(text, "study.yaml");

test.each([
  [
    "a // comment in JSON",
    '{\n  "a": "N", // fast\n  // "b": "N^2",\n  /* "c": 1,\n */ "d": 5// five\n}',
    { a: "N", d: "5" },
  ],
  ["a key commented out", '{"//": "why", "//": "and", "// b": "N^2", "a": "N"}', { a: "N" }],
  ["a // line in YAML", "rx:\n  // b: N^2\n  a: N", { rx: { a: "N" } }],
  ["a closing ---", "---\na: N\n---\n# the end\n", { a: "N" }],
  [
    "curly quotes",
    'a: “N: 1”\nb: { c: ‘it\'s, so’, „d“: “x" }\ne: "y”',
    { a: "N: 1", b: { c: "it's, so", d: "x" }, e: "y" },
  ],
  ["curly quotes in JSON", "{“a”:“N”, “b”: [“x”, 2]}", { a: "N", b: ["x", "2"] }],
  [
    "LaTeX in double quotes",
    r`a: "\frac{N}{2}\log_2 N"` + "\n" + r`b: "\binom{n}{k} \times \nu"`,
    { a: r`\frac{N}{2}\log_2 N`, b: r`\binom{n}{k} \times \nu` },
  ],
  ["LaTeX in JSON", r`{"a": "\frac{N}{2}", "b": "\\frac{N}{2}"}`, { a: r`\frac{N}{2}`, b: r`\frac{N}{2}` }],
  [
    "LaTeX in braces",
    r`{ a: \frac{N}{2}\,N^{2}, N_{\text{iter}}: 3, b: \min\{N, K\}}`,
    { a: r`\frac{N}{2}\,N^{2}`, [r`N_{\text{iter}}`]: "3", b: r`\min\{N, K\}` },
  ],
  [
    "brackets in braces",
    "{ a: binom(n, k) [1 + K], b: sum((1:K).^2) }",
    { a: "binom(n, k) [1 + K]", b: "sum((1:K).^2)" },
  ],
  ["a Windows path", r`a: "data\new\chips.csv"`, { a: r`data\new\chips.csv` }],
  ["a range with spaces", "a: 0 : 2 : 10\nb: [0: 2: 10]", { a: "0 : 2 : 10", b: ["0: 2: 10"] }],
])("%s", (_, text, data) =>
  expect(read(text)).toMatchObject({
    data: expect.toSatisfy((found) => JSON.stringify(found) === JSON.stringify(data)),
    warnings: [],
  }),
);

test.each([
  "title: “Fast” OFDM, “slow”, it’s {all} // one",
  'title: "One, “two”, three"',
  'title: "A “b”"\nb: [a (x, y, b]',
  String.raw`title: "a\tb\n\u00b5 \"c\" \\d"`,
  "abstract: |\n  // kept\n  “kept”\n\n  [ kept\nb: { c: d }",
  "a:\n  - b: >-\n      “kept”\n    c: [x,y]",
  "title: One\n  “two” and [three\nb: {c: d}",
  "title: One\n  “two”\nb: x",
  "a: [https://example.org/x, //server/share/x.csv]",
  "a: &x { b: [1,2,3], c: {d: e} }\nf: *x",
  '{"name":"a{","x":{"y":["1"]}}',
])("%j is read as YAML has it", (text) => expect(read(text).data).toEqual(parse(text, { schema: "failsafe" })));

test("commas inside a list's numbers are not taken silently", () => {
  expect(read("a: 1\nsnr: [0, 2,5, 5]").warnings).toEqual([expect.stringMatching(/line 2: 2,5 is read as two values/)]);
  expect(read("snr: [0,5,10]\nb: [[0,1], [2,3]]").warnings).toEqual([]);
  expect(() => read("bytes: [500, 1,000]")).toThrow(/the comma in 1,000 would separate two values/);
});

test("a fault keeps its line after what was mended, and a second study is refused", () => {
  expect(read("/* one\ntwo */\na: “x”\nb: 2").locate("b")).toEqual({ file: "study.yaml", line: 4 });
  expect(() => read("a: 1\n---\nb: 2")).toThrow(/line 2: .*Keep one study in a file/);
});

test("a name that # cuts short, and a point that may group thousands, get a warning", () => {
  expect(read("name: DSP #2\nb: x # a comment").warnings).toEqual([
    expect.stringMatching(/line 1: the value ends at "DSP"/),
  ]);
  expect(read("numerology: 802.11a\npower: 1.500 MIPS").warnings).toEqual([
    expect.stringMatching(/line 2: 1.500 is read as 1.5\. If 1500/),
  ]);
  expect(read("time: 0.8 us\npower: 1.500 MIPS").warnings).toEqual([]);
  expect(read("time: 3.125 us").warnings).toEqual([]);
});

test("a study copied with its code fence or a terminal's colours keeps its values and lines", () => {
  const { data, locate } = read("```yaml\na: \x1b[32mx\x1b[0m\n```\n");
  expect([data, locate("a").line]).toEqual([{ a: "x" }, 2]);
});

test.each([r`{n \choose k} N`, r`|\mathcal{A}|^2`, "|A| N", "[N + 1] K"])(
  "the formula %s needs no quotes",
  (formula) => {
    expect(read(`a: ${formula}\nb: { c: ${formula}, d: [1] }`).data).toEqual({
      a: formula,
      b: { c: formula, d: ["1"] },
    });
  },
);
