import type { Simulation, SimulationRow } from "../../tasks/simulate.js";
import { see, text } from "../parts/text.js";
import { prose, type Section, type TableView, type View } from "../parts/view.js";
import { decoderTable } from "./decoders.js";
import { errorRateChart } from "./error-rates.js";
import { goodputChart, goodputLeaders, sharesErrorRates } from "./goodput.js";
import { sameSubject } from "./series.js";
import { errorRateTable } from "./table.js";

const MAX_PROCESSORS = 3;

/** A coded link goes from losing every packet to losing none within a few dB, and its other rows say nothing more. */
function waterfallTable(simulation: Simulation): TableView {
  const rows = simulation.rows.filter((row, index, all) => {
    const alike = (other?: SimulationRow): boolean => !!other && sameSubject(row, other) && other.per === row.per;
    return !(row.per === 0 && alike(all[index - 1])) && !(row.per === 1 && alike(all[index + 1]));
  });
  const table = errorRateTable({ ...simulation, title: simulation.study.title }, rows);
  const cut =
    " Where several points in a row lose every packet, only the last is shown. Where several lose none, only the first is shown.";
  return { ...table, note: text`${table.note ?? ""}${rows.length < simulation.rows.length ? cut : ""}` };
}

/** All that a simulation has to show. Goodput is drawn for the study's first few processors. */
export function simulationViews(simulation: Simulation): View[] {
  const { study, warnings } = simulation;
  const goodput = study.processors
    .filter(({ name }) => sharesErrorRates(simulation, name))
    .slice(0, MAX_PROCESSORS)
    .flatMap(({ name: processor }) => [
      goodputChart(simulation, { processor }),
      ...(study.waveforms.length > 1 ? [goodputLeaders(simulation, { processor })] : []),
    ]);
  const [bits, packets] = [errorRateChart(simulation), errorRateChart(simulation, "packets")];
  const decoders = decoderTable(simulation);
  return [
    ...warnings.map(prose),
    ...(decoders ? [packets, decoders, bits] : [bits, packets]),
    ...goodput,
    decoders ? waterfallTable(simulation) : errorRateTable({ ...simulation, title: study.title }),
  ];
}

export function simulationSection(simulation: Simulation): Section {
  const coded = simulation.plan.waveforms.some(({ link }) => link.code);
  const method = text`Random packets were sent through working links, and ${see("packet-error-rate", "the chart")} shows the
    share that were lost. The SC goodput in ${see("goodput", "the last chart")} is the share that arrive, times the rate of a packet
    with both ends’ computing time counted${coded ? ", the wait for its decoder included" : ""}. The counts are in
    ${see("error-rates", "the table")}.`;
  return {
    id: "simulation",
    title: "Error rates and SC goodput",
    views: [prose(method), ...simulationViews(simulation)],
  };
}
