// The folder of a study's exports, which users also keep files of their own in, and edit the generated ones in.
import { createHash } from "node:crypto";
import { existsSync, lstatSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../core/input-error.js";
import { refuseToOverwrite, refuseToReplace, writeWhole } from "../system/files.js";
import { isGeneratedPdf } from "./generated.js";

/** A line for each file that we wrote: its hash and its name. */
const RECORD = ".spectrocomp-export";

/** The views of version 0.1.0, which kept no record. */
const UNRECORDED = new RegExp(
  `^(${[
    "results|cost|timeline|sweep-(scBitRate|scSpectralEfficiency|packetBitRate)|packets|packet-rates",
    "break-even(-speeds)?|winners-(subcarriers|packetBytes)|best-setups?|growth(-orders)?|constants|energy",
    "(bit|packet)-error-rate|error-rates|goodput(-[23])?",
    "fits|operations|selector-words|runtimes|stage-runtimes|measured-results",
  ].join("|")})(-run-\\d+)?\\.`,
);

/** Git may change the ends of lines. */
function lineFor(name: string, content: string | Buffer): string {
  const bytes = Buffer.from(content).toString("latin1").replaceAll("\r\n", "\n");
  return `${createHash("sha256").update(bytes).digest("hex")} ${name}`;
}

const nameIn = (line: string): string => line.slice(line.indexOf(" ") + 1);

const textOf = (file: string): string =>
  statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, "utf8") : "";

const recordOf = (folder: string): string[] => textOf(join(folder, RECORD)).split(/\r?\n/).filter(Boolean);

function hasGeneratedForm(folder: string, name: string, bytes: Buffer): boolean {
  const [, id, ending] = /^([^.]*)(.*)$/.exec(name) as string[];
  const content = bytes.toString();
  const isTable = (tex: string): boolean =>
    tex.startsWith("% Needs \\usepackage{") && tex.includes(`\\label{tab:${id}}`);
  const isChart = (start: RegExp): boolean => start.test(content) && content.includes("STIX Two Text");
  switch (ending) {
    case ".pdf":
      return isGeneratedPdf(bytes);
    case ".svg":
      return isChart(/^<svg [^>]*width="[\d.]+in"/);
    case ".vl.json":
      return isChart(/^\{"\$schema":"[^"]*vega-lite[^"]*","description":/);
    case ".tex":
      return isTable(content);
    default: {
      // A table's CSV has no mark, but has the heading of the LaTeX beside it.
      const tex = textOf(join(folder, `${id}.tex`));
      const head = /\\toprule\s+(.*)/.exec(tex)?.[1] ?? "";
      const letters = (words: string): string => words.replace(/\\[a-z]+|\(.*?\)|[^A-Za-z]/g, "");
      return ending === ".csv" && isTable(tex) && letters(head) === letters(content.split("\n")[0] as string);
    }
  }
}

function isGenerated(folder: string, record: string[], name: string, bytes: Buffer): boolean {
  if (name === "rows.csv") return /^waveform,(\w+,)*processor,(\w+,)*subcarriers,/.test(bytes.toString("utf8", 0, 200));
  const isRecorded = record.map(nameIn).includes(name);
  return isRecorded ? record.includes(lineFor(name, bytes)) : hasGeneratedForm(folder, name, bytes);
}

/** Refuses to go on if a file with one of these names is the user's own, or is a generated one that they have changed. */
export function checkExportFolder(folder: string, names: string[], inputs: string[], force?: boolean): void {
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new InputError("this is a file, where the exports need a folder", "Move it, or use --out.", { file: folder });
  }
  const record = recordOf(folder);
  for (const name of names) {
    refuseToOverwrite(join(folder, name), inputs);
    refuseToReplace(join(folder, name), (bytes) => isGenerated(folder, record, name, bytes), force);
  }
}

/** Writes the files, and removes those of an earlier build that are as we left them. */
export function fillExportFolder(folder: string, files: Map<string, string | Buffer>): void {
  const earlier = recordOf(folder);
  const wasWritten = (name: string): boolean =>
    earlier.length > 0 ? earlier.map(nameIn).includes(name) : UNRECORDED.test(name);
  const stale = (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => !files.has(name) && wasWritten(name) && lstatSync(join(folder, name)).isFile())
    .filter((name) => isGenerated(folder, earlier, name, readFileSync(join(folder, name))));
  for (const name of stale) rmSync(join(folder, name));
  const lines = [...files].map(([name, content]) => lineFor(name, content));
  const isThere = (name: string): boolean => existsSync(join(folder, name));
  const edited = earlier.filter((line) => !files.has(nameIn(line)) && isThere(nameIn(line)));
  const note = (entries: string[]): void => writeWhole(join(folder, RECORD), `${[...edited, ...entries].join("\n")}\n`);
  // A build that is cut short leaves files of both builds, and all are still known to be generated.
  note([...[...files.keys()].filter(isThere).map((name) => lineFor(name, readFileSync(join(folder, name)))), ...lines]);
  for (const [name, content] of files) writeWhole(join(folder, name), content);
  note(lines);
}
