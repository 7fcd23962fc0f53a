// The kernel's second thread, which holds all its sockets. It is heard while a cell is busy, so that even an endless
// loop can be stopped. Interrupts come as messages, because Windows has no signal for them.
import { Session } from "node:inspector";
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { Publisher, Reply, Router } from "zeromq";
import { killTree } from "../processes.js";
import { addressOf, decode, encode, message, type Connection, type Content, type Message } from "../wire.js";

/** How long a cell has to let go before it is stopped by force. */
const GRACE_MS = 500;

export type Order = "interrupt" | "exit";

/** What the main thread posts: an encoded message to send, or that the kernel is ending. */
export type Outgoing = { channel: "shell" | "iopub"; frames: (string | Buffer)[] } | "close";

export interface ChannelsData {
  connection: Connection;
  session: string;
  info: Content;
  /** Flags that the main thread sets: while it compiles, and when it takes an order. */
  compiling: Int32Array;
  obeyed: Int32Array;
  /** Set by this thread once its sockets are closed. */
  closed: Int32Array;
}

const { connection, session, info, compiling, obeyed, closed } = workerData as ChannelsData;
// With no time-out and no limit, each message is queued at once, and none is dropped.
const lossless = { sendTimeout: 0, sendHighWaterMark: 0 };
const sockets = {
  shell: new Router(lossless),
  control: new Router(lossless),
  iopub: new Publisher(lossless),
  stdin: new Router(),
  hb: new Reply(),
};

async function unwindMainThread(): Promise<void> {
  const inspector = new Session();
  inspector.connectToMainThread();
  await new Promise((done) => inspector.post("Runtime.terminateExecution", done));
  inspector.disconnect();
}

async function order(what: Order): Promise<void> {
  Atomics.store(obeyed, 0, 0);
  for (;;) {
    parentPort?.postMessage(what);
    for (let waited = 0; waited < GRACE_MS; waited += 10) {
      await sleep(10);
      if (Atomics.load(obeyed, 0)) return;
      // A compiler that is stopped half way cannot be used again.
      if (Atomics.load(compiling, 0)) waited = 0;
    }
    await unwindMainThread();
  }
}

/** A client such as VS Code takes a request as done only once it has both the reply and the idle status. */
async function answerAtOnce(channel: "shell" | "control", request: Message): Promise<void> {
  const type = request.header.msg_type;
  const publish = (execution_state: string): Promise<void> =>
    sockets.iopub.send(
      encode(connection, { ...message(session, "status", { execution_state }, request), route: ["status"] }),
    );
  await publish("busy");
  if (type === "interrupt_request") await order("interrupt");
  const content = type === "kernel_info_request" ? info : { ...request.content, status: "ok" };
  await sockets[channel].send(
    encode(connection, message(session, type.replace(/request$/, "reply"), content, request)),
  );
  await publish("idle");
  if (type === "shutdown_request") await order("exit");
}

async function serve(channel: "shell" | "control"): Promise<void> {
  for await (const frames of sockets[channel]) {
    const request = decode(connection, frames);
    if (!request) continue;
    // Older clients ask for an interrupt or a shutdown on the shell channel, where it must not wait for the cell.
    const isUrgent = channel === "control" || /^(interrupt|shutdown)_request$/.test(request.header.msg_type);
    if (isUrgent) await answerAtOnce(channel, request);
    else parentPort?.postMessage(request);
  }
}

async function serveHeartbeat(): Promise<void> {
  for await (const frames of sockets.hb) await sockets.hb.send(frames);
}

/** A kernel ends with whatever started it, however that ends. */
function watchParent(): void {
  const parent = process.ppid;
  setInterval(() => {
    try {
      process.kill(parent, 0);
      if (process.ppid === parent) return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ESRCH") return;
    }
    killTree(process.pid);
  }, 500);
}

async function close(): Promise<void> {
  parentPort?.removeAllListeners("message");
  for (const socket of Object.values(sockets)) socket.close();
  await sleep(20);
  Atomics.store(closed, 0, 1);
  Atomics.notify(closed, 0);
}

parentPort?.on("message", (posted: Outgoing) => {
  void (posted === "close" ? close() : sockets[posted.channel].send(posted.frames));
});
watchParent();

// A socket that is binding cannot send, so no request is read until all are bound.
const channels = Object.keys(sockets) as (keyof typeof sockets)[];
await Promise.all(channels.map((channel) => sockets[channel].bind(addressOf(connection, channel))));
await Promise.all([serve("shell"), serve("control"), serveHeartbeat()]);
