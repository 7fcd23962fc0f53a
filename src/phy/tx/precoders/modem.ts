// What a modem does: it puts a block's points on its symbols, and takes them off again. Both keep the points' energy.
import type { Address, Rig } from "../../runtime/rig.js";
import type { Signal } from "../../runtime/signal.js";

export interface Modem {
  /** What a point has to itself: a subcarrier for the whole symbol, or a time in each symbol on all subcarriers. */
  keeps: "subcarrier" | "time" | "neither";
  /** `points` are D for each symbol, one after another, each divided by N. Zeros follow, up to N for each symbol. */
  transmit(rig: Rig, points: Address): Signal;
  /** The points in an equalized signal, one after another. */
  receive(rig: Rig, signal: Signal): Address;
}
