// The kernel that Jupyter starts: node kernel.entry.js CONNECTION_FILE
import { randomUUID } from "node:crypto";
import { readFileSync, writeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { requireSupportedNode } from "../../system/node.js";
import { packagePath } from "../../system/package.js";
import { encode, message, type Connection, type Message } from "../wire.js";
import { Cells } from "./cells.js";
import type { ChannelsData, Order, Outgoing } from "./channels.entry.js";
import { kernelInfo, Requests } from "./requests.js";
import { createInterpreter } from "./tslab.js";

requireSupportedNode();

const connection = JSON.parse(readFileSync(process.argv[2] as string, "utf8")) as Connection;
const session = randomUUID();
const sharedFlag = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));
const [compiling, obeyed, closed] = [sharedFlag(), sharedFlag(), sharedFlag()];

const interpreter = createInterpreter((work) => {
  Atomics.store(compiling, 0, 1);
  try {
    return work();
  } finally {
    Atomics.store(compiling, 0, 0);
  }
});
const cells = new Cells(interpreter);

const workerData: ChannelsData = { connection, session, info: kernelInfo(interpreter), compiling, obeyed, closed };
const channels = new Worker(packagePath("dist", "notebook", "kernel", "channels.entry.js"), { workerData });

// ZeroMQ aborts the process if a thread ends while it waits on a socket.
process.on("exit", () => {
  channels.postMessage("close" satisfies Outgoing);
  Atomics.wait(closed, 0, 0, 2000);
});

function crash(error: unknown): never {
  // Standard error itself leads to the notebook.
  writeSync(2, `The kernel cannot start: ${String(error)}\n`);
  process.exit(1);
}

const interrupt = (): void => cells.interrupt();
process.on("SIGINT", interrupt);

function obey(order: Order): void {
  Atomics.store(obeyed, 0, 1);
  if (order === "exit") process.exit(0);
  // Node sets this listener aside while a cell runs, and does not put it back if the cell was stopped by force.
  process.off("SIGINT", interrupt).on("SIGINT", interrupt);
  interrupt();
}

const requests = new Requests(interpreter, cells);

function receive(request: Message): void {
  const send = (channel: "shell" | "iopub", sent: Message): void =>
    channels.postMessage({ channel, frames: encode(connection, sent) } satisfies Outgoing);
  requests.receive(request, {
    reply: (type, content) => send("shell", message(session, type, content, request)),
    publish: (type, content) => send("iopub", { ...message(session, type, content, request), route: [type] }),
  });
}

channels.on("error", crash);
channels.on("message", (posted: Order | Message) => (typeof posted === "string" ? obey(posted) : receive(posted)));
