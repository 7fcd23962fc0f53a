// One real browser for all the reports that a test file prints, because starting it takes longer than printing.
import { afterAll } from "vitest";

let started;
afterAll(async () => (await started)?.close());

/** The module src/report/printing/browser.ts, for `vi.mock`. */
export function withOneBrowser(module) {
  const openBrowser = async (flags) => {
    const browser = await (started ??= module.openBrowser(flags));
    return { pages: () => browser.pages(), newPage: () => browser.newPage(), close: async () => {} };
  };
  return { ...module, openBrowser };
}
