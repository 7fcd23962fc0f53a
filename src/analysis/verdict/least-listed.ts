// The search for the least SNR decodes only a few modes, so a mode that was chosen at a listed SNR can beat what it found.
import type { RequiredSnrRow, VerdictRow } from "./rows.js";

const sameCase = (a: RequiredSnrRow, b: RequiredSnrRow | VerdictRow): boolean =>
  a.processor === b.processor && a.speed === b.speed && a.doppler === b.doppler;

/** No least SNR is then above one at which `listed` has the waveform meet the target. The rows of `listed` rise in SNR. */
export function boundedByListed<Row extends RequiredSnrRow>(found: Row[], listed: readonly VerdictRow[]): Row[] {
  const bounded = found.map((row): Row => {
    const met = listed.find((one) => one.waveform === row.waveform && sameCase(row, one) && one.scGoodput > 0);
    if (!met || met.snr >= (row.snr ?? Infinity)) return row;
    const { snr, mode, per, transmissions, maxTransmissions, latency, backOff } = met;
    const known = Object.entries({ snr, mode, per, transmissions, maxTransmissions, latency, backOff });
    return { ...row, ...Object.fromEntries(known.filter(([, value]) => value !== undefined)) };
  });
  return bounded.map((row) => {
    const baseline = bounded.find((one) => sameCase(row, one))?.snr ?? null;
    return { ...row, gain: baseline === null || row.snr === null ? null : Number((baseline - row.snr).toFixed(9)) };
  });
}
