import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { refuseToReplace, writeWhole } from "../../src/system/files.js";
import { scratch } from "../command.js";

vi.mock("node:fs", { spy: true });

const { folder, write } = scratch();
const isGenerated = (bytes) => bytes.includes("ours");

afterEach(() => vi.restoreAllMocks());

test("only a file of ours, an empty one or none may be replaced without force", () => {
  for (const file of [write("a", "ours"), write("b", ""), join(folder, "absent")]) refuseToReplace(file, isGenerated);
  expect(() => refuseToReplace(write("c", "theirs"), isGenerated)).toThrow(/would be lost.*--force/);
  refuseToReplace(join(folder, "c"), isGenerated, true);
});

test("a file that starts as ours is not read to its end, and any other is", () => {
  const long = " ".repeat(100_000);
  const whole = vi.fn(isGenerated);
  refuseToReplace(write("d", `ours${long}`), whole, false, isGenerated);
  expect(whole).not.toHaveBeenCalled();
  refuseToReplace(write("e", `${long}ours`), whole, false, isGenerated);
  expect(whole).toHaveBeenCalledOnce();
  expect(() => refuseToReplace(write("f", long), whole, false, isGenerated)).toThrow(/would be lost/);
});

test("on Windows, a rename over a file that is open for a moment is tried again", () => {
  vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  for (const code of ["EPERM", "EBUSY"]) {
    fs.renameSync.mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  }
  const file = write("open.pdf", "earlier");
  writeWhole(file, "later");
  expect(fs.readFileSync(file, "utf8")).toBe("later");
});
