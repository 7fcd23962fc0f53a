// The build writes this file from assembly/. Do not edit it.
import { kernel } from "../../runtime/kernel.js";

export const Comparing = kernel("Comparing_7e5deb", { ideal: "usize", actual: "usize", rows: "i32", D: "i32", sums: "usize" }, "Step");
export const Discounting = kernel("Discounting_3c673a", { from: "usize", to: "usize", count: "i32", variance: "f32" }, "Step");
export const Limiter = kernel("Limiter_a28833", {  }, "Curve");
export const Tabulated = kernel("Tabulated_7a1678", { table: "usize", steps: "i32" }, "Curve");
export const Distorting = kernel("Distorting_a1f742", { curve: "Curve", setting: "usize", transform: "Transform", size: "i32", from: "usize", to: "usize", rows: "i32", N: "i32", D: "i32", spectrum: "usize" }, "Step");
export const Shaping = kernel("Shaping_8c5b31", { from: "usize", width: "i32", to: "usize", D: "i32", weights: "usize" }, "Step");
export const Rotating = kernel("Rotating_d2ff4f", { points: "usize", count: "i32", layers: "i32", back: "bool" }, "Step");
