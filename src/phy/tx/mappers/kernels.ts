// The build writes this file from assembly/. Do not edit it.
import { kernel } from "../../runtime/kernel.js";

export const Collecting = kernel("Collecting_282e98", { blocks: "Subblocks", labelsA: "usize", labelsB: "usize", fields: "usize" }, "Step");
export const Ranking = kernel("Ranking_a232c7", { blocks: "Subblocks", fields: "usize", selection: ["original","optimized","table"] }, "Step");
export const Mapping = kernel("Mapping_d6327e", { constellation: "Constellation", labels: "usize", mode: "i32", points: "usize", scale: "f32" }, "Step");
export const Slicing = kernel("Slicing_de0915", { constellation: "Constellation", values: "usize", labels: "usize" }, "Step");
export const Demapping = kernel("Demapping_e4744a", { constellation: "Constellation", values: "usize", weights: "usize", llrs: "usize", stride: "i32" }, "Step");
export const Weighing = kernel("Weighing_b6812b", { constellation: "Constellation", values: "usize", weights: "usize", labels: "usize", scores: "usize", summed: "bool", against: "bool" }, "Step");
export const Silence = kernel("Silence_16b72d", { values: "usize", weights: "usize", scores: "usize", count: "i32" }, "Step");
export const SubblockLlrs = kernel("SubblockLlrs_5a9f7b", { list: "Shortlist", cellBits: "usize", cells: "i32", widest: "i32", widths: "usize", n: "i32", subblocks: "i32", indexBits: "i32", bits: "i32", summed: "bool", llrs: "usize" }, "Step");
export const Neighbours = kernel("Neighbours_806a1f", { blocks: "Subblocks", scores: "usize" }, "Shortlist");
export const Ordering = kernel("Ordering_576f61", { fields: "usize", labels: "usize", n: "i32", D: "i32" }, "Step");
export const Unordering = kernel("Unordering_106e2a", { orders: "usize", labels: "usize", fields: "usize", n: "i32", D: "i32" }, "Step");
export const Selecting = kernel("Selecting_669f49", { blocks: "Subblocks", fields: "usize", selection: ["original","optimized","table"] }, "Step");
export const Placing = kernel("Placing_095811", { blocks: "Subblocks", fields: "usize", labels: "usize" }, "Step");
export const Qam = kernel("Qam_12d6b4", { count: "i32", levelsI: "i32", levelsQ: "i32", lowestI: "f32", lowestQ: "f32" }, "Constellation");
export const ListSearch = kernel("ListSearch_9b5ecf", { blocks: "Subblocks", scores: "usize", fields: "usize" }, "Step");
export const StrongestSearch = kernel("StrongestSearch_a4a3e5", { blocks: "Subblocks", scores: "usize", legal: "bool" }, "Step");
export const WholeList = kernel("WholeList_718836", { scores: "usize", table: "usize", size: "i32", labels: "i32", scored: "i32" }, "Shortlist");
export const Subblocks = kernel("Subblocks_9d3a68", { n: "i32", k: "i32", count: "i32", indexBits: "i32", dualMode: "bool", table: "usize", listed: "i32", given: "bool" }, "Subblocks");
export const Table = kernel("Table_729863", { count: "i32", points: "usize", order: "i32" }, "Constellation");
export const Trellis = kernel("Trellis_a73887", { scores: "usize", orders: "usize", n: "i32", D: "i32", indexBits: "i32" }, "Step");
export const Swaps = kernel("Swaps_20713f", { scores: "usize", orders: "usize", n: "i32", D: "i32", indexBits: "i32" }, "Shortlist");
