// Net gain: the transmit power that a mode gains behind the amplifier, less the SNR that it loses in the link.
import type { TxRx } from "../core/units.js";

/** Information rates this close count as the same. */
export const RATE_TOLERANCE = 0.02;

/** One mode in one channel. */
export interface Proposal {
  /** Information bits in a second on the air. */
  bitRate: number;
  /** In dB, of the saturated output, for a BLER of 10%. Null if it is not known. */
  snr: number | null;
  /** In dB: how far the 95% confidence interval reaches from `snr`. */
  uncertainty: number;
  /** In dB. */
  backOff: number;
  /** For each symbol. */
  operations: TxRx<number>;
}

/** In dB, against the baseline. `net` is `power` less `linkLoss`, and both are null where an SNR is not known. */
export interface NetGain {
  power: number;
  linkLoss: number | null;
  net: number | null;
  /** A net gain smaller than this is a tie, since the two confidence intervals overlap. */
  uncertainty: number;
  extraOperations: TxRx<number>;
}

/** The first of the baseline's modes with the same information rate. */
export function baselineFor<One extends Proposal>({ bitRate }: Proposal, baselines: readonly One[]): One | undefined {
  return baselines.find((one) => Math.abs(bitRate / one.bitRate - 1) <= RATE_TOLERANCE);
}

export function netGainOf(proposal: Proposal, baseline: Proposal): NetGain {
  const power = baseline.backOff - proposal.backOff;
  const net = proposal.snr === null || baseline.snr === null ? null : baseline.snr - proposal.snr;
  const extra = (side: "tx" | "rx"): number => proposal.operations[side] - baseline.operations[side];
  return {
    power,
    linkLoss: net === null ? null : power - net,
    net,
    uncertainty: proposal.uncertainty + baseline.uncertainty,
    extraOperations: { tx: extra("tx"), rx: extra("rx") },
  };
}
