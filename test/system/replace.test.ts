import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { refuseToReplace, writeWhole } from "../../src/system/files.js";
import { scratch } from "../command.js";

vi.mock("node:fs", { spy: true });

const { folder, write } = scratch();
const isGenerated = (bytes) => bytes.includes("generated");

afterEach(() => vi.restoreAllMocks());

test("only a generated file, an empty one or none may be replaced without force", () => {
  for (const file of [write("a", "generated"), write("b", ""), join(folder, "absent")])
    refuseToReplace(file, isGenerated);
  expect(() => refuseToReplace(write("c", "theirs"), isGenerated)).toThrow(/would be lost.*--force/);
  refuseToReplace(join(folder, "c"), isGenerated, true);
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
