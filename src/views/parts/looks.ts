// A waveform keeps its colour, marker and dash in every chart. Markers and dashes tell them apart in grey too.
import type { Waveform } from "../../core/waveform.js";

export interface Look {
  name: string;
  color: string;
  /** A Vega symbol shape. */
  shape: string;
  filled: boolean;
  dash: number[];
}

/** From the colour-blind-safe palettes of Okabe and Ito, and of Paul Tol. */
const PALETTE = ["#333333", "#d55e00", "#0072b2", "#009e73", "#aa4499", "#e69f00", "#56b4e9", "#882255", "#999933"];

const STAR = "M0,-1.3L0.35,-0.45L1.25,-0.4L0.55,0.2L0.75,1.05L0,0.6L-0.75,1.05L-0.55,0.2L-1.25,-0.4L-0.35,-0.45Z";

/** None may look like a sign: a dash would read as a minus, or as no data. */
const SHAPES = [
  "square",
  "triangle-up",
  "circle",
  "diamond",
  "triangle-down",
  "cross",
  "triangle-right",
  "triangle-left",
  STAR,
];
const SOLID = [1, 0];

/** As in the paper's figures: OFDM has a dashed line, OFDM-IM has triangles, DM-OFDM circles; optimized is filled. */
const RESERVED = ["ofdm", "ofdm-im", "dm-ofdm"];

/** The look of each waveform. Pass all of a study's waveforms, so that a look does not depend on the chart. */
export function looksOf(waveforms: readonly Pick<Waveform, "name" | "type" | "choices">[]): Look[] {
  const taken = new Set<string>();
  let spare = 0;
  return waveforms.map(({ name, type = name === "OFDM" ? "ofdm" : "", choices }) => {
    const slot = RESERVED.indexOf(type);
    const filled = choices.selector === "optimized";
    if (slot >= 0 && !taken.has(`${slot} ${filled}`)) {
      taken.add(`${slot} ${filled}`);
      return {
        name,
        color: PALETTE[slot] as string,
        shape: SHAPES[slot] as string,
        filled,
        dash: slot === 0 ? [6, 3] : SOLID,
      };
    }
    const free = SHAPES.length - RESERVED.length;
    const [round, place] = [Math.floor(spare / free), spare % free];
    spare++;
    return {
      name,
      color: PALETTE[RESERVED.length + place] as string,
      shape: SHAPES[RESERVED.length + ((place + round) % free)] as string,
      filled: round % 2 === 0,
      dash: round === 0 ? SOLID : [2 * round, 2],
    };
  });
}

const DASHES = [[5, 2], [1.5, 1.5], [7, 2, 1.5, 2], SOLID];

/** The look of one of several curves of a waveform. The first keeps the waveform's own, and all keep its colour. */
export function variantOf(look: Look, place: number): Look {
  if (place === 0) return look;
  const shape = SHAPES[(SHAPES.indexOf(look.shape) + (place >> 1)) % SHAPES.length] as string;
  const dash = place === 1 ? look.dash : (DASHES[((place >> 1) - 1) % DASHES.length] as number[]);
  return { ...look, shape, dash, filled: look.filled === (place % 2 === 0) };
}
