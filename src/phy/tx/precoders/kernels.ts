// The build writes this file from assembly/. Do not edit it.
import { kernel } from "../../runtime/kernel.js";

export const Twist = kernel("Twist_f4500d", { table: "usize", from: "usize", to: "usize", count: "i32" }, "Step");
export const Columns = kernel("Columns_fc35f7", { transform: "Transform", from: "usize", fromStride: "i32", to: "usize", toStride: "i32", rows: "i32", columns: "i32", scale: "f32", inverse: "bool" }, "Step");
