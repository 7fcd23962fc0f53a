import { best } from "../../analysis/focus.js";
import { FACTOR_LIMIT, type Sensitivity, type Upset } from "../../analysis/sensitivity.js";
import { leadersOf } from "../../analysis/verdict/leaders.js";
import { listNames, nameOf } from "../parts/names.js";
import { percent, significant } from "../parts/numbers.js";
import { asCompared, describeFocus } from "../parts/setting.js";
import { prose, type Cell, type Section, type TableView } from "../parts/view.js";

export function sensitivitySection({ focus, winner, rows }: Sensitivity): Section {
  const upsets = rows.flatMap(({ stage, cheaper, dearer }) =>
    [cheaper, dearer].flatMap((upset) => (upset ? [{ stage, ...upset }] : [])),
  );
  const section = { id: "constants", title: "Constants" };
  const leaders = leadersOf(focus.rows, (row) => row.scBitRate).map(({ waveform }) => waveform);
  const opening =
    `Real costs may differ from those of the study by a constant factor. ${asCompared(focus)} With the study’s costs, ` +
    `${listNames(leaders)} ${leaders.length > 1 ? "share" : "has"} the highest SC rate ${describeFocus(focus)}.`;
  if (leaders.length > 1 || upsets.length === 0) {
    const outcome =
      leaders.length > 1
        ? "There is no lead for a wrong constant to overturn."
        : `No one stage changes that by being up to ${FACTOR_LIMIT.toLocaleString("en")} times cheaper or more costly.`;
    return { ...section, views: [prose(`${opening} ${outcome}`)] };
  }
  const nearest = best(upsets, ({ factor }) => -Math.abs(Math.log(factor)));
  const times = Math.max(nearest.factor, 1 / nearest.factor);
  const error = `${times < 1.1 ? percent(nearest.factor - 1, 2) : `${significant(times, 3)} times`} ${nearest.factor > 1 ? "more costly" : "cheaper"}`;
  const cells = (upset: Upset | null): Cell[] =>
    upset ? [Math.max(upset.factor, 1 / upset.factor), upset.winner] : [null, null];
  const decisive = rows.filter(({ cheaper, dearer }) => cheaper || dearer);
  const table: TableView = {
    kind: "table",
    id: "constants",
    caption: `How wrong one stage’s cost must be, in every waveform that has the stage, for ${nameOf(winner)} to lose the lead.`,
    columns: [
      { label: "Stage" },
      { label: "Cheaper by", unit: "×" },
      { label: "New winner" },
      { label: "Costlier by", unit: "×" },
      { label: "New winner" },
    ],
    rows: decisive.map(({ stage, cheaper, dearer }) => [stage, ...cells(cheaper), ...cells(dearer)]),
    note: `A dash, or a stage left out: no factor up to ${FACTOR_LIMIT.toLocaleString("en")} does it.`,
  };
  const finding = `The smallest error that changes this is in the ${nameOf(nearest.stage)} stage: if it is ${error}, ${nameOf(nearest.winner)} leads.`;
  return { ...section, views: [prose(`${opening} ${finding}`), table] };
}
