import type { Browser, Page, PDFOptions } from "puppeteer-core";

/** Two prints of one page differ only in their dates. Spaces of the same length leave the PDF's offsets right. */
function withoutDates(pdf: Uint8Array): Buffer {
  const blanked = Buffer.from(pdf)
    .toString("latin1")
    .replace(/\/(?:CreationDate|ModDate) \(D:\d{14}[^)]{0,8}\)/g, (entry) => " ".repeat(entry.length));
  return Buffer.from(blanked, "latin1");
}

/** Laying a page out for the screen first would take as long as printing it. */
const PRINT_ONLY = "<style>@media screen { :root { display: none } }</style>";

/** Unlike the tab's own settings, this holds in every frame, also for a template that does not use our layout. */
const POLICY = `<meta http-equiv="Content-Security-Policy" content="default-src data:; style-src 'unsafe-inline' data:; script-src 'none'">`;

/** The tab that the browser starts with. It may run no script and fetch nothing. */
async function tabOf(browser: Browser): Promise<Page> {
  const page = (await browser.pages())[0] ?? (await browser.newPage());
  await Promise.all([page.setJavaScriptEnabled(false), page.setOfflineMode(true)]);
  return page;
}

/** A browser starts its printing process when it is first asked to print, which can be done while we are busy. */
export async function warmUp(browser: Browser): Promise<void> {
  await (await tabOf(browser)).pdf({ waitForFonts: false, timeout: 0 });
}

/** Prints a page that holds all it needs. */
export async function printPdf(browser: Browser, html: string, options: PDFOptions): Promise<Buffer> {
  const page = await tabOf(browser);
  await page.setContent(html.replace(/^(\s*<!doctype[^>]*>)?/i, `$&${POLICY}${PRINT_ONLY}`), { timeout: 0 });
  // With nothing on the screen, no font has been asked for yet.
  await page.evaluate("Promise.allSettled([...document.fonts].map((face) => face.load())).then(() => {})");
  return withoutDates(await page.pdf({ printBackground: true, timeout: 0, ...options }));
}
