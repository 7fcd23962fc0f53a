// Rows packed into arrays, which WebAssembly can read and another thread can be handed.
import { csvCell, type CsvValue } from "./text.js";

/** The cells of whole lines, each with an entry in both arrays. */
export interface Batch {
  columns: number;
  cells: number;
  numbers: Float64Array<ArrayBuffer>;
  /** 0 for a number, or else the place of the cell's text among the `texts`, counted from 1. */
  kinds: Int32Array<ArrayBuffer>;
  texts: string[];
}

const BATCH_CELLS = 2 ** 15;

class Packer {
  readonly batch: Batch;
  /** The same few names come in every row. */
  private readonly kindOf = new Map<CsvValue, number>();

  constructor(private readonly header: string[]) {
    const room = BATCH_CELLS + header.length;
    this.batch = {
      columns: header.length,
      cells: 0,
      numbers: new Float64Array(room),
      kinds: new Int32Array(room),
      texts: [],
    };
  }

  private learn(value: CsvValue): number {
    const kind = this.batch.texts.push(csvCell(value));
    this.kindOf.set(value, kind);
    return kind;
  }

  private set(cell: number, value: CsvValue): void {
    if (typeof value === "number") this.batch.numbers[cell] = value;
    else this.batch.kinds[cell] = this.kindOf.get(value) ?? this.learn(value);
  }

  /** Going through a row's own fields is much quicker than looking each up, while they come in the header's order. */
  add(row: Record<string, CsvValue>): void {
    const { header, batch } = this;
    const { cells } = batch;
    let column = 0;
    for (const key in row) {
      if (key !== header[column]) break;
      this.set(cells + column++, row[key]);
    }
    for (; column < header.length; column++) this.set(cells + column, row[header[column] as string]);
    batch.cells += column;
  }
}

/** The first row's fields name the columns, and those names are the first line. */
export function* batchesOf(rows: Iterable<object>): Generator<Batch> {
  let header: string[] = [];
  let packer: Packer | undefined;
  for (const row of rows) {
    if (!packer) {
      packer = new Packer((header = Object.keys(row)));
      packer.add(Object.fromEntries(header.map((name) => [name, name])));
    }
    packer.add(row as Record<string, CsvValue>);
    if (packer.batch.cells < BATCH_CELLS) continue;
    yield packer.batch;
    packer = new Packer(header);
  }
  if (packer) yield packer.batch;
}
