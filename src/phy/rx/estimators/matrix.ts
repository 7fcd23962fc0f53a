// The real linear algebra that designs an estimator's filters. A matrix is a list of its rows.

export type Vector = number[];
export type Matrix = Vector[];

export function listOf<T>(length: number, entry: (index: number) => T): T[] {
  const list: T[] = [];
  for (let index = 0; index < length; index++) list.push(entry(index));
  return list;
}

export function dot(a: Vector, b: Vector, length = a.length): number {
  let sum = 0;
  for (let at = 0; at < length; at++) sum += (a[at] as number) * (b[at] as number);
  return sum;
}

export function mean(values: Vector): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** ABᵀ: each row of A with each row of B. */
export function products(a: Matrix, b: Matrix): Matrix {
  return a.map((row) => b.map((other) => dot(row, other)));
}

export function scaled(matrix: Matrix, factor: number): Matrix {
  return matrix.map((row) => row.map((value) => value * factor));
}

export function weightedSum(a: Matrix, ofA: number, b: Matrix, ofB: number): Matrix {
  return a.map((row, i) => row.map((value, j) => ofA * value + ofB * (b[i]?.[j] as number)));
}

export function transposed(matrix: Matrix): Matrix {
  return listOf(matrix[0]?.length ?? 0, (column) => matrix.map((row) => row[column] as number));
}

/** wᵀCw: the power of a weighted sum of values whose covariance is C. */
export function powerOf(weights: Vector, covariance: Matrix): number {
  return dot(
    weights,
    covariance.map((row) => dot(row, weights)),
  );
}

export function withDiagonal(matrix: Matrix, added: (index: number) => number): Matrix {
  return matrix.map((row, index) => row.with(index, (row[index] as number) + added(index)));
}

/** Gives the function b ↦ C⁻¹b for a positive definite C, by Cholesky factorization. */
export function solverOf(covariance: Matrix): (right: Vector) => Vector {
  const lower: Matrix = [];
  const forward = (right: Vector): Vector => {
    const solved: Vector = [];
    for (const [i, row] of lower.entries()) solved.push(((right[i] as number) - dot(solved, row)) / (row[i] as number));
    return solved;
  };
  for (const [i, given] of covariance.entries()) {
    const row = forward(given);
    lower.push([...row, Math.sqrt((given[i] as number) - dot(row, row))]);
  }
  return (right) => {
    const solved = forward(right);
    for (let i = lower.length - 1; i >= 0; i--) {
      const row = lower[i] as Vector;
      const value = (solved[i] = (solved[i] as number) / (row[i] as number));
      for (let j = 0; j < i; j++) solved[j] = (solved[j] as number) - value * (row[j] as number);
    }
    return solved;
  };
}
