// The six cases of reports/nr-conformance.yaml, for the physical uplink shared channel (PUSCH).
import { readFileSync } from "node:fs";
import { parse } from "yaml";

/** In dB: where the throughput reaches 70% with perfect CSI, by conformance.model.py. Good to about 0.3 dB. */
const PERFECT_CSI = {
  "G-FR1-A3-8": -6.2,
  "G-FR1-A4-8": 7.1,
  "G-FR1-A5-8": 10.3,
  "G-FR1-A3-22": -2.8,
  "G-FR1-A4-22": 14,
  "G-FR1-A3-31": -6.1,
};

const read = (file) => parse(readFileSync(new URL(`../../reports/${file}`, import.meta.url), "utf8"));
const first = read("nr-conformance.yaml");

/** `atMost` is 3GPP's requirement in dB. `study` has no saved results and no SNRs. */
export const CASES = [first, ...first.report.cases.map(read)].map(({ report, simulation, ...study }) => {
  const [{ name }] = study.waveforms;
  return {
    name,
    atMost: parseFloat(report.requirement.snr),
    perfectCsi: PERFECT_CSI[name],
    study: { ...study, results: undefined, simulation: { channel: simulation.channel } },
  };
});
