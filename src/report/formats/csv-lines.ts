// Rows → the bytes of their CSV lines, a batch at a time. The bytes are written by assembly/csv.wasm.ts.
import { instantiate } from "../../system/webassembly.js";

export type CsvValue = string | number | boolean | null | undefined;

interface Writer {
  memory: WebAssembly.Memory;
  free(): number;
  writeLines(at: number, numbers: number, texts: number, lines: number, columns: number): number;
}

const BATCH_CELLS = 2 ** 14;
/** The most that a cell needs, with its comma, besides the bytes of its text. */
const CELL_BYTES = 33;
const PAGE_BYTES = 2 ** 16;

const aligned = (address: number): number => 8 * Math.ceil(address / 8);

/** The writer's memory holds the cells' numbers, their texts' addresses, each text once, and then the lines. */
export class Lines {
  private readonly writer = instantiate<Writer>("csv", {
    imports: { spell: (at: number, value: number) => at + this.bytes.write(String(value), at, "latin1") },
  });
  private bytes = Buffer.alloc(0);
  private numbers = new Float64Array();
  private texts = new Int32Array();
  private readonly start = aligned(this.writer.free());
  private readonly capacity: number;
  private cells = 0;
  private textBytes = 0;
  private textsEnd: number;
  /** The same few names come in every row. */
  private readonly known = new Map<CsvValue, { address: number; length: number }>();

  constructor(
    private readonly header: string[],
    private readonly textOf: (value: CsvValue) => string,
  ) {
    this.capacity = BATCH_CELLS + header.length;
    this.textsEnd = this.start + 12 * this.capacity;
    this.reserve(0);
  }

  get full(): boolean {
    return this.cells >= BATCH_CELLS || this.textBytes >= CELL_BYTES * BATCH_CELLS;
  }

  /** Makes room for so many bytes after the texts. */
  private reserve(count: number): void {
    const { memory } = this.writer;
    if (this.textsEnd + count <= this.bytes.length) return;
    memory.grow(Math.ceil((this.textsEnd + count) / PAGE_BYTES));
    this.bytes = Buffer.from(memory.buffer);
    this.numbers = new Float64Array(memory.buffer, this.start, this.capacity);
    this.texts = new Int32Array(memory.buffer, this.start + 8 * this.capacity, this.capacity);
  }

  private learn(value: CsvValue): { address: number; length: number } {
    const encoded = Buffer.from(this.textOf(value));
    const text = { address: this.textsEnd, length: encoded.length };
    this.reserve(4 + text.length);
    this.bytes.writeUint32LE(text.length, text.address);
    this.bytes.set(encoded, text.address + 4);
    this.textsEnd += 4 + text.length;
    this.known.set(value, text);
    return text;
  }

  private set(cell: number, value: CsvValue): void {
    if (typeof value === "number") {
      this.numbers[cell] = value;
      this.texts[cell] = 0;
    } else {
      const { address, length } = this.known.get(value) ?? this.learn(value);
      this.texts[cell] = address;
      this.textBytes += length;
    }
  }

  /** Going through a row's own fields is much quicker than looking each up, while they come in the header's order. */
  add(row: Record<string, CsvValue>): void {
    const { header, cells } = this;
    let column = 0;
    for (const key in row) {
      if (key !== header[column]) break;
      this.set(cells + column++, row[key]);
    }
    for (; column < header.length; column++) this.set(cells + column, row[header[column] as string]);
    this.cells += column;
  }

  /** The lines of the rows added since the last call. */
  take(): Buffer {
    const { writer, start, cells, textsEnd } = this;
    const columns = this.header.length;
    this.reserve(this.textBytes + CELL_BYTES * cells);
    const end = writer.writeLines(textsEnd, start, this.texts.byteOffset, cells / columns, columns);
    this.cells = this.textBytes = 0;
    return Buffer.from(this.bytes.subarray(textsEnd, end));
  }
}
