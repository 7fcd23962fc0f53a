// `costs: counted`: the operations that a mode's real link counts in each stage, in place of its formulas.
import { codeOperations, type Code } from "../catalog/codes/codes.js";
import type { Channel } from "../core/channel.js";
import { CODE_STAGES } from "../core/coding.js";
import { costByStage } from "../core/count.js";
import { InputError } from "../core/input-error.js";
import type { Numerology } from "../core/numerology.js";
import { bothSides, type Side, type TxRx } from "../core/units.js";
import type { StageCost, Waveform } from "../core/waveform.js";
import { blockBits, linkOf, measuringChannel } from "../phy/index.js";
import { countStages } from "./stages.js";
import { subjectOf, type Subject } from "./subject.js";

/** What the links take from their study. Without a channel, each runs in the one that `measure` gives it. */
export type Conditions = Omit<Parameters<typeof linkOf>[2], "channel"> & { channel?: Channel };

/** One block of a link without its encoder and decoder. */
interface Modem {
  codedBits: number;
  counted: TxRx<StageCost[]>;
  /** The stages that the link does not have, with their formulas' costs. */
  uncounted: TxRx<StageCost[]>;
}

/** By link. Counting runs a block through it, which takes milliseconds. */
const countedLinks = new Map<string, TxRx<StageCost[]>>();

function countLink(subject: Subject): TxRx<StageCost[]> {
  // The rest of a link does the same work whatever its code is.
  const key = JSON.stringify([{ ...subject.link, code: Boolean(subject.link.code) }, subject.selector]);
  if (!countedLinks.has(key)) {
    const stages = countStages(subject).filter(({ operations }) => operations > 0);
    const on = (side: Side): StageCost[] =>
      stages.flatMap((one): StageCost[] => (one.side === side ? [[one.stage, one.operations]] : []));
    countedLinks.set(key, bothSides(on));
  }
  return countedLinks.get(key) as TxRx<StageCost[]>;
}

function subjectIn(mode: Waveform, numerology: Numerology, conditions: Conditions): Subject {
  // A codeRate with no code takes bits away and adds no work.
  const model = { ...mode, counted: undefined, codeRate: mode.code?.rate };
  const channel = conditions.channel ?? measuringChannel(model, numerology);
  return subjectOf(model, linkOf(model, numerology, { ...conditions, channel }));
}

/** Why the mode's operations cannot be counted, or nothing if they can. */
export function obstacleToCounting(mode: Waveform, numerology: Numerology, conditions: Conditions): string | undefined {
  try {
    subjectIn(mode, numerology, conditions);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.problem;
    throw error;
  }
}

export function modemOf(mode: Waveform, numerology: Numerology, conditions: Conditions): Modem {
  const subject = subjectIn(mode, numerology, conditions);
  // The link does all the work of a built-in stage, if sometimes inside another. It cannot count a user's functions.
  const isUsers = (side: Side, stage: string): boolean =>
    mode.places?.[`${side}.${stage}`] !== undefined || (mode.link !== undefined && stage === "detector");
  // With error rates of its own, a stage that the user wrote is another algorithm than the link's.
  const counted = bothSides((side) =>
    countLink(subject)[side].filter(([stage]) => !(mode.errorRates && isUsers(side, stage))),
  );
  const isCounted = (side: Side, stage: string): boolean =>
    (mode.code !== undefined && stage === CODE_STAGES[side]) || counted[side].some(([name]) => name === stage);
  const uncounted = bothSides((side) =>
    costByStage({ ...mode, counted: undefined }, numerology, side).filter(
      ([stage, cost]) => cost > 0 && isUsers(side, stage) && !isCounted(side, stage),
    ),
  );
  return { codedBits: blockBits(subject.link), counted, uncounted };
}

/** `Waveform.counted` for the modes of one waveform. */
export function countedIn(conditions: Conditions): NonNullable<Waveform["counted"]> {
  const modems = new Map<string, Modem>();
  return (mode, numerology) => {
    const { params, choices, families, radio, code, coding, errorRates } = mode;
    const key = JSON.stringify([numerology, params, choices, families, radio, !code, !errorRates]);
    if (!modems.has(key)) modems.set(key, modemOf(mode, numerology, conditions));
    const { codedBits, counted, uncounted } = modems.get(key) as Modem;
    const stages = bothSides((side) => [...counted[side], ...uncounted[side]]);
    if (!coding) return stages;
    const { encoder, decoder } = codeOperations(code as Code, coding.packetBits);
    const share = codedBits / coding.frame(coding.packetBits).codedBits;
    return {
      tx: [[CODE_STAGES.tx, share * encoder], ...stages.tx],
      rx: [...stages.rx, [CODE_STAGES.rx, share * decoder]],
    };
  };
}

/** The counted operations of one complex FFT. */
export function fftOperations(size: number): number {
  const grid = { subcarriers: size, dataSubcarriers: size, prefix: 0 };
  const link = { ...grid, n: 1, k: 1, MA: 2, MB: 1, indexBits: 0, channel: "awgn", detector: "llr" } as const;
  const [, operations] = countLink({ waveform: "OFDM", link, selector: "optimized" }).rx.find(
    ([stage]) => stage === "fft",
  ) as StageCost;
  return operations;
}
