import { leadersOf, type Goodput } from "../../analysis/verdict/leaders.js";
import type { Plan } from "../../simulation/rates/plan.js";
import type { SimulationRow } from "../../simulation/rates/rows.js";
import type { PeakGoodput } from "../../tasks/simulate.js";
import { nameOfRow } from "../comparison/shown-modes.js";
import { describePackets } from "../findings/conditions.js";
import { atMotion, describeMotion } from "../findings/motion.js";
import { dataOf } from "../parts/data.js";
import { groupsBy } from "../parts/groups.js";
import { isolated } from "../parts/names.js";
import { scientific } from "../parts/numbers.js";
import { backOffField, tableOf, transmissionsField, type Field, type Fields } from "../parts/table.js";
import { text } from "../parts/text.js";
import type { Cell, TableView } from "../parts/view.js";
import { goodputsOn } from "./goodput.js";
import { channelsIn, describeLevel, describeLinks, errorRateData, levelOf } from "./setting.js";

interface Counted {
  title: string;
  plan: Plan;
  ceilings: PeakGoodput[];
  rows: SimulationRow[];
}

/** A row for each link and level. The leaders at each level are bold, though `rows` may leave some out. */
export function errorRateTable({ title, plan, ceilings, rows: all }: Counted, rows = all): TableView {
  const processor = ceilings[0]?.processor ?? "";
  const goodputs = goodputsOn({ ceilings }, all, processor);
  const places = groupsBy([...all.keys()], (index) => placeOf(all[index] as SimulationRow));
  function placeOf(row: SimulationRow): string {
    return `${levelOf(plan, row)} ${describeMotion(row)}`;
  }
  const leaders = new Set(
    places
      .flatMap((rivals) =>
        rivals.length > 1 ? leadersOf(rivals, (index) => goodputs[index] as SimulationRow & Goodput) : [],
      )
      .map((index) => all[index]),
  );
  const [bitFormat, packetFormat] = (["ber", "per"] as const).map((rate) =>
    rows.some((row) => (row[rate] || row[`${rate}High`]) < 0.001) ? scientific : (value: number) => value.toFixed(4),
  ) as [(rate: number) => string, (rate: number) => string];
  const estimate = (shown: typeof bitFormat, rate: number, high: number): Cell =>
    rate > 0 ? shown(rate) : `< ${shown(high)}`;
  const moving = channelsIn(plan).length > 1;
  const heading = (row: SimulationRow): string => isolated(nameOfRow(row)) + (moving ? atMotion(row) : "");
  const snr: Field<SimulationRow> = { label: "SNR", unit: "dB", cell: (row) => row.snr };
  const ebN0: Field<SimulationRow> = { label: "Eb/N0", unit: "dB", cell: (row) => row.ebN0 };
  const fields: Fields<SimulationRow> = [
    plan.snr ? snr : ebN0,
    { ...(plan.snr ? ebN0 : snr), decimals: 1 },
    { label: "Bits", decimals: 0, cell: (row) => row.bits },
    { label: "Errors", decimals: 0, cell: (row) => row.bitErrors },
    { label: "BER", cell: (row) => estimate(bitFormat, row.ber, row.berHigh) },
    {
      label: "95% interval",
      cell: (row) => `${row.berLow > 0 ? bitFormat(row.berLow) : 0} to ${bitFormat(row.berHigh)}`,
    },
    { label: "PER", cell: (row) => estimate(packetFormat, row.per, row.perHigh) },
    all.some(({ iterations }) => iterations !== undefined) && {
      label: "Iterations",
      unit: "mean",
      decimals: 1,
      cell: (row) => row.iterations ?? null,
    },
    transmissionsField(all),
    backOffField(all),
    {
      label: "SC goodput",
      unit: "b/s/Hz",
      decimals: 4,
      cell: (row) => ({ value: row.scGoodput, strong: leaders.has(row) }),
    },
  ];
  return {
    ...tableOf(rows, fields, heading),
    id: "error-rates",
    caption: text`${title}: error rates ${describeLinks(plan)}.`,
    note: text`PER and goodput are for ${describePackets(plan.packetBytes)}, and goodput is on processor “${processor}”. ${describeLevel(plan)}`,
    data: () =>
      dataOf(all, fields, (row) => ({
        ...errorRateData(row),
        "95% interval": `${row.berLow} to ${row.berHigh}`,
        Processor: processor,
      })),
  };
}
