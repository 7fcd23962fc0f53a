// The build writes this file from assembly/. Do not edit it.
import { kernel } from "../../runtime/kernel.js";

export const KBest = kernel("KBest_5e98e5", { observations: "Observations", constellation: "Constellation", levelsI: "i32", levelsQ: "i32", ridge: "f32", candidates: "i32", distortion: "f32", llrs: "usize" }, "Step");
export const Separating = kernel("Separating_1cc341", { observations: "Observations", ridge: "f32", estimates: "usize", variances: "usize", stride: "i32" }, "Step");
export const Merging = kernel("Merging_1c9759", { estimates: "usize", variances: "usize", ridge: "f32", count: "i32", spread: "i32", values: "usize", weights: "usize", layers: "i32" }, "Step");
export const Exhaustive = kernel("Exhaustive_4476da", { observations: "Observations", points: "usize", order: "i32", distortion: "f32", llrs: "usize" }, "Step");
export const Signs = kernel("Signs_c42f71", { llrs: "usize", mask: "u32", count: "i32", labels: "usize" }, "Step");
export const Observations = kernel("Observations_497dc4", { received: "usize", gains: "usize", errorVariance: "usize", ici: "usize", isi: "f32", noise: "usize", energy: "f32", amplitude: "f32", shaping: "usize", antennas: "i32", layers: "i32", N: "i32", D: "i32", width: "i32" }, "Observations");
