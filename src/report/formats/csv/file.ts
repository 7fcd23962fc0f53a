// A large CSV file, which a second thread spells out and saves while this one works out the rows.
import { on } from "node:events";
import { MessageChannel, Worker, type MessagePort } from "node:worker_threads";
import { InputError } from "../../../core/input-error.js";
import { packagePath } from "../../../system/package.js";
import { batchesOf, type Batch } from "./batches.js";

/** `writeWhole` cannot wait for an event, so the thread sleeps on `sent`, the count of the messages sent to `port`. */
export interface Errand {
  file: string;
  port: MessagePort;
  sent: Int32Array;
}
export type Message = Batch | "end" | "abandon";
/** One for each batch taken, and a last one when the file is saved or refused. */
export type Reply = "taken" | "saved" | Pick<InputError, "problem" | "fix" | "place">;

/** A slow disk holds the rows back when so many batches wait for it. */
const MAX_WAITING = 64;

/** Like `writeWhole` with `csvOfRows`. */
export async function writeCsvFile(file: string, rows: Iterable<object>): Promise<void> {
  const { port1, port2: port } = new MessageChannel();
  const sent = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Errand = { file, port, sent };
  const entry = packagePath("dist", "report", "formats", "csv", "file.entry.js");
  const worker = new Worker(entry, { workerData, transferList: [port], execArgv: [] });
  const replies = on(worker, "message");
  const ended = new Promise((resolve) => worker.once("exit", resolve));
  const reply = async (): Promise<Reply> => {
    const [given] = (await replies.next()).value as [Reply];
    if (typeof given === "string") return given;
    throw new InputError(given.problem, given.fix, given.place);
  };
  const send = (message: Message, ...transferred: ArrayBuffer[]): number => {
    port1.postMessage(message, transferred);
    const count = Atomics.add(sent, 0, 1) + 1;
    Atomics.notify(sent, 0);
    return count;
  };
  try {
    for (const batch of batchesOf(rows)) {
      if (send(batch, batch.numbers.buffer, batch.kinds.buffer) > MAX_WAITING) await reply();
    }
  } catch (error) {
    send("abandon");
    await ended;
    throw error;
  }
  send("end");
  while ((await reply()) !== "saved");
}
