import type { BestSetup } from "../analysis/best-setup.js";
import type { BreakEven } from "../analysis/break-even.js";
import type { Energy } from "../analysis/energy.js";
import type { Growth } from "../analysis/growth.js";
import type { PacketRates } from "../analysis/packets.js";
import type { Sensitivity } from "../analysis/sensitivity.js";
import type { WinnerMap } from "../analysis/winner-map.js";
import { InputError } from "../core/input-error.js";
import type { AmplifierOutput } from "../tasks/amplifier.js";
import type { Results } from "../tasks/compare.js";
import type { Measurement } from "../tasks/measure.js";
import type { PeakPower } from "../tasks/peak-power.js";
import type { Simulation } from "../tasks/simulate.js";
import type { Verdict } from "../tasks/verdict-result.js";
import { hasNetGain, netGainSection } from "./amplifier/net-gain.js";
import { amplifierSection } from "./amplifier/output.js";
import { resultsTable } from "./comparison/results-table.js";
import { mainAxis } from "./comparison/sweep-axis.js";
import { sweepChart } from "./comparison/sweep-chart.js";
import { measurementViews } from "./measurement/views.js";
import { isView, type Section, type View } from "./parts/view.js";
import { peakPowerSection } from "./peak-power/views.js";
import { bestSetupSection } from "./questions/best-setup.js";
import { breakEvenSection } from "./questions/break-even.js";
import { energySection } from "./questions/energy.js";
import { growthSection } from "./questions/growth.js";
import { packetSection } from "./questions/packets.js";
import { sensitivitySection } from "./questions/sensitivity.js";
import { winnerMapSection } from "./questions/winner-map.js";
import { simulationViews } from "./simulation/views.js";
import { verdictViews } from "./verdict/sections.js";

/** Whatever the library's functions return that has something to show. */
export type Showable =
  | View
  | Section
  | Results
  | PacketRates
  | BreakEven
  | WinnerMap
  | BestSetup
  | Growth
  | Sensitivity
  | Energy
  | Simulation
  | Measurement
  | Verdict
  | PeakPower
  | AmplifierOutput
  | readonly Showable[];

/** The tables, charts and sentences that stand for a result. */
export function viewsOf(shown: Showable): View[] {
  if (Array.isArray(shown)) return (shown as Showable[]).flatMap(viewsOf);
  const item = Object(shown) as Exclude<Showable, readonly Showable[]>;
  if (isView(item)) return [item];
  if ("views" in item) return item.views;
  switch (item.kind) {
    case "comparison":
      return mainAxis(item.study.sweep) ? [sweepChart(item), resultsTable(item, 80)] : [resultsTable(item, 80)];
    case "packets":
      return packetSection(item).views;
    case "breakEven":
      return breakEvenSection(item).views;
    case "winnerMap":
      return winnerMapSection(item).views;
    case "bestSetup":
      return bestSetupSection(item).views;
    case "growth":
      return growthSection(item).views;
    case "sensitivity":
      return sensitivitySection(item).views;
    case "energy":
      return energySection(item).views;
    case "simulation":
      return [...(hasNetGain(item) ? netGainSection(item).views : []), ...simulationViews(item)];
    case "measurement":
      return measurementViews(item);
    case "verdict":
      return verdictViews(item);
    case "peakPower":
      return peakPowerSection(item).views;
    case "amplifier":
      return amplifierSection(item).views;
    default:
      throw new InputError(
        "this is not something that can be shown",
        "Pass results, such as compare(study), or a table or chart of them.",
      );
  }
}
