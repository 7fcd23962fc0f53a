// What a thread of the pool can be asked to do.
export { runTask } from "./batches.js";
