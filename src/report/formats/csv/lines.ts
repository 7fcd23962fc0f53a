// Many rows as CSV, several times as quickly as text.ts makes it. The bytes are written by assembly/csv.wasm.ts.
import { instantiate } from "../../../system/webassembly.js";
import { batchesOf, type Batch } from "./batches.js";

interface Writer {
  memory: WebAssembly.Memory;
  free(): number;
  roomFor(kinds: number, bounds: number, cells: number): number;
  writeLines(at: number, numbers: number, kinds: number, bounds: number, cells: number, columns: number): number;
}

const PAGE_BYTES = 2 ** 16;

export function* linesOf(batches: Iterable<Batch>): Generator<Buffer> {
  let bytes = Buffer.alloc(0);
  const spell = (at: number, value: number): number => at + bytes.write(String(value), at, "latin1");
  const writer = instantiate<Writer>("csv", { imports: { spell } });
  let end = 0;
  const reserve = (count: number): void => {
    if (end + count <= bytes.length) return;
    writer.memory.grow(Math.ceil((end + count) / PAGE_BYTES));
    bytes = Buffer.from(writer.memory.buffer);
  };
  /** Copies an array to the end of what the writer has, and gives its address. */
  const put = ({ buffer, byteOffset, byteLength }: ArrayBufferView): number => {
    reserve(byteLength);
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), end);
    return (end += byteLength) - byteLength;
  };
  for (const { columns, cells, texts, ...arrays } of batches) {
    end = writer.free();
    const [numbers, kinds] = [put(arrays.numbers), put(arrays.kinds)];
    const starts = texts.map((text) => put(Buffer.from(text)));
    const bounds = put(Int32Array.from([...starts, end]));
    reserve(writer.roomFor(kinds, bounds, cells));
    yield Buffer.from(bytes.subarray(end, writer.writeLines(end, numbers, kinds, bounds, cells, columns)));
  }
}

/** CSV in parts of a convenient size. The first row's fields name the columns. */
export function csvOfRows(rows: Iterable<object>): Generator<Buffer> {
  return linesOf(batchesOf(rows));
}
