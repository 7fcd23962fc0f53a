import fc from "fast-check";
import { expect, test } from "vitest";
import { modeIn, modeNamed } from "../../src/catalog/space.js";
import { countSpace, sampleWarnings } from "../../src/core/compare.js";
import { countBlock } from "../../src/core/count.js";
import { familyOf } from "../../src/core/waveform.js";
import { compare, defineStudy } from "../../src/index.js";

const study = (waveforms, more = {}) => defineStudy({ numerology: "802.11a", packetBytes: 100, waveforms, ...more });
const spaceOf = (waveform, more) => study([{ ...waveform, modes: "all" }], more).waveforms[0].space;
const distinct = (items, read) => [...new Set(items.map(read))];
const TYPES = ["ofdm", "ofdm-im", "dm-ofdm", "mm-ofdm-im", "dft-s-ofdm", "otfs", "afdm"];
const every = study(
  TYPES.map((type) => ({ type, modes: "all" })),
  { simulation: { channel: { taps: 4 } } },
);

test("every waveform gets the same constellations and codes, and none", () => {
  for (const { space } of every.waveforms) {
    const constellations = distinct(space.links, (link) => `${link.params.M}-${familyOf(link, "M")}`);
    expect(constellations).toEqual(["2-QAM", "4-QAM", "8-PSK", "16-QAM", "64-QAM", "256-QAM", "1024-QAM", "4096-QAM"]);
    expect(space.codes).toEqual(every.waveforms[0].space.codes);
    expect(distinct(space.codes, (code) => code?.type)).toEqual([undefined, "convolutional", "ldpc", "polar"]);
  }
});

test("a mode of the space is counted as if it had been written out, and is found again by its words", () => {
  fc.assert(
    fc.property(fc.constantFrom(...every.waveforms), fc.nat(), fc.nat(), (waveform, first, second) => {
      const { links, codes } = waveform.space;
      const [link, code] = [links[first % links.length], codes[second % codes.length]];
      const mode = modeIn(link, code, 100);
      const settings = link.settings.map(({ key, value, order, family }) => [key, value ?? `${order}-${family}`]);
      const written = { type: waveform.type, ...Object.fromEntries(settings), code: code ?? "none" };
      const [row] = compare(study([written], { simulation: { channel: { taps: 4 } } })).rows;
      const { bits, instructions } = countBlock(mode, every.numerology);
      expect([bits, instructions.tx, instructions.rx]).toEqual([row.bits, row.txInstructions, row.rxInstructions]);
      expect(modeNamed(waveform, mode.mode, 100).settings).toEqual(mode.settings);
    }),
  );
});

test("a setting beside it stays fixed, and so does what the study says of the code", () => {
  const { links, codes } = spaceOf({ type: "dm-ofdm", n: 4, M: "QPSK", selector: "original" }, { code: "ldpc" });
  expect(distinct(links, ({ params, choices }) => `${params.n} ${params.M} ${choices.selector}`)).toEqual([
    "4 4 original",
  ]);
  expect(distinct(links, ({ params }) => params.k)).toEqual([1, 2, 3]);
  expect(distinct(codes, ({ type }) => type)).toEqual(["ldpc"]);
  expect(distinct(codes, ({ rate }) => rate).length).toBeGreaterThan(20);
  const rates = (code) => distinct(spaceOf({ type: "ofdm", code }).codes, (one) => one?.rate);
  expect([rates("LDPC 616/1024"), rates("none")]).toEqual([[616 / 1024], [undefined]]);
});

test("AFDM's embedded pilot gets narrower guards too, and a mode that leaves its guard to the channel names none", () => {
  const named = (waveform, pilots) =>
    spaceOf({ type: "afdm", M: 4, equalizer: "one-tap", ...waveform }, { pilots, estimator: "ls" }).links.map(
      ({ mode }) => mode,
    );
  expect(named({}, "all").slice(3)).toEqual([
    "dmrs-4",
    "embedded pilots",
    "dopplers = 1, embedded pilots",
    "dopplers = 2, embedded pilots",
  ]);
  expect([named({ dopplers: 3 }, "embedded").length, named({}, "dmrs-2").length]).toEqual([1, 1]);
});

test("layers, pilots and peak reduction join it where the study has antennas, pilots and an amplifier", () => {
  const valuesOf = (type, key, more) => distinct(spaceOf({ type, M: 4 }, more).links, ({ radio }) => radio?.[key]);
  const antennas = { tx: 2, rx: 4 };
  expect(valuesOf("ofdm", "mimoDetector", { antennas })).toEqual([undefined, "lmmse", "zf", "k-best", "ml"]);
  expect(valuesOf("dft-s-ofdm", "mimoDetector", { antennas })).toEqual([undefined, "lmmse", "zf"]);
  expect(valuesOf("afdm", "estimator", { pilots: "dmrs-2" })).toEqual(["lmmse", "ls"]);
  expect(valuesOf("afdm", "pilots", { pilots: "all" })).toContain("embedded");
  const simulation = { amplifier: "rapp" };
  expect(valuesOf("dft-s-ofdm", "extension", { simulation })).toEqual([undefined, 0.25]);
  expect(valuesOf("ofdm", "clipping", {})).toEqual([undefined]);
  const words = spaceOf({ type: "ofdm" }, { simulation }).links.map(({ mode }) => mode);
  expect(words).toEqual(expect.arrayContaining(["π/2-BPSK", "256-QAM", expect.stringMatching(/^QPSK, clipping/)]));
  expect(words).not.toContain("1024-QAM");
});

test("the ML detector is searched up to 4096 vectors, unless the study asks for more alone", () => {
  const orders = (more) =>
    distinct(
      spaceOf({ type: "ofdm", layers: 2, mimoDetector: "ml", ...more }, { antennas: { tx: 2, rx: 2 } }).links,
      ({ params }) => params.M,
    );
  expect([Math.max(...orders({})), orders({ M: 256 })]).toEqual([64, [256]]);
});

test("a code that cannot carry the packet is not in it", () => {
  for (const more of [{ packetBytes: 1500 }, { sweep: { packetBytes: [100, 1500] } }]) {
    expect(distinct(spaceOf({ type: "ofdm" }, more).codes, (code) => code?.type)).not.toContain("polar");
  }
});

test("compare gives a short sample with every constellation and type of code, and says so", () => {
  const [ofdm] = every.waveforms;
  const words = compare(every).rows.flatMap(({ waveform, mode }) => (waveform === "OFDM" ? mode : []));
  expect(words).toEqual(
    expect.arrayContaining(["BPSK, uncoded", "4096-QAM, uncoded", "QPSK, LDPC 1/2, 10 iterations"]),
  );
  expect(Math.max(...every.waveforms.map(({ modes }) => modes.length))).toBeLessThan(64);
  expect(sampleWarnings([ofdm])).toEqual([expect.stringContaining(`${words.length} of the ${countSpace(ofdm)} modes`)]);
});

test("a link of the user's own gets the codes, and the orders if its formulas leave M open", () => {
  const link = {
    modulate: (bits, { D }) => Array.from({ length: D }, (_, index) => ({ re: 1 - 2 * bits[index], im: 0 })),
    demodulate: (points, _, { D, M = 2 }) =>
      Array.from({ length: D * Math.log2(M) }, (_, index) => points[index]?.re ?? 0),
  };
  const plain = study([{ name: "Mine", bits: "D", link, modes: "all" }]).waveforms[0];
  expect([plain.space.links.length, plain.modes[0].mode]).toEqual([1, "uncoded"]);
  expect(plain.space.codes).toEqual(every.waveforms[0].space.codes);
  const { links } = spaceOf({ name: "Mine", bits: "D log2(M)", link });
  expect(links.map(({ params }) => params.M)).toEqual([2, 4, 16, 64, 256, 1024, 4096]);
});

test.each([
  [
    { type: "noma" },
    /"NOMA" has no link, only formulas. List its modes, each with a requiredSnr or a curve. Or give it a link/,
  ],
  [{ name: "Mine", bits: "D" }, /has no link/],
  [{ type: "ofdm", requiredSnr: 9 }, /has error rates of its own/],
  [{ type: "otfs", detector: "mp" }, /has a cost but no link/],
  [{ type: "ofdm-im", n: 5 }, /n = 5 does not divide/],
  [{ type: "ofdm", codeRate: 0.5 }, /has a codeRate/],
  [{ type: "ofdm", modes: ["all", { M: 4 }] }, /all cannot be one of several modes/],
])("%j is refused", (waveform, message) => {
  expect(() => study([{ modes: "all", ...waveform }])).toThrow(message);
});
