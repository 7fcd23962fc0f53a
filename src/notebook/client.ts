// Starts the kernel and talks to it as Jupyter does, so that notebooks run with no Python.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Dealer, Subscriber } from "zeromq";
import { kernelArguments } from "./kernelspec.js";
import { killTree } from "./processes.js";
import { addressOf, decode, encode, message, type Connection, type Content, type Message } from "./wire.js";

const LOOPBACK = "127.0.0.1";
const START_LIMIT_MS = 120_000;

type Listener = (received: Message) => void;

export interface Kernel {
  pid: number;
  /** Resolves with the reply, once the kernel is idle again. `listen` gets all output, even that which comes later. */
  request(type: string, content: Content, listen?: Listener): Promise<Content>;
  control(type: string, content?: Content): Promise<Content>;
  /** Ends the kernel and all that it started. */
  close(): Promise<void>;
}

async function newConnection(): Promise<Connection> {
  const channels = ["shell", "iopub", "control", "stdin", "hb"];
  const servers = channels.map(() => createServer().listen(0, LOOPBACK));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server, index) => [`${channels[index]}_port`, (server.address() as AddressInfo).port]);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return { transport: "tcp", ip: LOOPBACK, key: randomUUID(), ...Object.fromEntries(ports) } as Connection;
}

/** Starts a kernel whose working folder is `folder`. */
export async function startKernel(folder: string): Promise<Kernel> {
  const connection = await newConnection();
  const privateFolder = mkdtempSync(join(tmpdir(), "spectrocomp-kernel-"));
  const file = join(privateFolder, "connection.json");
  writeFileSync(file, JSON.stringify(connection));
  const child = spawn(process.execPath, kernelArguments(file), {
    cwd: folder,
    detached: process.platform !== "win32",
    stdio: ["ignore", "ignore", "pipe"],
  });
  let lastWords = "";
  child.stderr.on("data", (chunk) => (lastWords = `${lastWords}${chunk}`.slice(-1000)));
  const ended = once(child, "exit").then(([code, signal]) => (signal ?? `exit code ${code}`) as string);
  const died = ended.then((how) => Promise.reject(new Error(`the kernel died (${how}) ${lastWords}`.trim())));
  died.catch(() => {});

  const options = { linger: 0, reconnectInterval: 10 };
  const sockets = {
    shell: new Dealer({ ...options, sendTimeout: 0 }),
    control: new Dealer({ ...options, sendTimeout: 0 }),
    iopub: new Subscriber(options),
  };
  sockets.iopub.subscribe();
  const listeners = new Map<string | undefined, Listener>();
  for (const channel of ["shell", "control", "iopub"] as const) {
    sockets[channel].connect(addressOf(connection, channel));
    void (async () => {
      for await (const frames of sockets[channel]) {
        const received = decode(connection, frames);
        if (received) listeners.get(received.parent.msg_id)?.(received);
      }
    })();
  }

  const ask = (
    channel: "shell" | "control",
    sent: Message,
    listen?: Listener,
    isReplyAll = false,
  ): Promise<Content> => {
    const answered = new Promise<Content>((resolve, reject) => {
      let reply: Content | undefined;
      let idle = isReplyAll;
      listeners.set(sent.header.msg_id, (received) => {
        if (received.header.msg_type.endsWith("_reply")) reply = received.content;
        else if (received.content.execution_state === "idle") idle = true;
        else listen?.(received);
        if (reply && idle) resolve(reply);
      });
      sockets[channel].send(encode(connection, sent)).catch(reject);
    });
    return Promise.race([answered, died]);
  };
  const session = randomUUID();
  const kernel: Kernel = {
    pid: child.pid as number,
    request: (type, content, listen) => ask("shell", message(session, type, content), listen),
    control: (type, content = {}) => ask("control", message(session, type, content)),
    async close() {
      if (child.pid) killTree(child.pid);
      await ended.catch(() => {});
      child.stderr.destroy();
      for (const socket of Object.values(sockets)) socket.close();
    },
  };

  try {
    // What is published before the subscription takes hold is lost, so ask until an answer comes on both channels.
    const deadline = Date.now() + START_LIMIT_MS;
    const late = sleep(START_LIMIT_MS, undefined, { ref: false });
    await Promise.race([ask("shell", message(session, "kernel_info_request", {}), undefined, true), late]);
    while (!(await Promise.race([kernel.request("kernel_info_request", {}), sleep(20)]))) {
      if (Date.now() > deadline) throw new Error(`the kernel did not start ${lastWords}`.trim());
    }
    return kernel;
  } catch (error) {
    await kernel.close();
    throw error;
  } finally {
    rmSync(privateFolder, { recursive: true, force: true });
  }
}
