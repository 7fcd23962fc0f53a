// The build writes this file from assembly/. Do not edit it.
import { kernel } from "../../runtime/kernel.js";

export const Banded = kernel("Banded_d60ec2", { taps: "Taps", levels: "usize", known: "usize", samples: "usize", prefix: "i32", symbols: "i32", antennas: "i32" }, "Step");
export const Decider = kernel("Decider_08a9c2", { points: "usize", parts: "i32", size: "i32", count: "i32" }, "Decider");
export const Feedback = kernel("Feedback_1ce25e", { decider: "Decider", values: "usize", weights: "usize", decisions: "usize", variance: "usize", confidence: "usize", energy: "f32", N: "i32", first: "bool" }, "Step");
export const Extrinsic = kernel("Extrinsic_5cf080", { decider: "Decider", combined: "usize", decisions: "usize", variance: "usize", confidence: "usize", levels: "usize", powers: "usize", powerCount: "i32", symbols: "i32", values: "usize", weights: "usize", N: "i32" }, "Step");
export const Levels = kernel("Levels_b771ef", { noise: "usize", energy: "f32", isi: "f32", ici: "usize", errorVariance: "usize", levels: "usize", symbols: "i32" }, "Step");
export const Losses = kernel("Losses_d8050b", { levels: "usize", powers: "usize", count: "i32", symbols: "i32" }, "Step");
export const Unbiasing = kernel("Unbiasing_c4a5d5", { losses: "usize", values: "usize", weights: "usize", energy: "f32", D: "i32", points: "i32", slices: "i32", symbols: "i32", keepsSubcarrier: "bool", keepsSlice: "bool" }, "Step");
export const EvenWeights = kernel("EvenWeights_b82067", { noise: "usize", power: "f32", weights: "usize", count: "i32" }, "Step");
export const OneTap = kernel("OneTap_06bca1", { levels: "usize", known: "usize", energy: "f32", spectrum: "usize", gains: "usize", rated: "usize", shrinks: "bool", N: "i32", D: "i32", symbols: "i32", antennas: "i32" }, "Step");
export const Powers = kernel("Powers_145d95", { taps: "Taps", transform: "Transform", powers: "usize", D: "i32", slices: "i32", symbols: "i32", antennas: "i32" }, "Step");
export const Rake = kernel("Rake_d47097", { taps: "Taps", levels: "usize", received: "usize", estimates: "usize", prefix: "i32", symbols: "i32", antennas: "i32" }, "Rake");
export const Sweep = kernel("Sweep_b56678", { rake: "Rake", decisions: "usize", confidence: "usize" }, "Step");
