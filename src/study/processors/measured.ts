import * as z from "zod";
import { InputError } from "../../core/input-error.js";
import { quote } from "../../core/names.js";
import type { MeasuredRuntime, Processor } from "../../core/processor.js";
import { modesOf, type Waveform } from "../../core/waveform.js";
import { readWork, writeWork } from "../../core/work.js";
import { readJson } from "../../system/saved-file.js";

const seconds = z.number().min(0);
const subject = z.object({
  selector: z.string().optional(),
  link: z.object({
    n: z.number(),
    k: z.number(),
    MA: z.number(),
    MB: z.number(),
    patterns: z.array(z.array(z.number())).optional(),
    detector: z.string(),
  }),
});
const saved = z.object({
  formatVersion: z.literal(1),
  rows: z.array(
    z.object({
      waveform: z.string(),
      mode: z.string().optional(),
      work: z.string().optional(),
      subcarriers: z.number(),
      bits: z.number().optional(),
      txRuntime: seconds,
      rxRuntime: seconds,
    }),
  ),
  /** What was timed for each row, in the files that say so. */
  subjects: z.array(subject.optional().catch(undefined)).optional().catch(undefined),
});

/** A row's own account of its work, or else what its subject tells; and the detector that picked its patterns. */
function workOfRow(own: string | undefined, timed: z.output<typeof subject> | undefined): string | undefined {
  if (!timed) return own;
  const { n, k, MA, MB, patterns, detector } = timed.link;
  const orders = MB === 1 ? { M: MA } : { MA, MB };
  const work = own ?? writeWork({ ...orders, n, k, selector: timed.selector, code: "none" }, patterns);
  return n > 1 && !readWork(work).has("detector") ? `${work}; detector = ${detector}` : work;
}

/** The runtimes in what `spectrocomp measure` saved or printed as JSON, or in any file with the same rows. */
export function readMeasuredRuntimes(file: string): MeasuredRuntime[] {
  const result = saved.safeParse(readJson(file));
  if (!result.success) {
    const fix = "Give a file that spectrocomp measure --out saved.";
    throw new InputError("this is not a saved measurement, or not the whole of one", fix, { file });
  }
  return result.data.rows.map(({ txRuntime, rxRuntime, ...symbol }, index) => ({
    ...symbol,
    // A file may name an order that only stands for M, which a mode's words leave out.
    mode: symbol.mode?.replace(/, M[AB] = M\b/g, "") || undefined,
    work: workOfRow(symbol.work, result.data.subjects?.[index]),
    runtime: { tx: txRuntime, rx: rxRuntime },
  }));
}

/** Refuses times that were taken with another detector than the study's, for the waveforms that leave it to the study. */
export function checkDetector(processor: Processor, waveforms: Waveform[], detector: string): void {
  const open = waveforms.flatMap(modesOf).filter(({ choices }) => !choices.detector);
  for (const { waveform, mode, work = "" } of processor.kind === "measured" ? processor.runtimes : []) {
    const timed = readWork(work).get("detector") ?? detector;
    if (timed === detector || !open.some((one) => one.name === waveform && one.mode === mode)) continue;
    throw new InputError(
      `processor ${quote(processor.name)} has no measured time for ${quote(waveform)} with detector = ${detector}, only with ${timed}`,
      "Run spectrocomp measure on this study again.",
      processor.place,
    );
  }
}
