import type { Energy } from "../../analysis/energy.js";
import { best } from "../../analysis/focus.js";
import { leadersOf } from "../../analysis/verdict/leaders.js";
import { formatQuantity, prefixFor } from "../../core/units.js";
import { listNames, nameOf } from "../parts/names.js";
import { percent } from "../parts/numbers.js";
import { asCompared, atEachEnd, atPoint } from "../parts/setting.js";
import { prose, type Section, type TableView } from "../parts/view.js";

export function energySection({ focus, model, rows }: Energy): Section {
  const leanest = best(rows, (row) => row.bitsPerJoule);
  const leaders = leadersOf(rows, (row) => row.bitsPerJoule);
  const perBlock = prefixFor(leanest.computingEnergy + leanest.radioEnergy);
  const [perBit, perJoule] = [prefixFor(leanest.joulesPerBit), prefixFor(leanest.bitsPerJoule)];
  const share = leanest.computingEnergy / (leanest.computingEnergy + leanest.radioEnergy);
  const table: TableView = {
    kind: "table",
    id: "energy",
    caption: `Energy for one symbol or block${atPoint(focus)}, at both ends together.`,
    columns: [
      { label: "Waveform" },
      { label: "Computing", unit: `${perBlock.prefix}J` },
      { label: "Radio", unit: `${perBlock.prefix}J` },
      { label: "Energy per bit", unit: `${perBit.prefix}J/b` },
      { label: "Bits per joule", unit: `${perJoule.prefix}b/J` },
    ],
    rows: rows.map((row) => [
      row.waveform,
      row.computingEnergy / perBlock.factor,
      row.radioEnergy / perBlock.factor,
      row.joulesPerBit / perBit.factor,
      {
        value: row.bitsPerJoule / perJoule.factor,
        strong: rows.length > 1 && leaders.includes(row),
      },
    ]),
  };
  const need = `${listNames(leaders.map(({ waveform }) => waveform))} then ${leaders.length > 1 ? "need" : "needs"}`;
  const words =
    `An instruction takes ${atEachEnd(model.perInstruction, (value) => formatQuantity(value, "J", 3))}, and the radio draws ${atEachEnd(model.radioPower, (value) => formatQuantity(value, "W", 3))} ` +
    `while the signal is on the air. ${need} ${leaders.length < rows.length ? "the least, " : ""}` +
    `${formatQuantity(leanest.joulesPerBit, "J", 3)} for a bit; computing is ${share < 1e-3 ? "under 0.1%" : percent(share)} of that` +
    `${leaders.length > 1 ? ` for ${nameOf(leanest.waveform)}` : ""}.${rows.length > 1 ? ` ${asCompared(focus)}` : ""}`;
  return { id: "energy", title: "Energy", views: [prose(words), table] };
}
