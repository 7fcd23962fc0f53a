// The build writes this file from assembly/. Do not edit it.
import { kernel } from "../runtime/kernel.js";

export const Averages = kernel("Averages_f2f077", { taps: "Taps", transform: "Transform", gains: "usize", ici: "usize", symbols: "i32", scale: "f32", first: "bool" }, "Step");
export const Noise = kernel("Noise_eaae39", { random: "Random", density: "usize", samples: "usize", count: "i32", N: "i32" }, "Step");
export const Fading = kernel("Fading_40a221", { random: "Random", values: "usize", rows: "i32", length: "i32", count: "i32", variance: "f32" }, "Step");
export const Correlating = kernel("Correlating_88443e", { matrix: "usize", values: "usize", pairs: "i32", count: "i32" }, "Step");
export const Gains = kernel("Gains_579391", { sent: "usize", gains: "usize", received: "usize", layers: "i32", rx: "i32", symbols: "i32", N: "i32", D: "i32" }, "Step");
export const Convolution = kernel("Convolution_0998dc", { taps: "Taps", sent: "usize", received: "usize", layers: "i32", rx: "i32", symbols: "i32", prefix: "i32", spills: "bool", isFirst: "usize", direct: "i32", spectral: "Spectral" }, "Step");
export const Spectral = kernel("Spectral_64be18", { taps: "Taps", transform: "Transform" }, "Spectral");
export const RayDraws = kernel("RayDraws_ce35a6", { random: "Random", kind: ["scattered","direct","fixed"], draws: "usize", tones: "i32", pairs: "i32", steering: "usize" }, "Step");
export const Ray = kernel("Ray_2dd7fd", { draws: "usize", tones: "i32", pairs: "i32", amplitudes: "usize", taps: "i32", pairStride: "i32", shares: "usize", width: "i32" }, "Step");
export const Knots = kernel("Knots_faf465", { taps: "Taps", amplitudes: "usize", phasors: "usize", tones: "i32", symbols: "i32" }, "Step");
export const Pause = kernel("Pause_93c618", { phasors: "usize", turns: "usize", tones: "i32" }, "Step");
export const Rewind = kernel("Rewind_70f2e6", { buffer: "usize", bytes: "i32" }, "Step");
