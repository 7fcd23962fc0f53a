// What there is to show, as plain data. Notebooks, reports, exports and the terminal all draw from these.
import type { Text } from "./text.js";

/** A number with its own format, or set in bold as the best of its kind. */
export interface Figure {
  value: number;
  decimals?: number;
  strong?: boolean;
}

/** `null` shows as a dash. */
export type Cell = Text | number | boolean | Figure | null;

export interface Column {
  label: Text;
  unit?: string;
  /** Fixed decimals. Without it, the column gets as many as its values need for four significant digits. */
  decimals?: number;
  /** Shows a value only where it differs from the one above, as for a name that several rows share. */
  once?: boolean;
}

/** One row of an exported file, by headings that name their units. */
export type DataRow = Record<string, string | number | boolean | null>;

interface Captioned {
  /** Names the file that it is exported to, and its anchor in a report. */
  id: string;
  caption: Text;
  /** Every row behind the view, also those that it has no room for, with their labels and in plain numbers. */
  data?: () => DataRow[];
}

export interface TableView extends Captioned {
  kind: "table";
  columns: Column[];
  rows: Cell[][];
  /** Headings across the table, each above the row with that index. */
  groups?: { row: number; label: Text }[];
  note?: Text;
  /** A report sets it at its end, as it does any long table. */
  appendix?: boolean;
}

export interface ChartView extends Captioned {
  kind: "chart";
  /** Vega-Lite with its data inline, in the subset that versions 5.6 and 6 share. */
  spec: Record<string, unknown>;
  /** Laid out for its own width. An export keeps that layout, for a figure across both columns. */
  wide?: boolean;
}

export interface Equation {
  tex: string;
  /** Shown in the margin, such as "4". */
  number?: string;
  /** The name that is shown before it. */
  whose?: Text;
}

/** Worked steps: each says what it does, and shows it with the numbers filled in. */
export interface DerivationView extends Captioned {
  kind: "derivation";
  steps: { text: Text; equations: Equation[] }[];
}

export interface ProseView {
  kind: "prose";
  text: Text;
}

export type View = TableView | ChartView | DerivationView | ProseView;

/** A part of a report. */
export interface Section {
  id: string;
  title: string;
  views: View[];
  /** The ids of those of its views that would only repeat others in our report. Exports and templates have them. */
  spare?: string[];
}

export function prose(text: Text): ProseView {
  return { kind: "prose", text };
}

export function isView(value: object): value is View {
  return "kind" in value && ["table", "chart", "derivation", "prose"].includes(value.kind as string);
}

const MAX_BODY_ROWS = 20;

/** Whether a table would hold a reader up, and so belongs at the end of a report. */
export function isLong(view: View): view is TableView {
  return view.kind === "table" && (view.appendix ?? view.rows.length > MAX_BODY_ROWS);
}
