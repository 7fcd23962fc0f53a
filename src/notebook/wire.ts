// Jupyter's wire format: https://jupyter-client.readthedocs.io/en/stable/messaging.html
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";

const DELIMITER = "<IDS|MSG>";

export const PROTOCOL = "5.3";

export type Channel = "shell" | "iopub" | "control" | "stdin" | "hb";

/** What a kernel's connection file holds. */
export type Connection = { transport: string; ip: string; key: string; signature_scheme?: string } & Record<
  `${Channel}_port`,
  number
>;

export type Content = Record<string, unknown>;

export interface Message {
  /** Where a reply goes, or the topic of what is published. */
  route: (string | Buffer)[];
  header: { msg_id: string; msg_type: string; session: string };
  parent: Partial<Message["header"]>;
  content: Content;
}

/** Whether an output is a progress bar, which is for those who watch and is no part of a result. */
export const isProgress = ({ transient }: Content): boolean => Boolean((transient as Content | undefined)?.progress);

export function addressOf({ transport, ip, ...ports }: Connection, channel: Channel): string {
  return `${transport}://${ip}${transport === "ipc" ? "-" : ":"}${ports[`${channel}_port`]}`;
}

/** `session` stands for the sender, and lasts as long as it does: that is how a client notices a restart. */
export function message(session: string, type: string, content: Content, request?: Message): Message {
  const about = { session, username: "", date: new Date().toISOString(), version: PROTOCOL };
  const header = { msg_id: randomUUID(), msg_type: type, ...about };
  return { route: request?.route ?? [], header, parent: request?.header ?? {}, content };
}

/** An empty key turns signing off. */
function signature({ key, signature_scheme = "hmac-sha256" }: Connection, parts: (string | Buffer)[]): Buffer {
  if (!key) return Buffer.alloc(0);
  const hash = createHmac(signature_scheme.replace(/^hmac-/, ""), key);
  for (const part of parts) hash.update(part);
  return Buffer.from(hash.digest("hex"));
}

export function encode(connection: Connection, { route, header, parent, content }: Message): (string | Buffer)[] {
  const parts = [header, parent, {}, content].map((part) => JSON.stringify(part));
  return [...route, DELIMITER, signature(connection, parts), ...parts];
}

/** A message, or nothing if it is malformed or was not signed with the key. */
export function decode(connection: Connection, frames: Buffer[]): Message | undefined {
  const start = frames.findIndex((frame) => frame.toString() === DELIMITER);
  const [given, parts] = [frames[start + 1], frames.slice(start + 2, start + 6)];
  const expected = signature(connection, parts);
  const isSigned = !connection.key || (given?.length === expected.length && timingSafeEqual(given, expected));
  if (start < 0 || !isSigned) return undefined;
  try {
    const [header, parent, , content] = parts.map((part) => JSON.parse(part.toString()) as unknown);
    const received = { route: frames.slice(0, start), header, parent, content } as Message;
    return typeof received.header.msg_type === "string" && content ? received : undefined;
  } catch {
    return undefined;
  }
}
