import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { compare, defineStudy, verdict } from "../../src/index.js";
import { openBrowser } from "../../src/report/printing/browser.js";
import { explorerHtml } from "../../src/report/explorer.js";
import { scratch } from "../command.js";

const { write } = scratch();
const STUDY = {
  title: "</script><b>",
  numerology: "802.11a",
  waveforms: ["ofdm", "ofdm-im", { type: "dm-ofdm", name: "<img src=x>" }],
};
let browser, page, address;
const faults = [];

beforeAll(async () => {
  address = pathToFileURL(write("explorer.html", await explorerHtml(defineStudy(STUDY)))).href;
  browser = await openBrowser();
  page = await browser.newPage();
  page.on("pageerror", (error) => faults.push(error));
  page.on("console", (message) => faults.push(message.text()));
  await page.setOfflineMode(true);
  await page.setViewport({ width: 360, height: 740 });
});
beforeEach(() => page.goto(address));
afterAll(() => browser.close());

const texts = (selector) => page.$$eval(selector, (all) => all.map((element) => element.textContent));
const shown = async (field) => (await texts(`[data-field=${field}] .value`)).map(parseFloat);
const setting = async (name) => parseFloat((await texts(`output[for=${name}]`))[0]);
const expected = (rows, field) => rows.map((row) => Number((row[field] / 1e6).toPrecision(4)));

async function press(selector, key, times = 1) {
  await page.focus(selector);
  for (let count = 0; count < times; count++) await page.keyboard.press(key);
}

test("opens on Table IV, with names as text, and fits a phone", async () => {
  expect(await shown("scBitRate")).toEqual([10.17, 5.718, 7.667]);
  expect(await texts("h1, .name")).toEqual(["</script><b>", "OFDM", "OFDM-IM", "<img src=x>"]);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  expect(faults).toEqual([]);
});

test("after every control is moved by keyboard, it shows what the library computes", async () => {
  await press("#subcarriers", "ArrowRight", 3);
  await press("#order", "ArrowRight", 2);
  await press("#packetBytes", "ArrowLeft", 4);
  await press("#power", "ArrowLeft", 25);
  await press("[name=selector]", "ArrowRight", 2);
  const [subcarriers, M, packetBytes] = await Promise.all(["subcarriers", "order", "packetBytes"].map(setting));
  expect([subcarriers > 64, M, packetBytes]).toEqual([true, 16, 128]);
  const [power] = await texts("output[for=power]");
  const processors = [{ name: "slider", txPower: power, rxPower: power }];
  const { rows } = compare({ ...STUDY, processors, packetBytes, sweep: { subcarriers, M, selector: "optimized" } });
  expect(await shown("scBitRate")).toEqual(expected(rows, "scBitRate"));
  expect(await shown("packetBitRate")).toEqual(expected(rows, "packetBitRate"));
  expect(await page.$$eval(".late", (all) => all.map((element) => element.hidden))).toEqual(
    rows.map((row) => row.realTime),
  );
  expect(faults).toEqual([]);
});

async function open(name, study, saved = {}) {
  await page.goto(pathToFileURL(write(name, await explorerHtml(defineStudy(study), saved))).href);
}

test("with a saved verdict, the SNR and power sliders show its rows, codes and modes included", async () => {
  const modes = [
    { M: 4, code: "LDPC 1/2", requiredSnr: 2 },
    { M: 16, code: "convolutional 3/4", requiredSnr: 12 },
    { M: 16, requiredSnr: 18 },
  ];
  const study = {
    numerology: "802.11a",
    packetBytes: 300,
    processors: [{ name: "DSP", txPower: "3 GIPS", rxPower: "3 GIPS" }],
    simulation: { snr: [0, 5, 15, 20] },
    waveforms: [
      { type: "ofdm", modes },
      { type: "dm-ofdm", n: 4, requiredSnr: 10 },
    ],
  };
  const result = await verdict(study);
  const goodputs = (rows) => rows.map(({ scGoodput }) => Number((20 * scGoodput).toPrecision(4)));
  await open("verdict.html", study, { verdicts: [result] });
  expect(await shown("goodput")).toEqual(goodputs(result.rows.filter(({ snr }) => snr === 15)));
  await press("#level", "ArrowRight");
  await press("#power", "End");
  const fastest = result.powerRows.filter(({ snr, power }) => snr === 20 && power === result.powers.at(-1));
  expect(await shown("goodput")).toEqual(goodputs(fastest));
  expect((await texts(".mode"))[0]).toBe(fastest[0].mode);
  await press("#level", "Home");
  expect((await texts("#finding"))[0]).toMatch(/0\sdB: nothing is delivered/);

  await press("[name=noisy]", "Space");
  await press("#packetBytes", "ArrowLeft");
  const { rows } = compare({ ...study, packetBytes: await setting("packetBytes") });
  expect(await shown("packetBitRate")).toEqual(expected(rows.slice(2), "packetBitRate"));
  expect(faults).toEqual([]);
});

test.each([360, 900])(
  "at %i px, long names leave the sliders on the page, and an Arabic one the numbers in order",
  async (width) => {
    await page.setViewport({ width, height: 740 });
    const processors = [{ name: "p".repeat(60), txPower: "1.234 GIPS", rxPower: "567.8 MIPS" }];
    const waveforms = [
      { type: "ofdm", M: 16, name: "موجة" },
      { type: "ofdm", name: "W".repeat(60) },
    ];
    await open("names.html", { ...STUDY, title: "T".repeat(60), processors, waveforms });
    const boxes = (selector) => page.$$eval(selector, (all) => all.map((one) => one.getBoundingClientRect().toJSON()));
    const [form] = await boxes("form");
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
    expect((await boxes("form :is(input, output, label)")).filter(({ right }) => right > form.right)).toEqual([]);
    const [[name], [facts]] = [await boxes(".name"), await boxes(".facts")];
    expect(facts.left).toBeGreaterThanOrEqual(name.right);
    expect((await texts("#finding"))[0]).toContain("\u2068موجة\u2069");
  },
);
