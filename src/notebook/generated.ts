// Telling a notebook that `run` saved, and that nobody has written in since, from one that is someone's work.
import { createHash } from "node:crypto";
import { hasTag, INJECTED, joined, notebookJson, type Cell, type Notebook } from "./document.js";
import { KERNEL } from "./kernelspec.js";

const writtenCells = ({ cells }: Notebook): Cell[] => cells.filter((cell) => !hasTag(cell, INJECTED));

function digestOf(notebook: Notebook): string {
  const sources = writtenCells(notebook).map((cell) => joined(cell.source));
  return createHash("sha256").update(JSON.stringify(sources)).digest("hex").slice(0, 16);
}

/** The notebook with or without the mark of a copy that can be made again. */
export function marked(notebook: Notebook, isCopy: boolean): Notebook {
  const spectrocomp = isCopy ? { sources: digestOf(notebook) } : undefined;
  return { ...notebook, metadata: { ...notebook.metadata, spectrocomp } };
}

/** With no mark: laid out as `run` saves, run once from the top, and with cells in common with the input. */
function looksRunFrom(saved: Notebook, text: string, input: Notebook): boolean {
  const counts = saved.cells.flatMap((cell) => cell.execution_count ?? []);
  const isOfInput = ({ id, source }: Cell): boolean =>
    input.cells.some((cell) => (id !== undefined && cell.id === id) || cell.source === joined(source));
  return (
    (saved.metadata.kernelspec as { name?: string } | undefined)?.name === KERNEL.name &&
    counts.length > 0 &&
    counts.every((count, index) => count === index + 1) &&
    writtenCells(saved).filter(isOfInput).length * 2 > writtenCells(saved).length &&
    notebookJson(saved) === text
  );
}

/** Whether a run of `input` may replace the file that has these bytes. */
export function isGeneratedRun(bytes: Buffer, input: Notebook): boolean {
  try {
    const text = bytes.toString();
    const saved = JSON.parse(text) as Notebook;
    const mark = (saved.metadata.spectrocomp as { sources?: string } | undefined)?.sources;
    return [digestOf(input), mark].includes(digestOf(saved)) || (!mark && looksRunFrom(saved, text, input));
  } catch {
    return false;
  }
}
