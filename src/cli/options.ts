// Flags that mean the same in every command that has them.
import { InvalidArgumentError, Option } from "commander";
import { FORMATS, type Format } from "../report/formats/formats.js";
import { writeWhole } from "../system/files.js";

/** The headings under which `--help` lists the commands. */
export const GROUPS = {
  studies: "Studies:",
  reports: "Reports:",
  links: "Link-level simulation:",
  notebooks: "Notebooks:",
};

export function formatOption(): Option {
  return new Option("-f, --format <format>", "how to print the results")
    .choices(FORMATS)
    .default("table" satisfies Format);
}

export function outOption(kind: "file" | "dir", description: string): Option {
  return new Option(`-o, --out <${kind}>`, description);
}

export function forceOption(): Option {
  return new Option("--force", "replace files that this command did not write");
}

export function reportFolderOption(): Option {
  return outOption("dir", "the folder to write to").default("reports/build");
}

export function pageOption(): Option {
  return new Option("--page <size>", "the page size of the PDF").choices(["a4", "letter"]).default("a4");
}

/** Reads a flag's value as a whole number from 1 up. */
export function count(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 1 up.");
}

/** Sends results to a file or to standard output. If making them fails part of the way, nothing is written. */
export function emit(parts: Iterable<string | Uint8Array>, file?: string): void {
  if (file) return writeWhole(file, parts);
  for (const part of Array.from(parts, (one) => (typeof one === "string" ? Buffer.from(one) : one)))
    process.stdout.write(part);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
}
