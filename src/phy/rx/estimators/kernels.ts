// The build writes this file from assembly/. Do not edit it.
import { kernel } from "../../runtime/kernel.js";

export const Gather = kernel("Gather_b1fa78", { table: "usize", count: "i32", terms: "i32", from: "usize", fromStride: "i32", to: "usize", toStride: "i32", rows: "i32" }, "Step");
export const Filter = kernel("Filter_b8f1b2", { table: "usize", count: "i32", width: "i32", from: "usize", fromStep: "i32", fromStride: "i32", to: "usize", toStep: "i32", toStride: "i32", lines: "i32" }, "Step");
