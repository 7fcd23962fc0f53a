// Reading users' text in whatever encoding it was saved.
import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { extname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { InputError } from "../core/input-error.js";
import { explain } from "./path-error.js";

const AS_CSV = "Save a table or a curve as CSV (File > Save As > CSV UTF-8), and write a study as YAML or JSON text.";
const AS_TEXT = "Save it as plain text in UTF-8.";

/** What people give in place of text, each known by its first bytes. */
const FORMATS: [start: string, what: string, fix: string][] = [
  ["PK\x03\x04", "a spreadsheet, document or archive", AS_CSV],
  ["\xd0\xcf\x11\xe0", "a spreadsheet or document", AS_CSV],
  ["MATLAB 5.0 MAT", "a MATLAB data file", "Save its numbers as CSV, with writetable."],
  ["MATLAB 7.3 MAT", "a MATLAB data file", "Save its numbers as CSV, with writetable."],
  ["\x93NUMPY", "a NumPy array", "Save its numbers as CSV, with numpy.savetxt."],
  ["\x1f\x8b", "a compressed file", "Unpack it first."],
  ["%PDF-", "a PDF", "Give the text file that it was made from."],
  ["{\\rtf", "rich text", AS_TEXT],
];

/** Refuses a file that is not text by what it is, whatever its size. */
function checkFormat(file: string): void {
  const [start, descriptor] = [Buffer.alloc(16), openSync(file, "r")];
  try {
    readSync(descriptor, start);
  } finally {
    closeSync(descriptor);
  }
  const [, what, fix] = FORMATS.find(([bytes]) => start.toString("latin1").startsWith(bytes)) ?? [];
  const extension = extname(file).toLowerCase();
  const kind =
    /^\.xls[xmb]?$/.test(extension) && fix === AS_CSV
      ? `an Excel workbook (${extension})`
      : fix === AS_CSV
        ? `${what}, such as an .xlsx`
        : what;
  if (fix) throw new InputError(`this is ${kind}, not a text file`, fix, { file });
}

function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** Windows-1252's signs as Western text uses them: quotes in pairs, dashes, µs, N², 2 × 3, 5 €, ® and the like. */
const WESTERN_SIGNS =
  /[“„«][^“”„«»\n]*[”“»]|[‘‚][^‘’\n]*[’‘]|(?<![^ -~\nÀ-ÿ])(?:[\u00a0¡£¥§©ª«®°±²³´µ·¹º»¼½¾¿×÷€…™’”]{1,2}|(?<=\w)[–—]|[–—•](?![A-Za-z])|[–—](?=[A-Za-z]{2}))(?![^ -~\n\t\r\u00a0À-ÿ])/g;
const WESTERN_WORD = /[A-Za-zÀ-ÖØ-öø-ÿŠšŒœŽž]+/g;

/** Whether a line holds what no Western language writes, as a name in Shift-JIS or Cyrillic does when read so. */
function looksForeign(line: string): boolean {
  const western = (word: string): boolean =>
    word.length === 1 || (/[A-Za-z]/.test(word) && !/[^A-Za-z]{4}|[a-zß-ÿšœž][À-ÞŠŒŽ]/.test(word));
  const rest = line
    .replace(/[\t\r]/g, " ")
    .replace(WESTERN_SIGNS, (signs) => ` ${signs.length > 2 ? signs.slice(1, -1).replace(WESTERN_SIGNS, " ") : ""} `)
    .replace(WESTERN_WORD, (word) => (western(word) ? "" : word));
  return /[^\0-\x7f]/.test(rest) || /[¡-ÿ]{4}/.test(line);
}

/** Any bytes decode as Windows-1252. These signs show that a file is really damaged UTF-8, or in another code page. */
function checkWindows1252(bytes: Buffer, text: string, file: string): void {
  const lines = bytes.toString("latin1").split("\n");
  const refuse = (index: number, problem: string): never => {
    throw new InputError(problem, "Save the file as UTF-8.", { file, line: index + 1 });
  };
  if (lines.some((line) => /[\xc2\xc3\xce][\x80-\xbf]|\xe2[\x80-\xbf]{2}|^\xef\xbb\xbf/.test(line))) {
    const damaged = lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1")));
    refuse(damaged, "the file mixes UTF-8 with another encoding");
  }
  const foreign = text.split("\n").findIndex(looksForeign);
  if (foreign >= 0) refuse(foreign, "this text is neither UTF-8 nor Windows-1252, and its code page is not known");
}

/** Text without what copying brings along: a code fence around it, and a terminal's colours. */
export function unwrapped(text: string): string {
  const bare = text.includes("\x1b") ? stripVTControlCharacters(text) : text;
  return bare.trimStart().startsWith("```") ? bare.replace(/^```[\w-]*[ \t]*$/gm, "") : bare;
}

/** A file's text, from UTF-8, UTF-16 or Windows-1252, without a byte-order mark and with \n for line ends. */
export function readText(file: string, maxBytes: number): string {
  let bytes: Buffer;
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new InputError("this is not an ordinary file", "Give the path of a file.", { file });
    checkFormat(file);
    if (stats.size > maxBytes) {
      throw new InputError(`the file is larger than ${maxBytes / 1024} KiB`, "Check that it is the right one.", {
        file,
      });
    }
    bytes = readFileSync(file);
  } catch (error) {
    throw explain(error, file, "Check the path.");
  }
  // Decoding as a stream avoids a shortcut in some Node versions that reads Windows-1252 as Latin-1.
  const decoder = new TextDecoder(encodingOf(bytes));
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  if (text.includes("\0")) {
    throw new InputError("this is not a text file", AS_TEXT, { file });
  }
  if (decoder.encoding === "windows-1252") checkWindows1252(bytes, text, file);
  return text.replace(/^\uFEFF+/, "").replace(/\r+\n|\r/g, "\n");
}
