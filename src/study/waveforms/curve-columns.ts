// Which columns of a table hold a curve, judged by their headings.
import { InputError } from "../../core/input-error.js";
import { matchName, quote, suggest } from "../../core/names.js";

const COUNT = "(?:(?:n|num|number|total) ?(?:of )?)?";
const PACKETS = "(?:packet|pkt|block|frame|(?:code)?word|tb)s?";

/** What a heading can name, each by a pattern over its words. */
const KINDS = {
  esN0: /\be ?s ?(over )?n ?[0o]/,
  snr: /\b(si?nr|s n\b|signal to noise( ratio)?)(?!.* per bit)/,
  ebN0: /\be ?b ?(over )?n ?[0o]|\bsnr per bit/,
  per: /^pers?\b|\bper( percent| pct)?$|\bpacket ?(error|loss) ?(rat|prob)\w*/,
  bler: /\bblers?\b|\bblock ?error ?(rat|prob)\w*/,
  fer: /\b[fw]ers?\b|\b(frame|word) ?error ?(rat|prob)\w*/,
  ber: /\b[bs]ers?\b|\b(bit|symbol) ?error ?(rat|prob)\w*/,
  errors: new RegExp(`^${COUNT}((${PACKETS} ?)?(err(or)?s?|lost|failures)( count)?|(lost|failed) ${PACKETS}|fe)$`),
  trials: new RegExp(`^${COUNT}(${PACKETS}( sent| count)?|(sent|transmitted)( ${PACKETS})?|trials?|total|fra)$`),
};
type Kind = keyof typeof KINDS;

/** Of two columns that describe the same curve, the earlier kind is used. */
const AXES: Kind[] = ["esN0", "snr", "ebN0"];
const RATES: Kind[] = ["per", "bler", "fer"];

/** Words that do not tell one curve from another, and words that make a column a companion of another one. */
const NEUTRAL = /^(db|in|percent|pct|mean|avg|average|est|vec|[pbfw]l?er)$/;
const COMPANION = /^(lo|low|lower|hi|high|upper|min|max|bound|std|ci|ci\d\d|95|99|lin|linear)$/;

const SETTING = new RegExp(
  "^(i? ?mcs|cqi|mod|modulation|constellation|qam|waveform|scheme|mode|code|coding|decoder|detector|equali[sz]er|" +
    "receiver|algorithm|method|channel|scenario|speed|velocity|doppler|curve|series|config|[mkr])" +
    "( ?(index|idx|id|name|type|order|rate|model|table|km ?h|hz))*$|^(packet|block|payload) ?(size|length|bytes)$",
);

export const HEADER = 'Start the file with a line such as "SNR (dB),PER" or "Eb/N0 (dB),BLER".';

function wordsOf(heading: string): string {
  return heading
    .normalize("NFKC")
    .replace(/\\(mathrm|text|rm)/g, "")
    .replace(/dB/g, " db ")
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=ER)(?=[a-z\d])|(?<=[bfpl]er)(?=\d)/g, " ")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

export function kindOf(heading: string): Kind | undefined {
  const words = wordsOf(heading);
  // In capitals PER is the rate wherever it stands, but not so in "errors per frame".
  const named = (kind: Kind): boolean =>
    KINDS[kind].test(words.toLowerCase()) || (kind === "per" && /\bPER\b/.test(words) && /[a-z\d]/.test(words));
  const kinds = (Object.keys(KINDS) as Kind[]).filter(named);
  // "PER at each SNR" holds rates.
  return kinds.find((kind) => kind.endsWith("er")) ?? kinds[0];
}

/** Whether a column holds a setting of the link, such as the MCS, which is the same all along one curve. */
export const isSetting = (heading: string): boolean => SETTING.test(wordsOf(heading).toLowerCase());

interface Column {
  index: number;
  heading: string;
  kind?: Kind;
  /** The words that say whose it is: "proposed" in BLER_proposed. */
  label: string[];
}

function columnOf(heading: string, index: number): Column {
  const [kind, words] = [kindOf(heading), wordsOf(heading).toLowerCase()];
  const rest = kind ? words.replace(KINDS[kind], " ") : words;
  return { index, heading, kind, label: rest.split(" ").filter((word) => word && !NEUTRAL.test(word)) };
}

/** The columns of these kinds, without those that only repeat another: "PER low" or "BLER" beside "PER". */
function distinct(columns: Column[], kinds: Kind[]): Column[] {
  const all = columns.filter(({ kind }) => kind && kinds.includes(kind));
  const repeats = (one: Column, other: Column): boolean =>
    one.label.join() === other.label.join()
      ? kinds.indexOf(one.kind as Kind) > kinds.indexOf(other.kind as Kind)
      : one.label.filter((word) => !COMPANION.test(word)).join() === other.label.join();
  return all.filter((one) => !all.some((other) => repeats(one, other)));
}

const listed = (columns: Column[]): string => {
  const some = columns.slice(0, 12).map(({ heading }) => quote(heading));
  return some.join(columns.length === 2 ? " and " : ", ") + (columns.length > some.length ? " and more" : "");
};

/** The column with this heading. */
export function columnNamed(headings: string[], typed: string): number {
  const heading = matchName(typed, headings);
  if (heading === undefined) throw new InputError(`no column is called ${quote(typed)}`, suggest(typed, headings));
  if (headings.indexOf(heading) === headings.lastIndexOf(heading)) return headings.indexOf(heading);
  throw new InputError(`several columns are called ${quote(heading)}`, "Give the column's number, or rename it.");
}

function refuseBer({ heading }: Column): never {
  throw new InputError(
    `${quote(heading)} does not tell how many packets are lost, because bit errors come in bursts`,
    "Add a PER, BLER or FER column. Only if bit errors are independent, PER = 1 - (1 - BER)^(bits in a packet).",
  );
}

function chosenRate(columns: Column[], typed: string): Column {
  const headings = columns.map(({ heading }) => heading);
  const byNumber = /^\d+$/.test(typed) && !headings.includes(typed);
  const column = columns[byNumber ? Number(typed) - 1 : columnNamed(headings, typed)];
  if (!column) throw new InputError(`there is no column ${typed}`, `Give a number from 1 to ${columns.length}.`);
  if (column.kind === "ber") refuseBer(column);
  if (!column.kind || column.kind === "errors" || RATES.includes(column.kind)) return column;
  throw new InputError(`${quote(column.heading)} is not an error rate`, "Name the column of the PER, BLER or FER.");
}

function onlyRate(columns: Column[], file: string): Column {
  const ber = columns.find(({ kind }) => kind === "ber");
  // Beside a BER, a column that is only called "errors" may well count bits.
  const counts = columns.filter(({ kind, heading }) => kind === "errors" && !(ber && /^n?\W?err/i.test(heading)));
  const rates = distinct(columns, RATES);
  const found = rates.length > 0 ? rates : counts;
  if (found.length === 1) return found[0] as Column;
  if (found.length === 0 && ber) refuseBer(ber);
  const example = found[0] ?? columns.findLast(({ kind }) => !kind);
  const fix = `Say which one to use, as in curve: { file: ${quote(file)}, column: ${quote(example?.heading ?? "")} }.`;
  if (found.length > 1) throw new InputError(`${listed(found)} could each be the curve`, fix);
  throw new InputError(`none of the columns ${listed(columns)} is PER, BLER or FER`, example ? fix : HEADER);
}

/** Where each curve has an SNR column of its own, it is the one with the same label, or else the one before it. */
function axisFor(columns: Column[], rate: Column): Column {
  const axes = distinct(columns, AXES);
  const own = axes.filter(({ label }) => label.length > 0 && label.join() === rate.label.join());
  const kind = AXES.find((one) => axes.some((axis) => axis.kind === one));
  const inPairs = columns.every((column) => axes.includes(column) === (column.index % 2 === 0));
  const before =
    inPairs && distinct(columns, RATES).length !== 1 ? axes.filter(({ index }) => index === rate.index - 1) : [];
  const [axis, other] = [own, before].find(({ length }) => length > 0) ?? axes.filter((one) => one.kind === kind);
  if (!axis) throw new InputError(`none of the columns ${listed(columns)} is SNR, Es/N0 or Eb/N0`, HEADER);
  if (other) throw new InputError(`${listed([axis, other])} could each be the SNR`, "Rename or remove one of them.");
  return axis;
}

/** The columns of the SNR and of the error rate. With `trials`, the rate's column counts errors out of so many. */
export function curveColumns(
  headings: string[],
  file: string,
  chosen?: string,
): { axis: number; rate: number; trials?: number } {
  const columns = headings.map(columnOf);
  const rate = chosen === undefined ? onlyRate(columns, file) : chosenRate(columns, chosen);
  const both = { axis: axisFor(columns, rate).index, rate: rate.index };
  if (rate.kind !== "errors") return both;
  const [trials, other] = columns.filter(({ kind }) => kind === "trials");
  if (trials && !other) return { ...both, trials: trials.index };
  const problem = `${quote(rate.heading)} needs one column that says how many packets were sent`;
  throw new InputError(problem, 'Call that column "trials", or add a PER column.');
}
