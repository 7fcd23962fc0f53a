// The study file's shape as TypeScript types, so that notebooks and editors can complete and check a study.
import type {
  CodeName,
  EstimatorName,
  MimoDetectorName,
  PilotName,
  ProcessorName,
  RateTableName,
  StandardName,
  WaveformType,
} from "../catalog/names.js";
import type { EqualizerName } from "../catalog/equalizers.js";
import type { Detector as LinkDetector } from "../catalog/subblocks.js";
import type { OwnLink, Rule } from "../core/waveform.js";
import type { AmplifierInput } from "./amplifier.js";
import type { ChannelInput } from "./channel.js";

/** A number with its unit, such as "4 us", "20 MHz" or "2 GIPS". */
type Quantity = string;

/** Editors offer these names. Any other text is left for the study's own checks, which forgive spelling. */
type Named<Name extends string> = Name | (string & NonNullable<unknown>);

/** A list, or a range with one of `step` (default 1), `factor` and `count`. */
export type Values<T> = T | readonly T[] | { from: T; to: T; step?: T; factor?: number; count?: number };

type Several<T> = T | readonly T[];

type Order = number | Named<"BPSK" | "pi/2-BPSK" | "QPSK" | `${8 | 16}-PSK` | `${16 | 64 | 256 | 1024 | 4096}-QAM`>;
type Selector = Named<"original" | "optimized">;
type Detector = Named<LinkDetector | "mp" | "lmmse" | EqualizerName>;
type Equalizer = Named<EqualizerName | "guarded" | "mrc">;
type Pilots = Named<PilotName | "embedded" | "all" | "none"> | { symbols: Several<number>; period?: number };

export interface NumerologyInput {
  /** A standard to start from, such as "802.11a"; the other fields override its values. */
  standard?: Named<StandardName>;
  /** N */
  subcarriers?: number;
  /** D; default N. */
  dataSubcarriers?: number;
  subcarrierSpacing?: Quantity;
  /** With the prefix; or give `cyclicPrefix`. */
  symbolDuration?: Quantity;
  cyclicPrefix?: Quantity;
  /** Default N × spacing. */
  bandwidth?: Quantity;
}

/** "none", a type with its defaults, "LDPC 3/4", or the settings. With no `type` they change the study's code. */
export type CodeInput =
  | Named<CodeName | "none">
  | {
      type?: Named<CodeName>;
      rate?: number | string;
      constraintLength?: number;
      iterations?: number;
      traceback?: number;
      list?: number;
    };

interface CodeGridInput {
  type?: Several<Named<CodeName>>;
  rate?: Values<number | string>;
  constraintLength?: Values<number>;
  iterations?: Values<number>;
  traceback?: Values<number>;
  list?: Values<number>;
}

interface ErrorRatesInput {
  /** In dB. No packet is lost at or above it, and all are below it. */
  requiredSnr?: number | string;
  /** The path of a CSV file of packet error rates by SNR or Eb/N0, and which of its curves is meant. */
  curve?: string | { file: string; column?: string | number; where?: Record<string, string | number> };
}

interface PilotsInput {
  /** A pattern, the symbols that hold pilots, or "all" to choose among patterns and estimators. */
  pilots?: Pilots;
  /** An embedded pilot's part of its block's energy, such as "20%". */
  pilotShare?: number | string;
  estimator?: Named<EstimatorName>;
}

/** One mode, or with lists every combination. */
export interface ModeInput extends ErrorRatesInput {
  /** What a single mode is called, in place of its settings. */
  name?: string;
  /** A standard's table of constellations and codes. */
  rates?: Several<Named<RateTableName>>;
  M?: Values<Order>;
  n?: Values<number | string>;
  k?: Values<number | string>;
  selector?: Several<Selector>;
  detector?: Several<Detector>;
  equalizer?: Several<Equalizer>;
  code?: Several<Named<CodeName | "none"> | CodeGridInput>;
  codeRate?: Values<number | string>;
  pilots?: Several<Pilots> | Values<number | string>;
  estimator?: Several<Named<EstimatorName>>;
  mimoDetector?: Several<Named<MimoDetectorName>>;
  /** Any other parameter of the waveform, or setting of its code. */
  [setting: string]: unknown;
}

export interface WaveformInput extends ErrorRatesInput, PilotsInput {
  name?: string;
  /** A built-in, such as "ofdm", "ofdm-im" or "dm-ofdm". */
  type?: Named<WaveformType>;
  /** Constellation order: a power of two, or a name such as "64-QAM". */
  M?: Order;
  MA?: Order;
  MB?: Order;
  /** Subcarriers in a subblock; default one subblock over all. */
  n?: number | string;
  /** Subcarriers picked in a subblock; default half. */
  k?: number | string;
  selector?: Selector;
  detector?: Detector;
  equalizer?: Equalizer;
  patterns?: number[][];
  /** For "ofdm" and "dft-s-ofdm": up to 4, and up to the study's antennas at each end. */
  layers?: number;
  mimoDetector?: Named<MimoDetectorName>;
  /** The paths that "k-best" keeps; default 16. */
  candidates?: number;
  /** For "dft-s-ofdm": spectral shaping, such as 0.28, and spectrum extension, such as "25%". */
  shaping?: number;
  extension?: number | string;
  /** For "ofdm": the level of clipping above the mean power, such as "4 dB". */
  clipping?: number | string;
  clippingPasses?: number;
  /** Numbers or formulas that the other formulas may use. */
  params?: Record<string, number | string>;
  bits?: Rule | number;
  /** Symbols in one block; default 1. */
  symbols?: Rule | number;
  /** Its own prefix in place of the grid's, or "none"; or else its own symbol, with the prefix. */
  cyclicPrefix?: Named<"none"> | 0;
  symbolDuration?: Quantity;
  /** Prefixes in one block; default one for each symbol. */
  prefixes?: Rule | number;
  /** Instructions by stage. On a built-in, each replaces the stage of that name or is added. */
  tx?: Record<string, Rule | number | undefined>;
  rx?: Record<string, Rule | number | undefined>;
  weights?: Record<string, number>;
  codeRate?: number | string;
  code?: CodeInput;
  /** The settings that it may choose from: "all", a grid, a standard's table of rates, or a list of these. */
  modes?: Several<Named<RateTableName | "all"> | ModeInput>;
  /** Its own modulator and demodulator, for `simulate` and `verdict`. */
  link?: OwnLink;
  /** Further settings of a built-in: see `spectrocomp list`. */
  [setting: string]: unknown;
}

/** A keyword, a named processor or the path of a CSV file; or else its powers, its clock, two runtimes or a measurement. */
export type ProcessorInput =
  | Named<"equitable" | "minimum" | "ideal" | ProcessorName>
  | { name: Named<ProcessorName>; cores?: number }
  | { name: string; power: Quantity }
  | { name: string; txPower: Quantity; rxPower: Quantity }
  | { name: string; clock: Quantity; opsPerCycle: number; cores?: number }
  | { name: string; txRuntime: Quantity; rxRuntime: Quantity }
  | { name: string; measured: string };

export interface SimulationInput {
  channel?: Named<"awgn" | "rayleigh"> | Exclude<ChannelInput, string>;
  /** In dB. Give one of the two. */
  snr?: Values<number | string>;
  ebN0?: Values<number | string>;
  detector?: Named<LinkDetector>;
  prefixEnergy?: boolean;
  minErrors?: number;
  minPacketErrors?: number;
  maxBits?: number;
  /** How well a verdict is to know a chosen mode's goodput, such as "2%". */
  precision?: number | string;
  /** Lowers each mode's SNR by the peak power that this share of its symbols exceeds, such as "1%". */
  backOff?: number | string;
  /** Each mode backs off just enough to meet its limits. */
  amplifier?: AmplifierInput;
  seed?: number;
}

interface AxisInput {
  from?: number;
  to?: number;
  scale?: Named<"linear" | "log">;
}

export interface ReportInput {
  abstract?: string;
  authors?: Several<string | { name: string; affiliation?: string }>;
  /** The ids of the sections to show, in their order. */
  sections?: Several<string>;
  /** The id of the chart that the report opens with. */
  figure?: string;
  units?: Named<"auto" | "paper"> | { rate?: string; time?: string; power?: string };
  /** Listed and numbered before the appendix. */
  sources?: Several<string>;
  /** The highest SNR at which the share `throughput` of the peak may be reached, as in a conformance test. */
  requirement?: { snr: number | string; throughput?: number | string };
  /** Other study files, whose requirements and results join the report's table. */
  cases?: Several<string>;
  /** By the id of a chart. */
  axes?: Record<string, { x?: AxisInput; y?: AxisInput }>;
}

/** What a study file holds. */
export interface StudyInput extends PilotsInput {
  title?: string;
  /** A standard's name, such as "802.11a", or the grid itself. */
  numerology: Named<StandardName> | NumerologyInput;
  /** The first is the baseline. A built-in with its defaults needs only its type. */
  waveforms: readonly (Named<WaveformType> | WaveformInput)[];
  /** Default: equitable. */
  processors?: Named<"equitable" | "minimum" | "ideal" | ProcessorName> | readonly ProcessorInput[];
  /** Numbers or formulas that every waveform may use. */
  params?: Record<string, number | string>;
  sweep?: Record<string, Values<number | string>>;
  packetBytes?: number;
  codeRate?: number | string;
  /** The code of every waveform that names none of its own. */
  code?: CodeInput;
  /** The constant in front of each named stage; default 1. */
  weights?: Record<string, number>;
  /** Default one at each end. */
  antennas?: { tx?: number; rx?: number };
  /** With "counted", each stage costs the operations that the real link counts. */
  costs?: Named<"formula" | "counted">;
  /** Sends a lost packet again; `transmissions` counts the first too. */
  harq?: { transmissions?: number; delay?: Quantity };
  /** What a mode must meet to count. */
  target?: { bler?: number | string; latency?: Quantity; leastSnr?: boolean };
  energy?: {
    perInstruction: Quantity | { tx: Quantity; rx: Quantity };
    radioPower: Quantity | { tx: Quantity; rx: Quantity };
  };
  simulation?: SimulationInput;
  /** Files saved by `simulate`, `verdict` or `measure`, for the report to show. */
  results?: string | readonly string[];
  report?: ReportInput;
}
