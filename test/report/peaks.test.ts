import { expect, test } from "vitest";
import { peakSections } from "../../src/report/peaks.js";
import { defineStudy } from "../../src/study/study.js";

const STUDY = {
  numerology: "802.11a",
  waveforms: [
    { type: "ofdm", modes: "802.11a" },
    { type: "dft-s-ofdm", modes: "802.11a" },
    { name: "Mine", bits: "D", tx: { ifft: "N" }, rx: { fft: "N" }, requiredSnr: 9 },
  ],
};

test("peak power is shown where a study backs off or asks, once for each signal", () => {
  expect(peakSections(defineStudy(STUDY))).toEqual([]);
  const [{ views }] = peakSections(defineStudy({ ...STUDY, report: { sections: ["peaks"] } }));
  expect(views[0].text).toMatch(/same mean power/);
  expect(views.at(-1).rows.map(([name]) => name)).toEqual(
    ["OFDM", "DFT-s-OFDM"].flatMap((name) => ["BPSK", "QPSK", "16-QAM", "64-QAM"].map((mode) => `${name} (${mode})`)),
  );
  const backedOff = { ...STUDY, waveforms: ["ofdm"], simulation: { backOff: "2%" } };
  expect(peakSections(defineStudy(backedOff))[0].views[0].text).toContain("that 2% of its symbols exceed");
});
