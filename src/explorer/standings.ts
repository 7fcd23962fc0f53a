// Each waveform in its best mode, at one setting of the explorer's controls.
import { choose } from "../analysis/verdict/choice.js";
import { leadersOf } from "../analysis/verdict/leaders.js";
import { givenLoss, type Loss } from "../analysis/verdict/loss.js";
import { compareScenario, type Row, type Scenario } from "../core/compare.js";
import type { BitsPerSecond } from "../core/units.js";

export interface Standing {
  /** That of the chosen mode. */
  row: Row;
  goodput: BitsPerSecond;
  per: number;
  /** Whether it delivers something, and no other clearly delivers more. */
  leads: boolean;
}

/** `losses` has one for each mode of each waveform. Without it no packet is lost. */
export function standingsOf(scenario: Scenario, losses?: readonly Loss[], precision = 0): Standing[] {
  const candidates = compareScenario(scenario).map((row, index) => ({
    row,
    ceiling: row.packetBitRate ?? row.scBitRate,
    peak: row.packetBitRate ?? row.scBitRate,
    loss: losses?.[index] ?? givenLoss(0),
  }));
  const choices = [...new Set(scenario.waveforms.map(({ name }) => name))].map((name) =>
    choose(
      candidates.filter(({ row }) => row.waveform === name),
      precision,
    ),
  );
  const leaders = leadersOf(choices, (choice) => choice);
  return choices.map((choice) => ({
    row: choice.chosen.row,
    goodput: choice.scGoodput,
    per: choice.chosen.loss.per,
    leads: leaders.includes(choice),
  }));
}
