// A study cut down to the modes that its verdict chose, so that tables and charts of cost stay readable.
import { focusOf } from "../../analysis/focus.js";
import { countModes } from "../../core/compare.js";
import type { Waveform } from "../../core/waveform.js";
import type { Study } from "../../study/study.js";
import type { Verdict } from "../../tasks/verdict-result.js";

/** A study with no more modes than this is shown whole. */
const MAX_MODES = 12;

/** Nothing, if the study is small enough as it is. The modes that set the equitable power stay, and so it does too. */
export function withChosenModes(study: Study, verdict: Verdict): Study | undefined {
  if (countModes(study.waveforms) <= Math.max(MAX_MODES, study.waveforms.length)) return undefined;
  const equitable = study.processors.some(({ kind }) => kind === "equitable");
  const rows = [
    ...verdict.rows.filter(({ scGoodput }) => scGoodput > 0),
    ...(verdict.requiredSnr ?? []).filter(({ snr }) => snr !== null),
    ...(equitable ? Object.values(focusOf(study).equitableSetBy) : []),
  ];
  const waveforms = study.waveforms.map((waveform): Waveform => {
    const { name, modes: listed } = waveform;
    if (!listed) return waveform;
    const chosen = new Set(rows.flatMap((row) => (row.waveform === name ? row.mode : [])));
    // With `modes: all`, the study lists only a sample, and the verdict has the others.
    const known = [...listed, ...verdict.modes.flatMap((record) => (record.waveform === name ? record.model : []))];
    const modes = known.filter(({ mode }) => chosen.delete(mode));
    return { ...waveform, space: undefined, modes: modes.length > 0 ? modes : listed.slice(0, 1) };
  });
  return { ...study, waveforms };
}
