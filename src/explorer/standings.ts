// Each waveform in its best mode, at one setting of the explorer's controls.
import { selectMode } from "../analysis/verdict/choice.js";
import { leadersOf } from "../analysis/verdict/leaders.js";
import { givenLoss, type Loss } from "../analysis/verdict/loss.js";
import { compareScenario, type Row, type Scenario } from "../core/compare.js";
import { transmissionsAllowed, type Target } from "../core/harq.js";
import type { BitsPerSecond } from "../core/units.js";
import { groupsBy } from "../views/parts/groups.js";

export interface Standing {
  /** That of the chosen mode. */
  row: Row;
  goodput: BitsPerSecond;
  per: number;
  /** Whether it delivers something, and no other clearly delivers more. */
  leads: boolean;
}

/** `losses` has one for each mode of each waveform. Without it no packet is lost. */
export function standingsOf(scenario: Scenario, losses?: readonly Loss[], precision = 0, target?: Target): Standing[] {
  const options = compareScenario(scenario).map((row, index) => {
    const peak = row.packetBitRate ?? row.scBitRate;
    const time = (scenario.packetBytes === undefined ? row.bits : 8 * scenario.packetBytes) / peak;
    const loss = transmissionsAllowed(time, undefined, target) === 0 ? givenLoss(1) : (losses?.[index] ?? givenLoss(0));
    return { row, peak, loss };
  });
  const choices = groupsBy(options, ({ row }) => row.waveform).map((own) =>
    selectMode(own, { precision, bler: target?.bler }),
  );
  const leaders = leadersOf(choices, (choice) => choice);
  return choices.map((choice) => ({
    row: choice.chosen.row,
    goodput: choice.scGoodput,
    per: choice.chosen.loss.per,
    leads: leaders.includes(choice),
  }));
}
