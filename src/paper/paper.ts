// Everything that templates/paper.hbs says, worked out.
import { best, focusOf, powerFor, type Focus } from "../analysis/focus.js";
import { packetRatesOf } from "../analysis/packets.js";
import { deliveryOf } from "../core/compare.js";
import { countBlock } from "../core/count.js";
import { scBitRate } from "../core/method.js";
import { prefixSamples } from "../core/numerology.js";
import { withSettings, type Waveform } from "../core/waveform.js";
import { listNames } from "../views/parts/names.js";
import { MICRO } from "../views/parts/quantities.js";
import { questionSections } from "../views/comparison/sections.js";
import { audit, auditTable, type Finding, type Verdict } from "./audit.js";
import { ASSUMED_ENERGY, type Cases } from "./cases.js";
import { paperEquations } from "./equations.js";
import { experimentData } from "./experiment.js";
import { paperFigures, tableIII, tableIV } from "./exhibits.js";
import { acronymTable, symbolTable } from "./glossary.js";
import { printedClaims } from "./printed.js";

/** The paper's baseline is BPSK. This is OFDM at the next order, against all four IM variants on the same processors. */
function nextOrder({ waveforms: { study } }: Cases): object {
  const [ofdm, ...others] = study.waveforms as [Waveform, ...Waveform[]];
  const focus = focusOf({ ...study, waveforms: [withSettings(ofdm, { M: 4 }), ...others] });
  const [own, ...rivals] = packetRatesOf(focus).rows;
  const beatenBy = rivals.filter(({ firstWinBytes }) => firstWinBytes !== null).map(({ waveform }) => waveform);
  return { ...focus.rows[0], packetBitRate: own?.packetBitRate, beatenBy: listNames(beatenBy) };
}

/** Our own part: how far the verdict on the three original waveforms holds. */
function beyond(focus: Focus): object {
  const { packetBytes, rows } = packetRatesOf(focus);
  const [, im, dm] = rows;
  return { sections: questionSections({ ...focus, packetBytes }, ASSUMED_ENERGY), packets: { im, dm, packetBytes } };
}

/** The numbers behind the remarks on where the paper and the arithmetic differ. */
function remarks({ rows: { a, dm } }: Cases, { numerology, waveforms }: Focus, findings: Finding[]): object {
  const claim = (id: string): Finding | undefined => findings.find((finding) => finding.id === id);
  const misprint = Number(claim("A rx in table")?.printed) * MICRO;
  const mostBits = (waveform: Waveform): { k: number; bits: number } => {
    const each = Array.from({ length: numerology.dataSubcarriers }, (_, index) => index + 1);
    return best(
      each.map((k) => ({ k, bits: countBlock(withSettings(waveform, { k }), numerology).bits })),
      ({ bits }) => bits,
    );
  };
  const samples = 3 * (numerology.subcarriers + prefixSamples(numerology));
  return {
    misprint: {
      ...claim("A rx in table"),
      rate: scBitRate(a.bits, deliveryOf(a).duration, { tx: a.txRuntime, rx: misprint }),
    },
    cut: findings.filter(({ verdict }) => verdict === "agrees if cut off"),
    ofdm: { tx: claim("OFDM tx"), rx: claim("OFDM rx"), rate: claim("OFDM rate") },
    simplified: { samples, efficiency: dm.bits / samples },
    mostBits: { im: mostBits(waveforms[1] as Waveform), dm: mostBits(waveforms[2] as Waveform) },
  };
}

export function paperAudit(cases: Cases): Finding[] {
  return audit(printedClaims(cases));
}

export function paperData(cases: Cases): object {
  const focus = focusOf(cases.originals.study);
  const { numerology } = focus;
  const findings = paperAudit(cases);
  const count = (verdict: Verdict): number => findings.filter((finding) => finding.verdict === verdict).length;
  return {
    title: "Spectral Efficiency with Computing Time Counted",
    ...cases.rows,
    grid: { ...numerology, prefix: numerology.symbolDuration - 1 / numerology.subcarrierSpacing },
    order: cases.processors.study.waveforms[0]?.params.M,
    equitable: powerFor(focus, 0),
    tables: {
      acronyms: acronymTable(),
      symbols: symbolTable(),
      processors: tableIII(cases),
      waveforms: tableIV(cases),
      audit: auditTable(findings),
    },
    figures: paperFigures(cases),
    equations: paperEquations(cases),
    audit: {
      total: findings.length,
      agree: count("agrees"),
      cut: count("agrees if cut off"),
      follow: count("follows from cut-off intermediates"),
      contradict: count("contradicts"),
    },
    remarks: remarks(cases, focus, findings),
    beyond: beyond(focus),
    qpsk: nextOrder(cases),
    experiment: experimentData(cases),
  };
}
