export { drawBytes, newDraining, newFeeding } from "./coded";
export { newDrawing, newUncoded, sendPackets } from "./uncoded";
