import { WORD } from "./lanes";

/** One piece of a link's work. It is given its input's address when it is made, and owns whatever else it needs. */
export abstract class Step {
  abstract run(): void;
}

// @kernel
export class Sequence extends Step {
  constructor(
    private steps: usize,
    private count: i32,
  ) {
    super();
  }

  run(): void {
    for (let at = this.steps, end = at + this.count * WORD; at < end; at += WORD) load<Step>(at).run();
  }
}
