// The thread of file.ts.
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { InputError } from "../../../core/input-error.js";
import { writeWhole } from "../../../system/files.js";
import type { Batch } from "./batches.js";
import type { Errand, Message, Reply } from "./file.js";
import { linesOf } from "./lines.js";

const { file, port, sent } = workerData as Errand;
const reply = (message: Reply): void => parentPort?.postMessage(message);
const ABANDONED = new Error("The rows could not all be made.");

function* received(): Generator<Batch> {
  for (let taken = 0; ; taken++) {
    // A call to wake may come late, when its message has been taken already.
    while (Atomics.load(sent, 0) === taken) Atomics.wait(sent, 0, taken);
    const message = receiveMessageOnPort(port)?.message as Message;
    if (message === "end") return;
    if (message === "abandon") throw ABANDONED;
    reply("taken");
    yield message;
  }
}

try {
  writeWhole(file, linesOf(received()), { flushEvery: 2 ** 22 });
  reply("saved");
} catch (error) {
  if (error instanceof InputError) reply({ problem: error.problem, fix: error.fix, place: error.place });
  else if (error !== ABANDONED) throw error;
}
