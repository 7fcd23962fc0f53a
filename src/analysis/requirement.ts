// The SNR at which a simulated curve reaches a level, to be set beside the SNR that a standard allows.

/** A quantity that should rise with the SNR, with the ends of its confidence interval. */
export interface Sample {
  snr: number;
  value: number;
  low: number;
  high: number;
}

export interface Crossing {
  /** In dB. Null where the samples do not lie on both sides of the level. */
  snr: number | null;
  /** Its confidence interval. An end that the samples leave open is infinite. */
  low: number;
  high: number;
}

/** Where straight lines between the samples first reach the level. Outside the samples, it is infinite. */
function reach(samples: readonly Sample[], key: "value" | "low" | "high", level: number): number {
  const index = samples.findIndex((sample) => sample[key] >= level);
  const [below, above] = [samples[index - 1], samples[index]];
  if (!above || !below) return above ? -Infinity : Infinity;
  return below.snr + ((above.snr - below.snr) * (level - below[key])) / (above[key] - below[key]);
}

export function crossingOf(unsorted: readonly Sample[], level: number): Crossing {
  const samples = unsorted.toSorted((a, b) => a.snr - b.snr);
  const [first, last] = [samples[0]?.snr ?? Infinity, samples.at(-1)?.snr ?? -Infinity];
  const snr = reach(samples, "value", level);
  return {
    snr: Number.isFinite(snr) ? snr : null,
    low: Math.min(reach(samples, "high", level), last),
    high: Math.max(reach(samples, "low", level), first),
  };
}

/** Whether a crossing lies at or below the required SNR. Null if its confidence interval lies on both sides. */
export function meetsRequirement({ low, high }: Crossing, required: number): boolean | null {
  return high <= required ? true : low >= required ? false : null;
}
