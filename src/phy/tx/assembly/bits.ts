import { VECTOR, WORD } from "../../runtime/assembly/lanes";
import { Random } from "../../runtime/assembly/random";
import { Step } from "../../runtime/assembly/step";

/** Fills `count` fields with random bits, each under its mask. */
// @kernel
export class Drawing extends Step {
  constructor(
    private random: Random,
    private fields: usize,
    private masks: usize,
    private count: i32,
  ) {
    super();
  }

  run(): void {
    this.random.fill(this.fields, this.count * VECTOR);
    for (
      let at = this.fields, mask = this.masks, end = at + this.count * VECTOR;
      at < end;
      at += VECTOR, mask += WORD
    ) {
      v128.store(at, v128.and(v128.load(at), v128.load32_splat(mask)));
    }
  }
}
