// The build writes this file from assembly/. Do not edit it.
import { kernel } from "../runtime/kernel.js";

export const drawBytes = kernel("drawBytes_c7ca44", { random: "Random", start: "usize", count: "i32" }, "void");
export const Feeding = kernel("Feeding_9b6453", { bits: "usize", stride: "i32", cursor: "usize", fields: "usize", masks: "usize", count: "i32" }, "Step");
export const Draining = kernel("Draining_a2ba0b", { from: "usize", count: "i32", llrs: "usize", stride: "i32", cursor: "usize" }, "Step");
export const InformationSum = kernel("InformationSum_b8f316", { ends: "usize", results: "usize" }, "InformationSum");
export const restart = kernel("restart_632e61", { sum: "InformationSum" }, "void");
export const Information = kernel("Information_7c038a", { sum: "InformationSum", fields: "usize", masks: "usize", count: "i32", llrs: "usize" }, "Step");
export const Uncoded = kernel("Uncoded_e57ba8", { startPacket: "Step", sendFrame: "Step", sent: "usize", detected: "usize", fields: "i32", lastMasks: "usize", frames: "i32", trialFrames: "i32", totals: "usize" }, "Uncoded");
export const sendPackets = kernel("sendPackets_0684d9", { link: "Uncoded", packets: "i32" }, "void");
