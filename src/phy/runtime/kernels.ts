// The build writes this file from assembly/. Do not edit it.
import { kernel } from "./kernel.js";

export const Transform = kernel("Transform_842533", { size: "i32" }, "Transform");
export const Random = kernel("Random_252ee8", { key: "usize" }, "Random");
export const startStream = kernel("startStream_22cf60", { random: "Random", stream: "f64" }, "void");
export const Sequence = kernel("Sequence_239782", { steps: "usize", count: "i32" }, "Step");
export const Transforms = kernel("Transforms_27b2bf", { transform: "Transform", from: "usize", fromStride: "i32", to: "usize", toStride: "i32", count: "i32", inverse: "bool" }, "Step");
export const Prefixes = kernel("Prefixes_13c3d1", { samples: "usize", N: "i32", prefix: "i32", symbols: "i32" }, "Step");
export const Scale = kernel("Scale_fe88ab", { values: "usize", count: "i32", factor: "f32" }, "Step");
export const Copy = kernel("Copy_51e929", { from: "usize", fromStride: "i32", to: "usize", toStride: "i32", rows: "i32", bytes: "i32" }, "Step");
