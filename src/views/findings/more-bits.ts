// What a finding without noise must admit: that the bits differ, and what plain OFDM does with as many.
import { best, type Focus } from "../../analysis/focus.js";
import { compareScenario, type Row } from "../../core/compare.js";
import type { Processor } from "../../core/processor.js";
import { modesOf } from "../../core/waveform.js";
import { nameOf } from "../parts/names.js";
import { significant } from "../parts/numbers.js";
import { present } from "../parts/text.js";
import { delivered, SAME, type Candidate } from "./candidates.js";
import { bitsPerSymbol, plainOfdmFor, standInFor } from "./plain-ofdm.js";

export interface Admission {
  words: string[];
  /** For the lead sentence, where plain OFDM is no worse than the winner. */
  upset?: string;
}

/** The focus's processor, held as it is for a waveform that joins. None where its time for that one is not known. */
function heldFixed({ processor, equitable }: Focus): Processor | undefined {
  if (processor.kind !== "equitable") return processor.kind === "measured" ? undefined : processor;
  return equitable.tx > 0 && equitable.rx > 0 ? { name: processor.name, kind: "power", power: equitable } : undefined;
}

function plainOfdmAgainst(
  focus: Focus,
  rival: Candidate,
  winner: Candidate,
  rate: (value: number) => string,
): Admission {
  const { numerology } = focus;
  const [plain, name] = [plainOfdmFor(rival.waveform, numerology), nameOf(rival.waveform.name)];
  if (!plain) return { words: [`No constellation of plain OFDM carries as many bits as ${name}.`] };
  const bits = bitsPerSymbol(rival.waveform, numerology);
  const subject = `OFDM with ${plain.order}${(rival.waveform.codeRate ?? 1) < 1 ? " and the same code" : ""}`;
  const against = plain.bits > bits * (1 + SAME) ? `against ${significant(bits)} for` : "as many as";
  const say = (outcome: string): string[] => [
    `Plain ${subject} carries ${significant(plain.bits)} bits, ${against} ${name}, ${outcome}.`,
  ];
  const modes = focus.waveforms.flatMap(modesOf);
  const own = standInFor(plain, modes, numerology);
  if (own) return { words: say(`and delivers ${rate(delivered(compareScenario(focus)[modes.indexOf(own)] as Row))}`) };
  const processor = heldFixed(focus);
  if (!processor) return { words: say("but its time on this processor is not known") };
  const [row] = compareScenario({ ...focus, waveforms: [plain.waveform], processors: [processor] }) as [Row];
  const ratio = delivered(row) / delivered(winner.row);
  return {
    words: say(
      `and would deliver ${rate(delivered(row))} on the same processor${row.realTime ? "" : ", missing real time"}`,
    ),
    upset: ratio < 1 - SAME ? undefined : `plain ${subject} would deliver ${ratio > 1 + SAME ? "more" : "as much"}`,
  };
}

/** Plain OFDM is set against the winner, or against the waveform with most bits where the winner has the fewest. */
export function moreBits(focus: Focus, candidates: Candidate[], rate: (value: number) => string): Admission {
  const bits = ({ waveform }: Candidate): number => bitsPerSymbol(waveform, focus.numerology);
  const [fewest, most] = [Math.min(...candidates.map(bits)), Math.max(...candidates.map(bits))];
  const differ =
    most > fewest * (1 + SAME) &&
    `The waveforms carry from ${significant(fewest)} to ${significant(most)} bits in a symbol, and nothing here ` +
      "charges for the higher SNR that more bits need.";
  const winner = best(candidates, ({ row }) => delivered(row));
  const others = candidates.filter(({ waveform }) => waveform.type !== "ofdm");
  const rivals = others.includes(winner) ? others : others.filter((one) => bits(one) > bits(winner));
  if (rivals.length === 0) return { words: present(differ) };
  const rival = rivals.includes(winner) && (bits(winner) > fewest || !differ) ? winner : best(rivals, bits);
  const { words, upset } = plainOfdmAgainst(focus, rival, winner, rate);
  return { words: differ || upset ? present(differ, ...words) : [], upset };
}
