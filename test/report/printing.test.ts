// Printing where Chromium has no sandbox, and so must get nothing to run and nothing from outside.
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { extractText } from "unpdf";
import { afterEach, expect, test, vi } from "vitest";
import { packagedBrowser } from "../../src/report/printing/packaged-browser.js";
import { usualPlaces } from "../../src/report/printing/browser.js";
import { publish } from "../../src/report/publish.js";
import { scratch } from "../command.js";

const { folder, write } = scratch();
afterEach(() => vi.unstubAllEnvs());

/** A browser that ends as Chromium does where a user may not make namespaces. */
async function withoutNamespaces() {
  const real = process.env.SPECTROCOMP_BROWSER ?? usualPlaces("linux", process.env).find(existsSync);
  const script = `#!/bin/sh
case "$*" in *--no-sandbox*) exec "${real ?? (await packagedBrowser())}" "$@" ;; esac
echo "[FATAL] No usable sandbox!" >&2; exit 1`;
  const browser = write("browser", script);
  chmodSync(browser, 0o755);
  return browser;
}

test.runIf(process.platform === "linux")("prints with no sandbox, no script and no request (Linux only)", async () => {
  let connections = 0;
  const server = createServer((socket) => (connections++, socket.destroy())).listen(0, "127.0.0.1");
  await once(server, "listening");
  const address = `http://127.0.0.1:${server.address().port}`;
  const script = "<script>document.write('ran'.toUpperCase())</script>";
  const template = write(
    "own.hbs",
    `<!doctype html><link rel="preconnect" href="${address}"><link rel="stylesheet" href="${address}/a.css">
    <p>Printed</p>${script}<img src="${address}/a.png"><iframe src="${address}/frame"></iframe>
    <iframe sandbox="allow-scripts" srcdoc="${script}<img src='${address}/b.png'>"></iframe>`,
  );
  vi.stubEnv("SPECTROCOMP_BROWSER", await withoutNamespaces());
  const asUser = vi.spyOn(process, "getuid").mockReturnValue(1000);
  try {
    const { files, warning } = await publish({ template, data: {}, inputs: [], out: folder, name: "page" });
    expect(warning).toBeUndefined();
    const { text } = await extractText(new Uint8Array(readFileSync(files[1])), { mergePages: true });
    expect([text.includes("Printed"), text.includes("RAN"), connections]).toEqual([true, false, 0]);
  } finally {
    asUser.mockRestore();
    server.close();
  }
});
