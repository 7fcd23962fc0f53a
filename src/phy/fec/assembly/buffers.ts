// What every codec has: its recipe and its four buffers. ../codec.ts is the other side.
//
// Hot loops test at the bottom, since V8 hoists vector constants only out of such loops.

/** Sizes in bytes. */
export const WORD = 4;
export const VECTOR = 16;

export let packetBits = 0;
export let codedBits = 0;
/** The places in a constellation's label, from the most reliable to the least. */
export let label: usize = 0;
export let labelBits = 0;
/** The coded bits of one symbol of the waveform. */
export let symbolBits = 0;
/** The most that a packet gets. */
export let transmissions = 0;

/** Whether a decoder does the work of its worst case, even with a block that is already right. */
export let everyIteration = false;

export let batch = 0;
export let sent: usize = 0;
export let coded: usize = 0;
export let llrs: usize = 0;
export let decoded: usize = 0;

/** Zeroed memory that starts on a cache line, with room to read or write some vectors past either end. */
export function allocate(bytes: i32): usize {
  return (heap.alloc(bytes + 192) + 127) & ~63;
}

// @inline
export function wordAt(list: usize, index: i32): i32 {
  return load<i32>(list + index * WORD);
}

// @inline
export function setWord(list: usize, index: i32, value: i32): void {
  store<i32>(list + index * WORD, value);
}

/** Quicker than `memory.copy` for short runs. It writes up to a whole vector past the end. */
// @inline
export function copy(to: usize, from: usize, bytes: i32): void {
  let at = 0;
  do v128.store(to + at, v128.load(from + at));
  while ((at += VECTOR) < bytes);
}

let recipe: usize = 0;

export function reserveRecipe(words: i32): usize {
  return (recipe = allocate(words * WORD));
}

/** The address of the recipe's next numbers. */
export function takeList(count: i32): usize {
  recipe += count * WORD;
  return recipe - count * WORD;
}

export function take(): i32 {
  return load<i32>(takeList(1));
}

/** Reads the start of the recipe. The rest of it is the code's own. */
export function openBuffers(packets: i32): void {
  packetBits = take();
  codedBits = take();
  everyIteration = take() !== 0;
  transmissions = take();
  symbolBits = take();
  labelBits = take();
  label = takeList(labelBits);
  batch = packets;
  sent = allocate(batch * packetBits);
  coded = allocate(batch * codedBits);
  llrs = allocate(batch * codedBits * WORD);
  decoded = allocate(batch * packetBits);
}
