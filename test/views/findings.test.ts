import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { savedReport } from "../../src/report/saved-results.js";
import { defineStudy } from "../../src/study/study.js";
import { compare } from "../../src/tasks/compare.js";
import { simulate } from "../../src/tasks/simulate.js";
import { findingFrom, findingText } from "../../src/views/findings/finding.js";
import { headline, weighLeads } from "../../src/views/findings/leads.js";
import { outcomeOf } from "../../src/views/findings/outcome.js";
import { settingLines } from "../../src/views/findings/settings.js";
import { describeLeaders } from "../../src/views/findings/stretches.js";
import { plainText } from "../../src/views/parts/text.js";

const PAPER = { numerology: "802.11a", waveforms: ["ofdm", "ofdm-im", "dm-ofdm"] };
const spaced = (words) => words.replace(/\s/g, " ");
const leadOf = (study) => spaced(findingFrom(compare({ ...PAPER, ...study })).lead);
const textOf = (study, saved = {}) => spaced(findingText(findingFrom(compare({ ...PAPER, ...study }), saved)));
const own = (name, bits, cost, more = {}) => ({
  name,
  bits: String(bits),
  tx: { work: "0" },
  rx: { work: String(cost) },
  ...more,
});

test.each([
  [{ type: "ldpc", iterations: 10 }, "LDPC code, 10 iterations, the best of"],
  [{ type: "ldpc", rate: "3/4" }, "LDPC code, rate 3/4, the best of"],
])("with modes: all and the code %o, the conditions state only what is fixed", (code, words) => {
  const { waveforms, numerology } = defineStudy({ ...PAPER, code, waveforms: [{ type: "ofdm", M: 4, modes: "all" }] });
  expect(spaced(plainText(settingLines(waveforms, numerology)[0]))).toContain(words);
});

describe("without noise", () => {
  test("the paper's winner, with its conditions, and the QPSK OFDM that beats it", () => {
    // Table IV gives 10.17 against 7.667. QPSK takes 384/1120 + 4 + 512/1184 µs for 96 bits, which is 20.1 Mb/s.
    expect(leadOf({})).toBe(
      "With noise ignored, OFDM delivers the most, 10.17 Mb/s, but plain OFDM with QPSK would deliver more.",
    );
    for (const passage of [
      "32.6% more than DM-OFDM",
      "The classic rate would have chosen DM-OFDM.",
      "from 48 to 92 bits in a symbol",
      "Plain OFDM with QPSK carries 96 bits, against 92 for DM-OFDM, and would deliver 20.1 Mb/s",
      "1.12 GOPS to send and 1.184 GOPS to receive, set by OFDM-IM (sending) and DM-OFDM (receiving)",
      "adding a waveform can change the order of the others",
      "Packet: one symbol",
      "Channel: none",
      "All waveforms: BPSK, one-tap equalizer, uncoded.",
      "DM-OFDM: n = 48, k = 24, original selector.",
    ]) {
      expect(textOf({})).toContain(passage);
    }
  });

  test("with packets, the packet's rate decides", () => {
    expect(textOf({ packetBytes: 1500 })).toMatch(
      /^With noise ignored, DM-OFDM delivers the most, 22\.56 Mb\/s, but plain OFDM with QPSK.*On a single symbol, OFDM leads\..*Packet: 1500 bytes/,
    );
  });

  test("NOMA's two users are met by 16-QAM, which on an ideal processor delivers as much", () => {
    const waveforms = [
      { type: "ofdm", M: 4 },
      { type: "noma", M: 4 },
    ];
    expect(leadOf({ waveforms })).toMatch(/NOMA delivers the most.*plain OFDM with 16-QAM would deliver more/);
    expect(leadOf({ waveforms, processors: ["ideal"] })).toMatch(
      /48 Mb\/s, but plain OFDM with 16-QAM would deliver as much/,
    );
    expect(textOf({ waveforms, processors: ["ideal"] })).toContain("twice as much as OFDM");
  });

  test("a loser that sets the equitable power, and so swaps two others, is named", () => {
    // Alone, Rich gets 4 µs for its work: 60/8 against 48/4.4. Beside Heavy it gets 0.04 µs: 60/4.04 against 48/4.004.
    const pair = [own("Lean", 48, 100), own("Rich", 60, 1000)];
    expect(leadOf({ waveforms: pair })).toContain("Lean delivers the most");
    const text = textOf({ waveforms: [own("Heavy", 1, 1e5), ...pair] });
    expect(text).toContain("Rich delivers the most");
    expect(text).toContain("Without Heavy the equitable power would be lower, and Lean would pass Rich.");
  });

  test("an OFDM with as many bits but another code does not stand in for plain OFDM", () => {
    const waveforms = [
      { type: "dm-ofdm", M: 4 },
      { type: "ofdm", M: 64, code: { type: "convolutional", rate: "2/3" } },
    ];
    const text = textOf({ waveforms, processors: [{ name: "P", txPower: "10 GIPS", rxPower: "1 GIPS" }] });
    expect(text).toMatch(/Plain OFDM with 16-QAM carries 192 bits, against 140 for DM-OFDM, and would deliver/);
  });

  test.each([
    ["a tie is no win", { waveforms: [own("A", 48, 9), own("B", 48, 9)] }, "both waveforms deliver the same"],
    [
      "a name with a comma is one name",
      { waveforms: [own("ZF, fast", 96, 1), own("B", 96, 9)] },
      "“ZF, fast” delivers",
    ],
    ["no order is large enough", { waveforms: [own("A", 4800, 1), "ofdm"] }, "No constellation of plain OFDM carries"],
    ["nothing is computed", { waveforms: [own("A", 96, 0), own("B", 48, 0)] }, "equitable, with nothing to compute"],
    [
      "two kinds of decoder",
      { waveforms: [{ type: "ofdm", modes: { code: ["LDPC 1/2", "convolutional 1/2"] } }] },
      "which favours LDPC",
    ],
    ["the hardware differs", { processors: ["minimum"] }, "so the hardware is not equal"],
    ["a free code rate", { waveforms: [{ type: "ofdm-im", codeRate: 0.75 }, "dm-ofdm"] }, "code rate 3/4 at no cost"],
    [
      "modes",
      { waveforms: [{ type: "ofdm", modes: { M: [2, 4, 16] } }, "dm-ofdm"] },
      "OFDM: 16-QAM, the fastest of its 3 modes",
    ],
    [
      "two processors",
      { processors: ["equitable", "ideal"] },
      "By processor, OFDM leads on equitable; DM-OFDM leads on ideal.",
    ],
    [
      "a sweep says where, not how often",
      { sweep: { subcarriers: [128, 32, 64] } },
      "Across the sweep, OFDM delivers most from N = 32 to N = 128.",
    ],
  ])("%s", (_, study, passage) => {
    expect(textOf(study)).toContain(passage);
  });

  test("under counted costs, plain OFDM is counted too", () => {
    const study = { costs: "counted", processors: [{ name: "P", power: "1 GOPS" }] };
    const [{ scBitRate }] = compare({ ...PAPER, ...study, waveforms: [{ type: "ofdm", M: 4 }] }).rows;
    const text = textOf({ ...study, waveforms: ["ofdm", { type: "dm-ofdm", n: 4 }] });
    expect(text).toContain(`and would deliver ${Number((scBitRate / 1e6).toPrecision(4))} Mb/s`);
    const layered = { antennas: { tx: 2, rx: 2 }, waveforms: ["ofdm", { type: "dft-s-ofdm", M: 256, layers: 2 }] };
    expect(textOf({ ...study, ...layered })).toContain("Plain OFDM with 256-QAM carries 768 bits");
  });

  test("an OFDM that wins with the most bits is set against nothing", () => {
    expect(textOf({ waveforms: [{ type: "ofdm", M: 16 }, "ofdm-im"] })).not.toContain("Plain OFDM");
  });

  test("any study's finding is whole sentences, with a short lead", () => {
    const pool = [
      "ofdm",
      "otfs",
      "noma",
      { name: "Table", type: "ofdm", modes: "802.11a" },
      { type: "ofdm-im", code: "LDPC 1/2" },
      { type: "dm-ofdm", MB: 4, modes: { selector: ["original", "optimized"] } },
      own("A, B", 48, 0),
      own("C", 5000, 1e9),
    ];
    const studies = fc.record({
      waveforms: fc.shuffledSubarray(pool, { minLength: 1, maxLength: 4 }),
      processors: fc.shuffledSubarray(
        ["equitable", "minimum", "ideal", { name: "P", txPower: "9 MIPS", rxPower: "1 TIPS" }],
        { minLength: 1 },
      ),
      packetBytes: fc.constantFrom(undefined, 1, 1500),
    });
    fc.assert(
      fc.property(studies, (study) => {
        const { lead, details, conditions } = findingFrom(compare({ ...PAPER, ...study }));
        expect(lead.length).toBeLessThan(160);
        for (const sentence of [lead, ...details, ...conditions.map(plainText)]) {
          expect(sentence).toMatch(/^[A-Z“].*[^.]\.$/);
          expect(sentence).not.toMatch(/NaN|undefined|Infinity|b\/µs| {2}| [,.]|\b1 (modes|bytes|ties)/);
        }
        expect(conditions.map(plainText).join(" ")).toMatch(
          /^Processor: .* Packet: .* Channel: .*(uncoded|LDPC|convolutional)/,
        );
      }),
      { numRuns: 60 },
    );
  });
});

describe("with saved results", () => {
  test("a measured processor outranks the formulas, wherever the study lists it", () => {
    const results = compare("reports/measured.yaml");
    const [first, second] = results.rows
      .filter(({ processor }) => processor === "measured")
      .sort((a, b) => b.scBitRate - a.scBitRate);
    const { lead, details } = savedReport(results).finding;
    expect(lead).toMatch(/^With measured runtimes/);
    expect(spaced(lead)).toContain(`${Number((first.scBitRate / 1e6).toPrecision(4))} Mb/s`);
    expect(details[0]).toContain(second.waveform);
  });

  test("a simulated winner has not beaten the OFDM that was left out", async () => {
    const study = {
      waveforms: ["ofdm", { type: "dm-ofdm", n: 4 }],
      packetBytes: 100,
      simulation: { ebN0: [-9, 30], maxBits: 2e5 },
    };
    const text = textOf(study, { simulations: [await simulate({ ...PAPER, ...study })] });
    expect(text).toMatch(
      /^With noise and computing time counted, DM-OFDM delivers [\d.]+% more than OFDM, and it is never beaten\./,
    );
    expect(text).toContain("Plain OFDM with QPSK carries at least as many bits as DM-OFDM, and was not simulated.");
    expect(text).toMatch(/Channel: (AWGN|.*white Gaussian noise)/);
  });

  test("the report on index modulation in fading gives the top to QPSK OFDM", () => {
    const { details } = savedReport(compare("reports/links.yaml")).finding;
    expect(spaced(details.join(" "))).toMatch(/QPSK OFDM delivers most from \d+ to 50 dB/);
  });
});

describe("stretches", () => {
  const along = (...cases) => cases.map((names, at) => ({ at, leaders: [...names] }));

  test.each([
    [
      along("", "A", "A", "AB", "B", "A"),
      "nothing is delivered at 0 dB; A delivers most from 1 to 2 dB and at 5 dB; A and B tie at 3 dB; B delivers most at 4 dB",
    ],
    [along(..."ABABABAB"), "A delivers most at 4 points from 0 to 6 dB; B delivers most at 4 points from 1 to 7 dB"],
    [
      along("A", "AB", "AC", "BC", "ABC", "C"),
      "A delivers most at 0 dB; the lead is shared from 1 to 4 dB; C delivers most at 5 dB",
    ],
  ])("in words: %#", (outcomes, words) => {
    expect(spaced(describeLeaders(outcomes))).toBe(words);
  });
});

describe("findings that weigh", () => {
  /** Each case gives the goodputs of A, B and so on, each known to 0.1%, and then the caveats of its lead. */
  const cases = (...all) =>
    all.map((values, at) => {
      const caveats = values.filter((one) => typeof one === "string");
      const rows = values.filter(Number.isFinite).map((scGoodput, index) => ({
        ...{ waveform: "ABC"[index], at, caveats, scGoodput },
        ...{ scGoodputLow: 0.999 * scGoodput, scGoodputHigh: 1.001 * scGoodput },
      }));
      return outcomeOf(rows, at);
    });
  const rate = ({ scGoodput }) => `${scGoodput} Mb/s`;

  test.each([
    [cases([2, 1], [3, 1]), "A delivers up to 3 times as much as B, and it leads in every case."],
    [cases([1, 1], [2, 2]), "A and B tie in every case that was tried."],
    [cases([1, 1, 0], [0, 1, 1]), "no waveform has a clear lead."],
    [cases([0, 0], [1.2, 1], [1, 1]), "A delivers 20% more than B, and it is never beaten."],
    [
      cases([1.014, 1, 1], [1.01, 1, 1], [1, 4, 4]),
      "A delivers up to 1.4% more than the next best waveform, but elsewhere it delivers only 25% as much as the best.",
    ],
    [
      cases([1.014, 1], [1.01, 1], [1, 4]),
      "the winner depends on the SNR. B delivers 4 times as much as A. A delivers up to 1.4% more than B.",
    ],
    [cases([1.28, 1], [18.6, 0]), "A delivers up to 18.6 Mb/s where B delivers nothing, and it leads in every case."],
    [cases([1.1, 1], [9, 1, "costs"]), "A delivers 10% more than B. One other lead depends on the cost model."],
    [cases([1.1, 1], [1, 9, "costs"]), "A delivers 10% more than B. One other lead depends on the cost model."],
    [
      cases([2, 1, "modes"], [1, 2, "packet size"]),
      "no waveform has a lead that holds. Both leads depend on the packet size or the list of modes.",
    ],
  ])("headline %#", (outcomes, words) => expect(headline(outcomes, ["the SNR"], rate)).toBe(words));

  test("the details give the largest lead that holds, the caveats and the largest loss", () => {
    const words = { rate, where: ({ at }) => `at ${at} dB`, mode: () => "" };
    expect(weighLeads(cases([5, 1, 1, "costs"], [3, 2, 1], [0, 7, 7]), words)).toEqual([
      "A leads in 2 of 3 cases.",
      "Its largest lead without a caveat is at 1 dB: 3 Mb/s, against 2 Mb/s for B.",
      "Of these leads, 1 depends on the cost model.",
      "Its largest loss is at 2 dB, where it delivers nothing and B delivers 7 Mb/s.",
      "B and C never lead alone.",
    ]);
  });
});
