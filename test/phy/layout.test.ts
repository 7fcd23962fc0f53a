import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { bindingsOf, enumsIn, kernelsIn } from "../../src/phy/runtime/bindings.js";
import { Graph } from "../../src/phy/runtime/graph.js";
import { kernel } from "../../src/phy/runtime/kernel.js";
import { Scale } from "../../src/phy/runtime/kernels.js";
import { root } from "../command.js";

const read = (file) => readFileSync(join(root, "src", "phy", file), "utf8");
const files = readdirSync(join(root, "src", "phy"), { recursive: true })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts"));

/** Within phy/, and of types too. */
const importsOf = (file) =>
  [...read(file).matchAll(/from "(\.[^"]*?)(?:\.js)?"/g)]
    .map(([, path]) => posix.join(posix.dirname(file), `${path}.ts`))
    .filter((other) => files.includes(other));

test("no file of phy/ imports itself through others", () => {
  const clear = new Set();
  function visit(file, path) {
    expect(path, "a circle of imports").not.toContain(file);
    if (!clear.has(file)) for (const other of importsOf(file)) visit(other, [...path, file]);
    clear.add(file);
  }
  files.forEach((file) => visit(file, []));
  expect(importsOf("link/air.ts")).toContain("rx/receiver.ts");
});

// The receiver cannot reach the channel, so only link/ can hand it the true CSI.
test.each([
  ["spec", []],
  ["fec", []],
  ["runtime", ["spec"]],
  ["grid", ["spec", "runtime"]],
  ["channel", ["spec", "runtime", "grid"]],
  ["tx", ["spec", "runtime", "grid"]],
  ["rx", ["spec", "runtime", "grid", "tx"]],
])("%s/ imports no folder but %j", (folder, allowed) => {
  const own = files.filter((file) => file.startsWith(`${folder}/`));
  expect(own.length).toBeGreaterThan(0);
  expect(own.flatMap(importsOf).filter((file) => ![folder, ...allowed].includes(file.split("/")[0]))).toEqual([]);
});

const SOURCE = `enum Way {
  Up,
  Down,
}

// @kernel
export class Turn extends Step {
  /** A constructor(comment: here) is no parameter. */
  constructor(
    private values: usize,
    private way: Way,
  ) {}
}
`;

test("a kernel's binding is made from its signature, and is named anew when that changes", () => {
  const bind = (source) => bindingsOf(kernelsIn("phy/rx/assembly/turn.ts", source), new Map(enumsIn(source)));
  const [before, after] = [SOURCE, SOURCE.replace("usize", "i32")].map((source) =>
    bind(source).get("phy/rx/kernels.ts"),
  );
  expect(before).toMatch(/const Turn = kernel\("Turn_\w+", { values: "usize", way: \["up","down"\] }, "Step"\)/);
  expect(after).not.toContain(/Turn_\w+/.exec(before)[0]);
  expect(() => bind("// @kernel\nconst turn = 1;\n")).toThrow("must be the line just above");
});

test("a stale binding and a missing argument are both refused", () => {
  const graph = new Graph({});
  expect(() => graph.call(kernel("Scale_000000", Scale.parameters, "Step"), {})).toThrow("Run npm run build");
  expect(() => graph.add(Scale, { values: 0, count: 1 })).toThrow("no number for factor");
});
