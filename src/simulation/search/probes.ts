// What a thread does for a search: it screens a link, or finds a code's waterfall.
import { noiseAtSnr, openChain, openScreen, type Link } from "../../phy/index.js";
import { lossAt, type Waterfall } from "./quality.js";

export interface ScreenTask {
  link: Link;
  noise: number;
  /** Links with the same key meet the same fading, so that a few packets compare them well. */
  key: string;
  /** Rising, in coded bits. */
  lengths: number[];
  packets: number;
}

/** For each packet and in it each length, the mutual information per bit. */
export function screenLink({ link, noise, key, lengths, packets }: ScreenTask): Float32Array {
  const screen = openScreen(link, lengths);
  try {
    screen.tune(noise, key);
    return screen.measure(0, packets);
  } finally {
    screen.close();
  }
}

export interface WaterfallTask {
  /** QPSK in AWGN, with the code. */
  link: Link;
  packetBits: number;
  codedBits: number;
  /** The quality at which the capacity is the code's rate. */
  limit: number;
}

interface Sample {
  quality: number;
  packets: number;
  lost: number;
}

/** The mean of the curves round `near`, each weighted by its likelihood. */
function fit(samples: Sample[], near: number): Waterfall {
  const curves = [0.03, 0.05, 0.08, 0.12, 0.18, 0.27, 0.4, 0.6, 0.9, 1.4].flatMap((width) =>
    Array.from({ length: 41 }, (_, index) => {
      const middle = near + (index - 20) * Math.max(0.02, width / 8);
      let likelihood = 0;
      for (const { quality, packets, lost } of samples) {
        const loss = Math.min(Math.max(lossAt(quality, middle, width), 1e-4), 1 - 1e-4);
        likelihood += lost * Math.log(loss) + (packets - lost) * Math.log(1 - loss);
      }
      return { middle, width, likelihood };
    }),
  );
  const most = Math.max(...curves.map(({ likelihood }) => likelihood));
  const total = (value: (curve: Waterfall) => number): number =>
    curves.reduce((sum, curve) => sum + Math.exp(curve.likelihood - most) * value(curve), 0);
  const weight = total(() => 1);
  return { middle: total(({ middle }) => middle) / weight, width: total(({ width }) => width) / weight };
}

/** A bisection finds the waterfall, and a few steps on each side of it give its width. Long packets have steep ones. */
export function findWaterfall({ link, packetBits, codedBits, limit }: WaterfallTask): Waterfall {
  const chain = openChain(link, packetBits);
  const packets = 8 * Math.min(Math.ceil(3000 / codedBits), 4);
  const samples: Sample[] = [];
  const lossShare = (quality: number): number => {
    chain.tune(noiseAtSnr(link, quality + 10 * Math.log10(2)), "waterfall");
    const lost = chain.send(samples.length, packets).packetErrors;
    samples.push({ quality, packets, lost });
    return lost / packets;
  };
  try {
    let [low, high] = [limit - 2, Math.min(limit + 14, 14)];
    while (high - low > 0.3) {
      const middle = (low + high) / 2;
      if (lossShare(middle) > 0.5) low = middle;
      else high = middle;
    }
    const { middle, width } = fit(samples, (low + high) / 2);
    for (const side of width > 0.15 ? [-1, 2, 0, 1, -1, 2, 0, 1] : [-1, 1.5]) lossShare(middle + side * width);
    return fit(samples, middle);
  } finally {
    chain.close();
  }
}
