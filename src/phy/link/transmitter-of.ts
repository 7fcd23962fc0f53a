// What a waveform does about its peaks, and the amplifier with the limits that hold for it.
import { nrEvmLimit } from "../../catalog/amplifier.js";
import type { Amplifier } from "../../core/amplifier.js";
import type { Numerology } from "../../core/numerology.js";
import { extensionSubcarriers } from "../../core/radio.js";
import { familyOf, type Waveform } from "../../core/waveform.js";
import type { Variables } from "../../formula/tree.js";
import type { AmplifierSpec, LinkSpec, TransmitterSpec } from "../spec/spec.js";
import type { Refuse } from "./refuse.js";

/** In widths of the data band. A channel further away is measured here, which keeps the signal's samples few. */
const FURTHEST_ADJACENT = 4;

function evmLimitOf({ M, MA, MB = 1 }: Variables, refuse: Refuse): number {
  const order = MA === undefined ? M : Math.max(MA, MB);
  const fix = "Give the amplifier's evm as a percentage, such as evm: 2.5%.";
  if (order === undefined) return refuse("", "has no constellation order M, by which NR sets its EVM limit", fix);
  return nrEvmLimit(order) ?? refuse("M", `has ${order} symbols, but NR's EVM limits end at 256-QAM`, fix);
}

function amplifierOf(
  { evm, ...rest }: Amplifier,
  numerology: Numerology,
  variables: Variables,
  refuse: Refuse,
): AmplifierSpec {
  const { bandwidth, subcarrierSpacing, dataSubcarriers } = numerology;
  const adjacent = Math.min(Math.round(bandwidth / subcarrierSpacing), FURTHEST_ADJACENT * dataSubcarriers);
  return { ...rest, ...(evm && { evm: evm === "nr" ? evmLimitOf(variables, refuse) : evm }), adjacent };
}

export function transmitterOf(
  waveform: Waveform,
  numerology: Numerology,
  variables: Variables,
  amplifier: Amplifier | undefined,
  refuse: Refuse,
): Pick<LinkSpec, "transmitter"> {
  const { shaping, extension: share, clipping: level, clippingPasses: passes = 1 } = waveform.radio ?? {};
  const D = numerology.dataSubcarriers;
  const extension = extensionSubcarriers(D, share);
  if (shaping && D < 3) refuse("shaping", `has shaping, but only D = ${D} subcarriers to shape`, "Leave it out.");
  const transmitter: TransmitterSpec = {
    ...(familyOf(waveform, "M") === "pi/2" && !waveform.link && { rotated: true }),
    ...(shaping && { shaping }),
    ...(extension && { extension }),
    ...(level !== undefined && { clipping: { level, passes } }),
    ...(amplifier && { amplifier: amplifierOf(amplifier, numerology, variables, refuse) }),
  };
  return Object.keys(transmitter).length > 0 ? { transmitter } : {};
}
