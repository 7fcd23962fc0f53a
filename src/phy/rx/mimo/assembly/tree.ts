// The K-best search: layer by layer, the K vectors of least distance so far survive.
//
// A symbol is a level on each of two axes, numbered from 0, and a path has a byte for each layer's level. Once the
// higher layers are fixed, the two axes add to the distance separately. So the search picks the K best in-phase levels,
// each with its parent's best quadrature level, and then the K best quadrature levels for those. That gives the same
// survivors as trying all M symbols, from at most 2√M tries.
import {
  add,
  all,
  allocate,
  COMPLEX,
  counted,
  gather,
  greater,
  imaginary,
  lesser,
  mul,
  put,
  real,
  sub,
  VECTOR,
} from "../../../runtime/assembly/lanes";
import { Ranking } from "./ranking";
import { ROW, System } from "./system";

/** The fields of a survivor, a vector each. POSITION is where the present layer's estimate lies, in levels. */
export const DISTANCE = 0;
export const PATH = VECTOR;
const POSITION = 3 * VECTOR;
export const SURVIVOR = 8 * VECTOR;
/** Added to a field, this gives that of the quadrature axis. */
export const QUADRATURE = VECTOR;

// @inline
export function levelOf(path: v128, layer: i32): v128 {
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(path, 8 * layer), i32x4.splat(0xff)));
}

// @inline
function nearest(position: v128, top: v128): v128 {
  return counted(f32x4.nearest(lesser(greater(position, all(0)), top)));
}

/** The level that is the `rank`-th nearest, from 0: the far end of the run of the rank + 1 nearest. */
// @inline
function ranked(position: v128, rank: v128, top: v128): v128 {
  const centre = sub(position, f32x4.mul(rank, all(0.5)));
  const low = nearest(centre, f32x4.sub(top, rank));
  return add(low, v128.and(rank, counted(f32x4.lt(centre, low))));
}

export class Tree {
  survivors: usize = 0;
  count: i32 = 0;
  private parents: usize = 0;
  private ranking: Ranking = changetype<Ranking>(0);
  /** A key is a distance whose lowest bits are replaced: by its parent's number, and above that by its rank. */
  private parentBits: i32 = 0;
  /** For each parent: the square of the gap to its nearest level, which its distance holds already. */
  private bases: usize = 0;

  constructor(
    private system: System,
    candidates: i32,
    private levelsI: i32,
    private levelsQ: i32,
  ) {
    this.parentBits = 32 - clz(candidates - 1);
    this.survivors = allocate(candidates * SURVIVOR);
    this.parents = allocate(candidates * SURVIVOR);
    this.bases = allocate(candidates * VECTOR);
    this.ranking = new Ranking(candidates);
  }

  search(): void {
    this.count = 1;
    memory.fill(this.survivors, 0, SURVIVOR);
    for (let layer = this.system.layers - 1; layer >= 0; layer--) {
      // Levels are 2 apart.
      const weight = mul(real(this.system.matrix + layer * (ROW + COMPLEX)), all(4));
      this.locate(layer, weight);
      this.branch(layer, 0, this.levelsI, weight);
      if (this.levelsQ > 1) this.branch(layer, QUADRATURE, this.levelsQ, weight);
    }
  }

  /** Finds each survivor's position on this layer, and adds the distance to the nearest symbol. */
  private locate(layer: i32, weight: v128): void {
    const layers = this.system.layers;
    const row = this.system.matrix + layer * ROW;
    const topI = all(<f32>(this.levelsI - 1));
    const topQ = all(<f32>(this.levelsQ - 1));
    // A symbol is 2·level − top on each axis.
    let re = add(real(row + layers * COMPLEX), topI);
    let im = add(imaginary(row + layers * COMPLEX), topQ);
    for (let at = row + (layer + 1) * COMPLEX; at < row + layers * COMPLEX; at += COMPLEX) {
      re = add(re, sub(mul(real(at), topI), mul(imaginary(at), topQ)));
      im = add(im, add(mul(real(at), topQ), mul(imaginary(at), topI)));
    }
    re = mul(re, all(0.5));
    im = mul(im, all(0.5));
    const first = this.survivors;
    const end = first + this.count * SURVIVOR;
    let at = first;
    do put(at + POSITION, re, im);
    while ((at += SURVIVOR) < end);
    for (let other = layer + 1; other < layers; other++) {
      const byRe = real(row + other * COMPLEX);
      const byIm = imaginary(row + other * COMPLEX);
      at = first;
      do {
        const i = levelOf(real(at + PATH), other);
        const q = levelOf(imaginary(at + PATH), other);
        put(
          at + POSITION,
          sub(real(at + POSITION), sub(mul(byRe, i), mul(byIm, q))),
          sub(imaginary(at + POSITION), add(mul(byRe, q), mul(byIm, i))),
        );
      } while ((at += SURVIVOR) < end);
    }
    at = first;
    do {
      const gapI = sub(real(at + POSITION), nearest(real(at + POSITION), topI));
      const gapQ = sub(imaginary(at + POSITION), nearest(imaginary(at + POSITION), topQ));
      v128.store(at, add(v128.load(at), mul(weight, add(mul(gapI, gapI), mul(gapQ, gapQ)))));
    } while ((at += SURVIVOR) < end);
  }

  /** Gives each survivor a child for each level of an axis, and keeps the best children. */
  private branch(layer: i32, axis: i32, levels: i32, weight: v128): void {
    const ranking = this.ranking;
    const top = all(<f32>(levels - 1));
    const mask = i32x4.splat((levels << this.parentBits) - 1);
    for (let parent = 0, at = this.survivors; parent < this.count; parent++, at += SURVIVOR) {
      const position = v128.load(at + POSITION + axis);
      const gap = sub(position, nearest(position, top));
      v128.store(this.bases + parent * VECTOR, mul(gap, gap));
      const key = v128.or(v128.andnot(v128.load(at), mask), i32x4.splat(parent));
      v128.store((axis ? ranking.best : ranking.offered) + parent * VECTOR, key);
    }
    // The in-phase axis has left its survivors in order.
    ranking.count = axis ? this.count : 0;
    if (!axis) ranking.offer(this.count);
    // A parent's children get worse with their rank, so once no child of a rank is kept, no later one is.
    for (let rank = 1; rank < levels; rank++) {
      this.putKeys(axis, rank, top, weight, mask);
      if (!ranking.offer(this.count)) break;
    }
    this.count = ranking.count;
    this.adopt(layer, axis, top, mask);
  }

  /** Writes the key of each survivor's child of this rank. */
  private putKeys(axis: i32, rank: i32, top: v128, weight: v128, mask: v128): void {
    const ranks = all(<f32>rank);
    let key = this.ranking.offered;
    const end = key + this.count * VECTOR;
    let at = this.survivors;
    let base = this.bases;
    let tag = i32x4.splat(rank << this.parentBits);
    do {
      const position = v128.load(at + POSITION + axis);
      const gap = sub(position, ranked(position, ranks, top));
      const distance = add(v128.load(at), mul(weight, f32x4.abs(sub(mul(gap, gap), v128.load(base)))));
      v128.store(key, v128.or(v128.andnot(distance, mask), tag));
      tag = i32x4.add(tag, i32x4.splat(1));
      at += SURVIVOR;
      base += VECTOR;
    } while ((key += VECTOR) < end);
  }

  /** Makes survivors of the best keys. */
  private adopt(layer: i32, axis: i32, top: v128, mask: v128): void {
    const parents = this.survivors;
    const parentBits = this.parentBits;
    const parentMask = i32x4.splat((1 << parentBits) - 1);
    const other = QUADRATURE - axis;
    let key = this.ranking.best;
    let at = (this.survivors = this.parents);
    this.parents = parents;
    const end = at + this.count * SURVIVOR;
    do {
      const tag = v128.and(v128.load(key), mask);
      const offsets = i32x4.add(i32x4.shl(v128.and(tag, parentMask), ctz(SURVIVOR)), i32x4(0, 4, 8, 12));
      const rank = f32x4.convert_i32x4_s(i32x4.shr_u(tag, parentBits));
      const level = ranked(gather(parents + POSITION + axis, offsets), rank, top);
      const path = gather(parents + PATH + axis, offsets);
      v128.store(at, v128.andnot(v128.load(key), mask));
      v128.store(at + PATH + axis, v128.or(path, i32x4.shl(i32x4.trunc_sat_f32x4_s(level), 8 * layer)));
      v128.store(at + PATH + other, gather(parents + PATH + other, offsets));
      if (other) v128.store(at + POSITION + other, gather(parents + POSITION + other, offsets));
      key += VECTOR;
    } while ((at += SURVIVOR) < end);
  }
}
