// The words that say which grid, point and processor a table or chart is about.
import type { Focus } from "../../analysis/focus.js";
import type { Point } from "../../analysis/sweep.js";
import type { Numerology } from "../../core/numerology.js";
import type { Processor } from "../../core/processor.js";
import { formatQuantity, type TxRx } from "../../core/units.js";
import { familyKey, fullName } from "../../core/waveform.js";
import { isolated, listNames } from "./names.js";
import { significant } from "./numbers.js";
import { displayOf } from "./quantities.js";
import { text, type Text } from "./text.js";

/** "N = 64, D = 48, 4 µs symbols, 20 MHz" */
export function describeGrid({ subcarriers, dataSubcarriers, symbolDuration, bandwidth }: Numerology): Text {
  const [symbol, width] = [formatQuantity(symbolDuration, "s"), formatQuantity(bandwidth, "Hz")];
  return text`$N = ${subcarriers}$, $D = ${dataSubcarriers}$, ${symbol} symbols, ${width}`;
}

/** "M = 4, prefix = 0.8 µs" */
export function describePoint(point: Point): string {
  const describe = ([name, value]: [string, number | string]): string => {
    const { label, unit, convert } = displayOf({ name, values: [value] });
    if (Object.hasOwn(point, familyKey(name))) return `${label} = ${value}-${point[familyKey(name)]}`;
    return `${/^[A-Z][a-z]{3}/.test(label) && label !== name ? label.toLowerCase() : label} = ${typeof value === "number" ? significant(convert(value)) : value}${unit ? ` ${unit}` : ""}`;
  };
  const families = Object.keys(point).map(familyKey);
  return Object.entries(point)
    .filter(([name]) => !families.includes(name))
    .map(describe)
    .join(", ");
}

export function describeProcessor({ kind, name }: Processor): string {
  if (kind === "equitable") return "the equitable processors";
  return kind === "minimum" ? "each waveform’s own minimum processors" : `processor “${isolated(name)}”`;
}

/** "" for a study with no sweep, or else " at N = 64". */
export function atPoint({ point }: Pick<Focus, "point">): string {
  return Object.keys(point).length > 0 ? ` at ${describePoint(point)}` : "";
}

/** "on the equitable processors at N = 64" */
export function describeFocus(focus: Pick<Focus, "point" | "processor">): string {
  return `on ${describeProcessor(focus.processor)}${atPoint(focus)}`;
}

/** "", or a sentence with a space before it. */
export function asCalibrated({ calibrated }: Pick<Focus, "calibrated">): string {
  return calibrated ? " The costs were counted at the study’s own settings, and follow the formulas from there." : "";
}

/** The limits of what was compared, for any section that names a leader. */
export function asCompared(focus: Pick<Focus, "waveforms" | "calibrated">): string {
  const { waveforms } = focus;
  const modes = waveforms.filter(({ mode }) => mode !== undefined).map(fullName);
  const settings =
    modes.length > 0
      ? `each waveform keeps to one mode, its fastest here: ${listNames(modes)}`
      : "each waveform keeps the study’s settings";
  return `Noise is not counted, and ${settings}.${asCalibrated(focus)}`;
}

/** "1 GOPS at each end", or "1 GOPS to send and 2 GOPS to receive". */
export function atEachEnd({ tx, rx }: TxRx<number>, format: (value: number) => string): string {
  const [sending, receiving] = [tx, rx].map((value) => format(value));
  return sending === receiving ? `${sending} at each end` : `${sending} to send and ${receiving} to receive`;
}
