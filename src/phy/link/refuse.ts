/** Throws the `InputError` of a waveform that has no such link. `part` is the key that is at fault, or "". */
export type Refuse = (part: string, problem: string, fix: string) => never;

/** The complex values of one buffer. The banded equalizer has three, which take 200 MB at this size. */
export const MAX_VALUES = 2 ** 21;
