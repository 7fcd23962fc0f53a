// The build writes this file from assembly/. Do not edit it.
import { kernel } from "../../runtime/kernel.js";

export const Banded = kernel("Banded_71820c", { taps: "Taps", level: "usize", samples: "usize", prefix: "i32", symbols: "i32" }, "Step");
export const Decider = kernel("Decider_08a9c2", { points: "usize", parts: "i32", size: "i32", count: "i32" }, "Decider");
export const Feedback = kernel("Feedback_2f6fa7", { decider: "Decider", values: "usize", weights: "usize", decisions: "usize", variance: "usize", level: "usize", trust: "usize", energy: "f32", N: "i32", first: "bool" }, "Step");
export const Extrinsic = kernel("Extrinsic_eef04e", { decider: "Decider", combined: "usize", decisions: "usize", variance: "usize", trust: "usize", powers: "usize", powerCount: "i32", values: "usize", weights: "usize", N: "i32" }, "Step");
export const Level = kernel("Level_690b8e", { noise: "usize", level: "usize", energy: "f32", isi: "f32" }, "Step");
export const OneTap = kernel("OneTap_ec5b03", { level: "usize", ici: "usize", spectrum: "usize", gains: "usize", losses: "usize", N: "i32", D: "i32", symbols: "i32" }, "Step");
export const Losses = kernel("Losses_d78475", { level: "usize", powers: "usize", count: "i32" }, "Step");
export const Unbiasing = kernel("Unbiasing_613fd7", { losses: "usize", values: "usize", weights: "usize", energy: "f32", D: "i32", slices: "i32", symbols: "i32", keepsSubcarrier: "bool", keepsSlice: "bool" }, "Step");
export const Powers = kernel("Powers_e06233", { taps: "Taps", transform: "Transform", powers: "usize", D: "i32", slices: "i32", symbols: "i32" }, "Step");
export const Rake = kernel("Rake_248723", { taps: "Taps", received: "usize", estimates: "usize", prefix: "i32", symbols: "i32" }, "Rake");
export const Sweep = kernel("Sweep_e76bf1", { rake: "Rake", decisions: "usize", trust: "usize" }, "Step");
export const EvenWeights = kernel("EvenWeights_b4c86a", { noise: "usize", weights: "usize", count: "i32" }, "Step");
export const ZeroForcing = kernel("ZeroForcing_c9d720", { noise: "usize", spectrum: "usize", gains: "usize", weights: "usize", N: "i32", D: "i32", symbols: "i32" }, "Step");
