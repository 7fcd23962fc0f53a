// What ../graph.ts needs of the module, besides the kernels.
import { Step } from "./step";

export { allocate, operations, wordOperations } from "./lanes";

export function run(step: Step): void {
  step.run();
}
