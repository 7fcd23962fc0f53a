// The pilots that a study can choose by name: whole symbols of them, or one pilot embedded in each block.
import type { PilotSymbols } from "../core/pilots.js";
import type { Objection } from "../core/waveform.js";

/** The symbols of a slot of NR. */
const SLOT = 14;

/**
 * NR's demodulation reference signal (DMRS) of type 1, with 0 to 3 additional positions in a slot of 14 symbols.
 * The positions are those of Sionna's PUSCHConfig for mapping type A.
 */
export const PILOT_PATTERNS: (PilotSymbols & { name: string; summary: string })[] = [
  [2],
  [2, 11],
  [2, 7, 11],
  [2, 5, 8, 11],
].map((symbols) => ({
  name: `dmrs-${symbols.length}`,
  summary: `NR's DMRS of type 1 in symbol${symbols.length > 1 ? "s" : ""} ${symbols.join(", ")} of each ${SLOT}.`,
  symbols,
  period: SLOT,
}));

/**
 * By the type of the waveform, the places of each symbol that its embedded pilot takes from the data. For a longest
 * delay of l samples, these are 2l + 1 delay rows of OTFS, and 2Q + 1 chirps of AFDM.
 */
export const EMBEDDED_GUARDS: Record<string, string> = {
  otfs: "2 * delays - 1",
  afdm: "2 * delays * dopplers - 1",
};

/**
 * The narrower guards that `modes: all` tries besides the channel's own. AFDM's has room for a whole Doppler shift on
 * each side, which is wasted where the shift is a small part of the subcarrier spacing.
 */
export const SEARCHED_GUARDS: Record<string, Record<string, number>[]> = { afdm: [{ dopplers: 1 }, { dopplers: 2 }] };

/** Objects to a guard of this many places in a symbol of D. */
export function checkGuard(guard: number, D: number): Objection | undefined {
  if (guard < D) return undefined;
  return {
    parameter: "pilots",
    problem: `the embedded pilot and its guard take ${guard} places of each symbol, which leaves none of the ${D} for data`,
    fix: "Use more subcarriers or a channel with shorter delays, or choose pilot symbols such as pilots: dmrs-2.",
  };
}
