export { newBanded } from "./banded";
export { newDecider } from "./decider";
export { newExtrinsic, newFeedback } from "./feedback";
export { newLevel, newLosses, newOneTap, newUnbiasing } from "./mmse";
export { newRake, newSweep } from "./rake";
export { newEvenWeights, newZeroForcing } from "./zero-forcing";
