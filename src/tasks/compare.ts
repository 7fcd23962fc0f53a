import { sweepRows, type SweptRow } from "../analysis/sweep.js";
import { sampleWarnings, type Row } from "../core/compare.js";
import type { StudyInput } from "../study/input.js";
import { toStudy, type Study, type StudySource } from "../study/study.js";

/** A row with no further fields, so that a misspelt one is a type error. Unlike an interface, it is a SweptRow too. */
type PlainRow = Pick<Row, keyof Row>;

type RowOf<Source> = string extends keyof Source ? SweptRow : "swept" extends keyof Source ? PlainRow : SweptRow;

export interface Results<Kind = SweptRow> {
  kind: "comparison";
  study: Study;
  /** One for each sweep point, processor, waveform and mode, in that order. */
  rows: Kind[];
  /** What the study says that may not be what was meant. */
  warnings?: string[];
}

/**
 * Compares waveforms with their computing time counted.
 *
 * @example compare({ numerology: "802.11a", waveforms: ["ofdm", "dm-ofdm"] }).rows
 */
export function compare(study: StudyInput & { sweep?: undefined }): Required<Results<PlainRow>>;
/** Compares the waveforms of a study that has been checked. */
export function compare<Source extends Study>(study: Source): Required<Results<RowOf<Source>>>;
/** Compares the waveforms of a study file. */
export function compare(file: string): Required<Results>;
/** Compares waveforms with their computing time counted. A row has a further field for each swept quantity. */
export function compare(study: StudySource): Required<Results>;
export function compare(study: StudySource): Required<Results> {
  const checked = toStudy(study);
  const rows = [...sweepRows(checked, checked.sweep)];
  return {
    kind: "comparison",
    study: checked,
    rows,
    warnings: [...checked.warnings, ...sampleWarnings(checked.waveforms)],
  };
}
