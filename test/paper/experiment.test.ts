import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { compare } from "../../src/index.js";
import { paperCases } from "../../src/paper/cases.js";
import { experimentData } from "../../src/paper/experiment.js";

const PARTS = ["awgn", "rayleigh", "estimate"];
let cases, data;

beforeAll(() => {
  cases = paperCases();
  data = experimentData(cases);
});

/** The saved rows of one study, in a group for each SNR. */
function saved({ results }) {
  const { rows } = JSON.parse(readFileSync(results[0], "utf8"));
  return [...new Set(rows.map(({ snr }) => snr))].map((level) => rows.filter(({ snr }) => snr === level));
}

const soleLeader = (rows) =>
  rows.find((one) => rows.every((other) => other === one || other.scGoodputHigh < one.scGoodputLow));

test.each(["formula", "counted"])(
  "with %s costs, the processors just run the paper's DM-OFDM in real time",
  (costs) => {
    const [need] = compare({ numerology: "802.11a", costs, waveforms: [{ type: "dm-ofdm", M: 2 }] }).rows;
    const studies = PARTS.flatMap((part) => cases.experiment[part]).filter((study) => study.costs === costs);
    expect(studies.length).toBeGreaterThan(1);
    for (const {
      processors: [{ power }],
    } of studies) {
      for (const spare of [power.tx / need.txRequiredPower, power.rx / need.rxRequiredPower]) {
        expect(spare).toBeGreaterThan(1 - 1e-12);
        expect(spare).toBeLessThan(1.01);
      }
    }
  },
);

test("the paper's DM-OFDM needs 9 symbols for a packet, and one more at each end", () => {
  expect(data.peak).toBeCloseTo(800 / (11 * 4e-6), 0);
});

test.each(PARTS)(
  "the table of %s has the saved goodputs, and a caveat for each lead that counting overturns",
  (part) => {
    const { rows } = data.sections[PARTS.indexOf(part)].views.at(-1);
    const studies = cases.experiment[part].map(saved);
    for (const points of studies) expect(points.map(([{ snr }]) => snr)).toEqual(rows.map(([snr]) => snr));
    rows.forEach(([, ...cells], index) => {
      const both = studies.flatMap((points) => points[index]);
      both.forEach(({ scGoodput }, place) => expect(cells[place].value).toBeCloseTo(20 * scGoodput, 9));
      const leaders = studies.map((points) => soleLeader(points[index]));
      const caveats = leaders[0]
        ? leaders.flatMap((one) => (one?.waveform === leaders[0].waveform ? one.caveats : "costs"))
        : [];
      expect(cells[both.length] ?? "").toBe(["costs", "packet size"].filter((one) => caveats.includes(one)).join(", "));
    });
  },
);

test.each(["awgn", "rayleigh"])("the text on %s counts OFDM's codes as the saved file has them", (part) => {
  const modes = saved(cases.experiment[part][0]).map(([ofdm]) => ofdm.mode);
  const coded = modes.filter((mode) => !mode.includes("uncoded"));
  expect(data.sections[PARTS.indexOf(part)].views[0].text).toContain(
    `With the formulas, OFDM’s best mode has a code at ${coded.length} of the ${modes.length} SNRs`,
  );
});

test("the text on the estimators counts the leads of LMMSE over LS as the saved file has them", () => {
  const points = saved(cases.experiment.estimate[0]);
  const leads = points.filter(([ls, lmmse]) => soleLeader([ls, lmmse]) === lmmse);
  expect(data.sections[2].views[0].text).toContain(`LMMSE leads at ${leads.length} of the ${points.length} SNRs`);
});

test("the abstract gives a size only to the leads that have no caveat", () => {
  for (const [index, part] of ["awgn", "rayleigh"].entries()) {
    const { rows } = data.sections[index].views.at(-1);
    const firm = rows.filter(([, ofdm, dm, , , caveats]) => ofdm.strong && !dm.strong && !caveats);
    const ratios = firm.map(([, ofdm, dm]) => ofdm.value / dm.value).sort((a, b) => a - b);
    const median = ratios[(ratios.length - 1) >> 1];
    expect(data.headlines[part]).toContain(
      `OFDM leads at ${firm.length} of ${rows.length} SNRs, with typically ${Number((100 * median - 100).toFixed(1))}% more`,
    );
  }
});
