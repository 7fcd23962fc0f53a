// The build writes this file from assembly/. Do not edit it.
import { kernel } from "./kernel.js";

export const Transform = kernel("Transform_842533", { size: "i32" }, "Transform");
export const startStream = kernel("startStream_126928", { random: "Random", stream: "f64" }, "void");
export const Transforms = kernel("Transforms_5a7b06", { transform: "Transform", from: "usize", fromStride: "i32", to: "usize", toStride: "i32", count: "i32", inverse: "bool" }, "Step");
export const Prefixes = kernel("Prefixes_7e4c1a", { samples: "usize", N: "i32", prefix: "i32", symbols: "i32" }, "Step");
export const Scale = kernel("Scale_92180b", { values: "usize", count: "i32", factor: "f32" }, "Step");
export const Random = kernel("Random_252ee8", { key: "usize" }, "Random");
export const Sequence = kernel("Sequence_239782", { steps: "usize", count: "i32" }, "Step");
