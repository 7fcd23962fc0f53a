// Runs a notebook from top to bottom on the real kernel.
import { dirname, resolve } from "node:path";
import { InputError } from "../core/input-error.js";
import { startKernel, type Kernel } from "./client.js";
import { hasTag, readNotebook, type Cell, type Failure, type Notebook, type Output } from "./document.js";
import { KERNEL } from "./kernelspec.js";
import { isProgress, type Message } from "./wire.js";

const DEFAULT_TIMEOUT = 300;
const MAX_PRINTED = 64 * 2 ** 20;

export interface RunOptions {
  /** Values for the cell tagged `parameters`, as typed. */
  set?: Record<string, string>;
  /** Seconds for each cell. */
  timeout?: number;
  /** Called as each code cell ends. */
  onCell?: (cell: Cell) => void;
}

export interface Run {
  /** With the outputs of the cells that ran. */
  notebook: Notebook;
  /** The cells that the file has, without the one that `set` adds. */
  given: Cell[];
  /** Says which cell failed, and how. */
  error?: Error;
}

const failureOf = (ename: string, evalue: string): Failure => ({ ename, evalue, traceback: [`${ename}: ${evalue}`] });

function record(outputs: Output[], { header, content }: Message, notebook: Notebook): void {
  if (isProgress(content)) return;
  const [type, last] = [header.msg_type, outputs.at(-1)];
  if (type === "clear_output") outputs.length = 0;
  else if (type === "stream" && last?.output_type === "stream" && last.name === content.name) last.text += content.text;
  else if (["stream", "display_data", "execute_result", "error"].includes(type)) {
    outputs.push({ output_type: type, ...content } as Output);
  } else if (type === "update_display_data") {
    const { display_id: id } = content.transient as { display_id: string };
    for (const output of notebook.cells.flatMap((cell) => cell.outputs ?? [])) {
      if ("data" in output && output.transient?.display_id === id) Object.assign(output, content);
    }
  }
}

/** Returns the failure, if any, that stops the notebook. */
async function runCell(kernel: Kernel, cell: Cell, notebook: Notebook, timeout: number): Promise<Failure | undefined> {
  const outputs = (cell.outputs ??= []);
  let [timer, printed]: [NodeJS.Timeout?, number?] = [];
  const ended = await new Promise<{ reply: Message["content"] } | Failure>((end) => {
    const late = `it ran for more than ${timeout} s. If it needs longer, raise --timeout.`;
    timer = setTimeout(() => end(failureOf("Timeout", late)), Math.min(timeout * 1000, 2 ** 31 - 1));
    const listen = (received: Message): void => {
      if (received.header.msg_type === "execute_input") cell.execution_count = Number(received.content.execution_count);
      printed = (printed ?? 0) + String(received.content.text ?? "").length;
      if (printed > MAX_PRINTED) end(failureOf("TooMuchOutput", `it printed over ${MAX_PRINTED / 2 ** 20} MiB.`));
      else record(outputs, received, notebook);
    };
    kernel.request("execute_request", { code: cell.source, stop_on_error: false }, listen).then(
      (reply) => end({ reply }),
      (error: Error) => end(failureOf("DeadKernel", error.message)),
    );
  });
  clearTimeout(timer);
  if ("reply" in ended) {
    const failed = ended.reply.status === "error" && !hasTag(cell, "raises-exception");
    return failed ? (ended.reply as unknown as Failure) : undefined;
  }
  outputs.push({ output_type: "error", ...ended });
  return ended;
}

/** Runs the notebook in `file`, in the file's folder, and stops at the first cell that fails. */
export async function runNotebook(file: string, options: RunOptions = {}): Promise<Run> {
  const { set = {}, timeout = DEFAULT_TIMEOUT, onCell } = options;
  const given = readNotebook(file);
  const language = given.metadata.kernelspec?.language ?? KERNEL.language;
  if (!/^(type|java)script$/i.test(language)) {
    const fix = `Only notebooks for the kernel "${KERNEL.display_name}" can be run.`;
    throw new InputError(`this notebook is written in ${language}`, fix, { file });
  }
  // Setting parameters needs a compiler here too.
  const isSet = Object.keys(set).length > 0;
  const notebook = isSet ? (await import("./parameters.js")).withParameters(given, set, file) : given;
  const kernel = await startKernel(dirname(resolve(file)));
  try {
    const { language_info } = await kernel.request("kernel_info_request", {});
    notebook.metadata = { ...notebook.metadata, kernelspec: KERNEL, language_info };
    for (const cell of notebook.cells) {
      if (cell.cell_type !== "code" || !cell.source.trim() || hasTag(cell, "skip-execution")) continue;
      const failure = await runCell(kernel, cell, notebook, timeout);
      onCell?.(cell);
      if (!failure) continue;
      const number = given.cells.indexOf(cell) + 1;
      const where = number ? `cell ${number} (In[${cell.execution_count}])` : "the cell that --set added";
      return {
        notebook,
        given: given.cells,
        error: new Error(`${file}: ${where} failed.\n${failure.traceback.join("\n")}`),
      };
    }
    return { notebook, given: given.cells };
  } finally {
    await kernel.close();
  }
}
