// The build writes this file from assembly/. Do not edit it.
import { kernel } from "../runtime/kernel.js";

export const Drawing = kernel("Drawing_a086a5", { random: "Random", fields: "usize", masks: "usize", count: "i32" }, "Step");
export const Layer = kernel("Layer_4670d1", { from: "usize", to: "usize", layers: "i32", count: "i32" }, "Step");
export const Peaks = kernel("Peaks_2a43be", { transform: "Transform", size: "i32", subcarriers: "usize", powers: "usize", N: "i32", symbols: "i32" }, "Step");
