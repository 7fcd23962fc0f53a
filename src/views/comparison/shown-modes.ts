// Which of a study's modes a chart has room for.
import { best, focusOf, type Focus, type SweptScenario } from "../../analysis/focus.js";
import { countModes, type Row } from "../../core/compare.js";
import { fullName, modesOf } from "../../core/waveform.js";

export interface ShownModes {
  /** With each mode that is shown as a waveform of its own. */
  focus: Focus;
  /** For the end of a caption; empty if all are shown. */
  note: string;
}

/** A mode of the only waveform needs no other name. */
export function labelOf({ waveforms }: Pick<SweptScenario, "waveforms">, name: string): string {
  const only = waveforms.length === 1 ? waveforms[0]?.modes : undefined;
  return only?.find((mode) => fullName(mode) === name)?.mode ?? name;
}

/** Every mode if there are at most `room`, or else each waveform's fastest, and its most complex too if there is room. */
export function shownModes(study: SweptScenario, room: number): ShownModes {
  const all = focusOf(study, { everyMode: true });
  const count = countModes(study.waveforms);
  if (count <= room || count === study.waveforms.length) return { focus: all, note: "" };
  const cost = (row: Row): number => ((row.txInstructions + row.rxInstructions) * row.bitRate) / row.bits;
  const two = 2 * study.waveforms.length <= room;
  const kept = study.waveforms.flatMap((waveform) => {
    const names = modesOf(waveform).map(fullName);
    const own = all.rows.filter((row) => names.includes(row.waveform));
    return [best(own, (row) => row.scBitRate), ...(two ? [best(own, cost)] : [])].map((row) => row.waveform);
  });
  return {
    focus: {
      ...all,
      waveforms: all.waveforms.filter(({ name }) => kept.includes(name)),
      rows: all.rows.filter(({ waveform }) => kept.includes(waveform)),
    },
    note: ` Of the ${count} modes, each waveform’s fastest ${two ? "and most complex are" : "is"} drawn.`,
  };
}

export function nameOfRow({ waveform, mode }: Pick<Row, "waveform" | "mode">): string {
  return fullName({ name: waveform, mode: mode || undefined });
}
