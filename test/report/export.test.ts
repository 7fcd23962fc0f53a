import { expect, test } from "vitest";
import { exportFiles, exportNames } from "../../src/report/export.js";
import { toLatex } from "../../src/report/formats/latex-text.js";

const table = {
  kind: "table",
  id: "results",
  caption: "Rates.",
  columns: [{ label: "SNR", unit: "dB" }, { label: "PER" }],
  rows: [
    [0, "2.18×10⁻¹"],
    [5, 0.1 + 0.2],
  ],
};

test("a table's CSV has plain numbers, and the heading of each row's group", async () => {
  const groups = ["DSP", "GPU"].map((label, row) => ({ row, label }));
  const files = await exportFiles([{ ...table, groups }]);
  expect(files.get("results.csv")).toBe("SNR (dB),PER,Group\n0,0.218,DSP\n5,0.3,GPU\n");
});

test("a view's CSV holds all the data behind it, where it has any", async () => {
  const view = { ...table, data: () => [{ PER: 1 }, { PER: 0.5, Mode: "QPSK, 1/2" }] };
  expect((await exportFiles([view])).get("results.csv")).toBe('PER,Mode\n1,\n0.5,"QPSK, 1/2"\n');
  expect(exportNames([{ ...view, kind: "chart" }])).toContain("results.csv");
});

test("each study's table has a label of its own", async () => {
  const labelOf = async (study) =>
    /\\label\{(.*?)\}/.exec((await exportFiles([table], undefined, study)).get("results.tex"))[1];
  expect(await Promise.all(["a/uplink.yaml", "R&D #2.yaml", "研究.yaml"].map(labelOf))).toEqual([
    "tab:uplink:results",
    "tab:R-D--2:results",
    "tab:u7814u7a76:results",
  ]);
});

test("Latin letters with any of TeX's accents are set, and not printed as code points", () => {
  expect(toLatex("Yıldız Ștefan ệ")).toBe(String.raw`Yıldız \textcommabelow{S}tefan \d{\^{e}}`);
  expect(toLatex("Wałęsa Đorđe Þór Țara ǎ")).not.toContain("scglyph");
});
