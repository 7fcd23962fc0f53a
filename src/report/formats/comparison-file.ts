// Telling what `compare` has written from a user's own file.

const CSV = /^waveform,(mode,)?processor,subcarriers,dataSubcarriers,bits,txInstructions,rxInstructions,/;
const JSON_ROWS = /^\{\n {2}"formatVersion": 1,\n {2}"rows": \[\n {4}\{"waveform":.*"txRequiredPower":/;

/** A caption, the table and at most our note, once or more. Anything else is the user's writing. */
function isTablesAlone(text: string): boolean {
  const blocks = text
    .trimEnd()
    .split("\n\n")
    .filter((block) => block !== "Every row meets real time.");
  const isTable = (block: string): boolean => {
    const [head = "", , ...lines] = block.split("\n");
    const isRow = head.startsWith("|") ? /^\| / : /^─|\S {2,}\S/;
    // The last line may have been cut short, in a file too long to be read whole.
    return /Waveform\b.*Tx cost.*Rx cost/.test(head) && lines.every((line) => isRow.test(line) || text.endsWith(line));
  };
  return (
    blocks.length % 2 === 0 && blocks.every((block, index) => (index % 2 ? isTable(block) : !block.includes("\n")))
  );
}

function isLatexAlone(text: string): boolean {
  return (
    text.startsWith("% Needs ") && text.includes("\\label{tab:results") && !/\\(documentclass|section)\b/.test(text)
  );
}

/** CSV and JSON are told by their start alone. */
function startsAsRows(bytes: Buffer): boolean {
  const start = bytes.toString("utf8", 0, 10_000).replaceAll("\r\n", "\n");
  return CSV.test(start) || JSON_ROWS.test(start);
}

/** Whether `compare`, in any version and format, could have written these bytes. */
export function isComparison(bytes: Buffer): boolean {
  if (startsAsRows(bytes)) return true;
  const text = bytes.toString().replaceAll("\r\n", "\n");
  return isLatexAlone(text) || isTablesAlone(text);
}
