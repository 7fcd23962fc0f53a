import { expect, test } from "vitest";
import { notebookJson } from "../../src/notebook/document.js";
import { isGeneratedRun, marked } from "../../src/notebook/generated.js";
import { code, notebook } from "./notebooks.js";

const parsed = (...cells) => JSON.parse(notebook(...cells));
const input = parsed("a", "b");
const ran = (given, first = 1) => ({
  ...given,
  cells: given.cells.map((cell, index) => ({ ...cell, execution_count: first + index })),
});
const other = ran(parsed({ ...code("x"), id: "x" }));

test.each([
  ["a run of the same cells", true, notebook("a", code("p", "injected-parameters"), "b")],
  ["a marked run of any notebook", true, notebookJson(marked(other, true))],
  ["a run with no mark, from before the input was edited", true, notebookJson(ran(parsed("a", "old")))],
  ["a marked run that was edited", false, notebookJson(marked(ran(input), true)).replace('"b"', '"mine"')],
  ["a copy of the input that was worked in", false, notebookJson(ran(parsed("a", "mine"), 7))],
  ["another notebook", false, notebookJson(other)],
  ["a study", false, "numerology: 802.11a"],
])("%s may be replaced: %s", (_, expected, text) => {
  expect(isGeneratedRun(Buffer.from(text), input)).toBe(expected);
});
