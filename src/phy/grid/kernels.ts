// The build writes this file from assembly/. Do not edit it.
import { kernel } from "../runtime/kernel.js";

export const Taps = kernel("Taps_909409", { N: "i32", first: "i32", count: "i32", span: "i32", knots: "usize", knotStride: "i32", symbolStride: "i32" }, "Taps");
