export { newColumns, newTwist } from "./blocks";
export { newPeaks } from "./peaks";
