// The error rates that a study gives itself, drawn as they were read, so that a wrong column or axis can be seen.
import { countBlock } from "../../core/count.js";
import type { ErrorRates } from "../../core/error-rates.js";
import type { Numerology } from "../../core/numerology.js";
import { modesOf, type Waveform } from "../../core/waveform.js";
import type { Study } from "../../study/study.js";
import type { Results } from "../../tasks/compare.js";
import { scenarioOf } from "../findings/conditions.js";
import { errorRateAxis } from "../parts/axis.js";
import { curveChart } from "../parts/chart.js";
import { labelsOf } from "../parts/data.js";
import { levelLine } from "../parts/error-curves.js";
import { present } from "../parts/text.js";
import type { ChartView } from "../parts/view.js";
import { modelsOf, seriesFor, type Subject } from "../simulation/series.js";

/** A required SNR is a step from every packet lost to none. Its foot is drawn at this PER. */
const FOOT = 1e-3;

/** Each curve's points against the SNR. */
function pointsOf(mode: Waveform, numerology: Numerology): [snr: number, per: number][] {
  const rates = mode.errorRates as ErrorRates;
  if ("requiredSnr" in rates) return [[rates.requiredSnr, 0]];
  const { bits, symbols } = countBlock(mode, numerology);
  const shift = rates.axis === "snr" ? 0 : 10 * Math.log10(bits / symbols / numerology.dataSubcarriers);
  return rates.points.map(([level, per]) => [level + shift, per]);
}

const ownModes = (study: Study): Waveform[] =>
  scenarioOf({ study })
    .waveforms.flatMap(modesOf)
    .filter(({ errorRates }) => errorRates);

const isStep = ({ errorRates }: Waveform): boolean => !!errorRates && "requiredSnr" in errorRates;

export const hasOwnCurves = (study: Study): boolean => ownModes(study).some((mode) => !isStep(mode));

/** The packet error rate of each mode that has a `curve` or a `requiredSnr`. */
export function ownCurvesChart({ study }: Pick<Results, "study">): ChartView {
  const [{ numerology }, modes, modelOf] = [scenarioOf({ study }), ownModes(study), modelsOf({ study })];
  const subjectOf = ({ name, mode }: Waveform): Subject => ({ waveform: name, mode });
  const { series, remarks } = seriesFor(study, modes.map(subjectOf), modelOf);
  const curves = series.map(({ name, subject }) => ({
    name,
    step: isStep(modelOf(subject)),
    points: pointsOf(modelOf(subject), numerology),
  }));
  const all = curves.flatMap(({ points }) => points);
  const y = errorRateAxis("Packet error rate", [1, ...all.map(([, per]) => per || FOOT), study.target?.bler ?? 1]);
  const floor = (y.scale?.domain as number[])[0] as number;
  const points = curves.flatMap(({ name: waveform, step, points }) =>
    points.flatMap(([x, per]) => [
      ...(step ? [{ waveform, x, y: 1 }] : []),
      { waveform, x, y: per || floor, ...(per === 0 && { marked: false }) },
    ]),
  );
  const caption = present(
    `The packet error rates that the study gives, as they were read.${remarks}`,
    modes.some(({ errorRates }) => errorRates && "axis" in errorRates && errorRates.axis !== "snr") &&
      "Eb/N0 has been converted to SNR.",
    curves.some(({ step }) => step) && "A required SNR is a vertical step.",
    curves.some(({ step, points }) => !step && points.some(([, per]) => per === 0)) &&
      "A rate of 0 is drawn on the lower edge, with no marker.",
  );
  return curveChart("curves", caption.join(" "), {
    looks: series,
    points,
    x: { title: "SNR (dB)", scale: { zero: false, padding: 10 } },
    y,
    below: study.target?.bler ? levelLine(study.target.bler, "Target") : [],
    data: () =>
      modes.flatMap((mode) =>
        pointsOf(mode, numerology).map(([snr, per]) => ({ ...labelsOf(subjectOf(mode)), "SNR (dB)": snr, PER: per })),
      ),
  });
}
