// The one formula for goodput, and the one rule for who leads.

/** An SC goodput with the ends of its 95% confidence interval. */
export interface Goodput {
  scGoodput: number;
  scGoodputLow: number;
  scGoodputHigh: number;
}

/** A packet error rate with the ends of its 95% confidence interval, and with HARQ the mean number of transmissions. */
export interface Delivered {
  per: number;
  perLow: number;
  perHigh: number;
  transmissions?: number;
  transmissionsLow?: number;
  transmissionsHigh?: number;
}

/** `peak` is the goodput with no packet lost. Other packets fill the wait between two transmissions. */
export function goodputAt(peak: number, per: number, transmissions = 1): number {
  return (peak * (1 - per)) / transmissions;
}

export function goodputOf(peak: number, delivered: Delivered): Goodput {
  const { per, perLow, perHigh, transmissions } = delivered;
  return {
    scGoodput: goodputAt(peak, per, transmissions),
    scGoodputLow: goodputAt(peak, perHigh, delivered.transmissionsHigh ?? transmissions),
    scGoodputHigh: goodputAt(peak, perLow, delivered.transmissionsLow ?? transmissions),
  };
}

/** By more than rounding error. */
const isAbove = (low: number, high: number): boolean => low > high * (1 + 1e-9);

/** 1 plus the number of rivals whose whole confidence interval lies above this one's. */
export function rankAmong(one: Goodput, rivals: readonly Goodput[]): number {
  return 1 + rivals.filter(({ scGoodputLow }) => isAbove(scGoodputLow, one.scGoodputHigh)).length;
}

/** The items of rank 1, or none if nothing is delivered. A bare number is an exact value of 0 or more. */
export function leadersOf<Item>(items: readonly Item[], value: (item: Item) => number | Goodput): Item[] {
  const values = items.map((item) => {
    const given = value(item);
    return typeof given === "number" ? { scGoodput: given, scGoodputLow: given, scGoodputHigh: given } : given;
  });
  if (!values.some(({ scGoodput }) => scGoodput > 0)) return [];
  const bar = values.reduce((most, { scGoodputLow }) => Math.max(most, scGoodputLow), 0);
  return items.filter((_, index) => !isAbove(bar, (values[index] as Goodput).scGoodputHigh));
}
