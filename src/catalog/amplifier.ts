// What each model of a power amplifier does to a sample, and the limits that NR sets on the result.
import type { AmplifierModel, AmplifierPoint } from "../core/amplifier.js";
import type { Complex } from "../core/waveform.js";

export const AMPLIFIER_MODELS = ["rapp", "soft-limiter", "polynomial", "table"] as const;

/** For up to 2, 4, 6 and 8 bits in a symbol: 3GPP TS 38.101-1. */
const NR_EVM = [0.175, 0.125, 0.08, 0.035];

/** NR's limit on the error vector magnitude (EVM), if it has one for a constellation of this order. */
export function nrEvmLimit(order: number): number | undefined {
  return NR_EVM[Math.ceil(Math.log2(order) / 2) - 1];
}

/** The AM/AM and AM/PM curves: the output's amplitude, which saturates at 1, and the turn of its phase in radians. */
export type Response = (input: number) => [amplitude: number, phase: number];

function polynomial(coefficients: Complex[]): Response {
  return (input) => {
    const part = (name: keyof Complex): number => coefficients.reduceRight((sum, c) => sum * input ** 2 + c[name], 0);
    return [input * Math.hypot(part("re"), part("im")), Math.atan2(part("im"), part("re"))];
  };
}

/** The input amplitude at which a polynomial's output first stops rising, if it ever does. */
export function firstPeak(coefficients: Complex[]): number | undefined {
  const response = polynomial(coefficients);
  let input = 1e-6;
  for (const ratio of [1.01, 1.0001]) {
    while (input < 1e6 && response(input * ratio)[0] > response(input)[0]) input *= ratio;
    input /= ratio;
  }
  return input < 9e5 ? input : undefined;
}

/** Straight lines between the rows. Below the first row the amplifier is linear, and above the last it is saturated. */
function interpolated(points: AmplifierPoint[]): Response {
  return (given) => {
    const input = Math.min(given, 1);
    const index = points.findIndex(([at]) => at >= input);
    const high = points[index] as AmplifierPoint;
    const low = points[index - 1] ?? [0, 0, high[2]];
    const share = (input - low[0]) / (high[0] - low[0]);
    // A measured phase may wrap round between two rows.
    const turn = high[2] - low[2] - 360 * Math.round((high[2] - low[2]) / 360);
    return [low[1] + share * (high[1] - low[1]), ((low[2] + share * turn) * Math.PI) / 180];
  };
}

export function responseOf(amplifier: AmplifierModel): Response {
  switch (amplifier.model) {
    case "rapp": {
      const power = 2 * amplifier.smoothness;
      // In this form no power overflows, however large the input.
      return (input) => [Math.min(input, 1) / (1 + Math.min(input, 1 / input) ** power) ** (1 / power), 0];
    }
    case "soft-limiter":
      return (input) => [Math.min(input, 1), 0];
    case "polynomial": {
      const [response, peak = 1] = [polynomial(amplifier.coefficients), firstPeak(amplifier.coefficients)];
      const [saturated] = response(peak);
      return (input) => {
        const [amplitude, phase] = response(Math.min(input, 1) * peak);
        return [amplitude / saturated, phase];
      };
    }
    case "table":
      return interpolated(amplifier.points);
  }
}
