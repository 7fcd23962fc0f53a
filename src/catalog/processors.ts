// Processors that a study can name, each rated by the time that it was measured to take for one FFT.
import type { Processor } from "../core/processor.js";
import { bothSides, type Seconds } from "../core/units.js";

/** The size of the complex, single-precision FFT that was timed, and what the formulas charge for it. */
export const RATED_FFT = { size: 1024, instructions: 1024 * Math.log2(1024) };

export interface NamedProcessor {
  name: string;
  aliases: string[];
  summary: string;
  /** On one core. */
  fftTime: Seconds;
  source: string;
}

const CMSIS =
  'arm_cfft_f32 of CMSIS-DSP, as timed in "How to improve i.MX RT1024 RFFT execution time too long?", ' +
  "community.nxp.com, post 1766426.";

const pffft = (megaflops: number): string =>
  `github.com/marton78/pffft, README.txt: ${megaflops} MFLOPS for PFFFT, at 5·N·log₂N operations a transform.`;

/** From the slowest to the fastest. */
export const NAMED_PROCESSORS: NamedProcessor[] = [
  {
    name: "Cortex-M4F",
    aliases: ["cortex-m4"],
    summary: "A microcontroller at 120 MHz.",
    fftTime: 1073e-6,
    source: CMSIS,
  },
  { name: "Cortex-M7", aliases: [], summary: "A fast microcontroller at 500 MHz.", fftTime: 155e-6, source: CMSIS },
  {
    name: "Cortex-A9",
    aliases: [],
    summary: "An embedded application processor at 1.2 GHz.",
    fftTime: 51e-6,
    source: pffft(1004),
  },
  {
    name: "Cortex-A15",
    aliases: [],
    summary: "A mobile application processor at 2.3 GHz.",
    fftTime: 11.6e-6,
    source: pffft(4420),
  },
  {
    name: "Core i7-2600",
    aliases: ["core-i7", "i7-2600"],
    summary: "A desktop processor at 3.4 GHz.",
    fftTime: 3.3e-6,
    source: pffft(15754),
  },
];

/** The processor under costs that charge so many instructions for the rated FFT. Only a named one changes. */
export function ratedBy(processor: Processor, fftInstructions: number): Processor {
  if (processor.kind !== "power" || !processor.fftTime) return processor;
  const { power, fftTime } = processor;
  return { ...processor, power: bothSides((side) => (fftTime[side] ? fftInstructions / fftTime[side] : power[side])) };
}
